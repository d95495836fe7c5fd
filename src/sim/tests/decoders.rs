//! Both decoders, for each form that they take.

use rayon::prelude::*;

use crate::catalogue::samples::parsed;
use crate::sim::{Simulator, Trial, run_circuit, run_verilog, run_vhdl};
use crate::{Core, Error};

const TRIAL: Trial = Trial { seed: 8, words: 120 };

pub(super) fn cores() -> Vec<Core> {
    let shapes = [
        "reflected --radix 2 --digits 65",
        "reflected --radices 4,1,16,2 --encoding gray --wrap",
        "reflected --radices 3,3 --encoding gray",
        "reflected --radices 5,7 --encoding gray --axis",
        "reflected --radices 6,1,5,300,2,7,9 --encoding gray --wrap --reset async",
        "reflected --radices 1,1",
        "table --flips 01020102 --first 1000",
        "half-growing --digits 2 --max 2 --encoding gray",
    ];
    Vec::from_iter(shapes.map(|shape| parsed(&format!("{shape} --decoder --pipelined-decoder"))))
}

#[test]
fn both_decoders_give_the_models_ranks_for_every_number_of_terms() {
    let longer = (1..=24).map(|digits| {
        parsed(&format!(
            "reflected --radix 5 --digits {digits} --encoding gray --decoder --pipelined-decoder"
        ))
    });
    Vec::from_iter(cores().into_iter().chain(longer)).par_iter().for_each(|core| {
        run_circuit(core, core.circuit(), TRIAL, None)
            .unwrap_or_else(|error| panic!("{core}: {error}"));
    });
}

#[test]
#[ignore = "needs Icarus and GHDL"]
fn the_emitted_decoders_pass_and_one_that_is_a_clock_early_fails() {
    cores().par_iter().for_each(|core| {
        let ran = run_verilog(core, &core.verilog(), Simulator::Icarus, TRIAL, None);
        let ran = ran.and_then(|_| run_vhdl(core, &core.vhdl()?, TRIAL, None));
        ran.unwrap_or_else(|error| panic!("{core}: {error}"));
    });
    let core = &cores()[4];
    let verilog = core.verilog().replace("total = held", "total = added");
    let vhdl = core.vhdl().unwrap().replace("total <= held", "total <= added");
    for ran in [
        run_verilog(core, &verilog, Simulator::Icarus, TRIAL, None),
        run_vhdl(core, &vhdl, TRIAL, None),
    ] {
        assert!(matches!(ran, Err(Error::Check(fault)) if fault.contains("rank_pipelined")));
    }
}
