//! A core that is shaped for another chip has the same outputs on every clock.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::mixes::named;
use crate::catalogue::samples::{ALGORITHMS, parsed, small_cores, thinned, typical_core};
use crate::circuit::stream::Circuit;
use crate::families::hardware::Engines;
use crate::sim::lockstep::clock;
use crate::sim::stimulus::{Trial, drive};
use crate::target::{DEVICES, Target};
use crate::{Code, Core, Options};

fn tuned(core: &Core, device: &str) -> Core {
    Core::new(&core.code, &Options { device: Some(device.into()), ..core.options.clone() }).unwrap()
}

/// Every algorithm with its reset first, and the default core with each option for each chip.
pub(crate) fn cores() -> Vec<Core> {
    let mut cores: Vec<Core> =
        ALGORITHMS.iter().map(|row| tuned(&typical_core(row), "ecp5")).collect();
    for choice in [
        "",
        "wrap",
        "delta wrap gray",
        "axis",
        "count lanes",
        "programmable",
        "free-running",
        "wrap free-running",
    ] {
        let core = Core::new(&Code::reflected(&[2, 5, 6]).unwrap(), &named(choice, 60)).unwrap();
        cores.extend(Target::all().skip(1).map(|device| tuned(&core, device.key)));
    }
    for staged in [
        "modular --radix 3 --digits 20 --delta",
        "reflected --radix 3 --digits 9 --delta --outer",
        "bell --digits 8 --delta --skip 4138",
    ] {
        cores.push(tuned(&parsed(staged), "gowin"));
    }
    cores
}

/// The outputs after each edge, with `valid` low too.
pub(crate) fn trace(core: &Core) -> Vec<Vec<crate::circuit::cells::Vector>> {
    let (mut circuit, mut trace) = (core.circuit(), vec![]);
    let mut note = |circuit: &Circuit, high: bool| {
        trace.extend(high.then(|| circuit.outputs()));
        Ok(())
    };
    drive(core, Trial { seed: 6, words: 150 }, |inputs| {
        clock(core, &mut circuit, &inputs, &mut note)
    })
    .unwrap();
    trace
}

#[test]
fn no_device_changes_an_output_on_any_clock() {
    let prescaled =
        ALGORITHMS.iter().filter(|row| matches!(row.circuit.engines, Engines::Several(_)));
    let from_any_rank = prescaled.flat_map(|row| small_cores(row)).flat_map(|core| {
        let count = crate::code::small(&core.code.count());
        (0..count).filter(move |rank| count < 50 || count - rank < 20).map(move |rank| {
            let options = Options { skip: BigUint::from(rank), ..core.options.clone() };
            Core::new(&core.code, &options).unwrap()
        })
    });
    let on_both = |core: Core| ["up5k", "ecp5"].map(|device| tuned(&core, device));
    thinned(from_any_rank).into_par_iter().flat_map(on_both).chain(cores()).for_each(|core| {
        assert!(trace(&core) == trace(&tuned(&core, DEVICES[0].key)), "{core}");
    });
}
