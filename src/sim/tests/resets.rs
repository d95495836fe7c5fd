//! The kinds of reset.

use rayon::prelude::*;

use super::mixes::named;
use super::twin;
use crate::catalogue::samples::{ALGORITHMS, typical_core};
use crate::flow::Workspace;
use crate::sim::{Simulator, Trial, run_verilog};
use crate::target::Tool;
use crate::{Code, Core, Options, Reset};

const OTHER_KINDS: [Reset; 3] = [Reset::SyncLow, Reset::Async, Reset::AsyncLow];

pub(crate) fn with_reset(core: &Core, reset: Reset) -> Core {
    Core::new(&core.code, &Options { reset, ..core.options.clone() }).unwrap()
}

/// Those in which a reset meets a restart of the core's own, or an enable that stops it.
fn with_restarts() -> Vec<Core> {
    let code = Code::reflected(&[2, 5, 6]).unwrap();
    let choices = [
        "wrap",
        "delta wrap gray axis",
        "lanes",
        "delta programmable",
        "free-running",
        "delta wrap free-running",
        "programmable free-running",
    ];
    let on = |device: &str| {
        choices.map(|choice| Options { device: Some(device.into()), ..named(choice, 60) })
    };
    let cores = on("hx8k").into_iter().chain(on("xc7")).map(|it| Core::new(&code, &it).unwrap());
    cores.chain(super::run_time::cores()).collect()
}

/// Every algorithm, and those cores, each with a kind that is not the default.
pub(super) fn cores() -> Vec<Core> {
    let cores = ALGORITHMS.iter().copied().map(typical_core).chain(with_restarts());
    // The tests that take every third core then still meet every kind.
    cores.enumerate().map(|(i, core)| with_reset(&core, OTHER_KINDS[(i + i / 3) % 3])).collect()
}

#[test]
#[ignore = "needs Yosys"]
fn an_asynchronous_reset_reaches_every_flip_flop_straight_from_its_port() {
    with_restarts().par_iter().enumerate().for_each(|(i, core)| {
        let (core, workspace) = (with_reset(core, OTHER_KINDS[1 + i % 2]), Workspace::new().unwrap());
        workspace.write("core.v", core.verilog()).unwrap();
        let script = format!(
            "read_verilog core.v; hierarchy -top {}; proc; setattr -mod -unset keep_hierarchy; flatten; opt_clean -purge; select -assert-min 1 t:$adff; \
             select -assert-none t:$*dff* t:$adff %d; select -assert-none t:$adff %ci1:+[ARST] t:* %d w:{} %d",
            core.name,
            core.port_name("rst")
        );
        workspace.run(Tool::YOSYS, &["-q", "-p", &script]).unwrap_or_else(|error| panic!("{core}: {error}"));
    });
}

#[test]
#[ignore = "needs Icarus"]
fn a_reset_that_waits_for_the_clock_is_not_taken_for_an_asynchronous_one() {
    let core = with_reset(&typical_core(ALGORITHMS[0]), Reset::Async);
    let waiting = twin(&core, &[(" or posedge rst", "")]);
    let ran = run_verilog(&core, &waiting, Simulator::Icarus, Trial { seed: 1, words: 20 }, None);
    assert!(ran.unwrap_err().to_string().contains("has not acted before the edge"));
}
