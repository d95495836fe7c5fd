//! The emitted VHDL in GHDL, under the same inputs and checker as the circuit.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};

use super::checker::{Checker, Tested};
use super::stimulus::{Trial, drive};
use super::wiring::{Wiring, split, vhdl_instance};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::error::{Error, Result, fail};
use crate::flow::Workspace;
use crate::target::Tool;

/// GHDL works constants out differently under the two.
const STANDARDS: [&str; 2] = ["--std=93", "--std=08"];

/// Checks `vhdl` as the core `core` under each standard, and writes the last run's waveforms to `vcd`.
/// A warning from GHDL is a failure.
pub(crate) fn run_vhdl(
    core: &Core,
    vhdl: &str,
    trial: Trial,
    vcd: Option<&mut dyn Write>,
) -> Result<Tested> {
    let (workspace, joined) = (Workspace::new()?, &core.with_rank("").0);
    let (wiring, top) = (Wiring::new(joined), format!("{}_replay", core.name));
    let [inputs, outputs] =
        [&wiring.inputs, &wiring.outputs].map(|widths| widths.iter().sum::<usize>());
    let bench = include_str!("../../sim/replay.vhd")
        .replace("@TOP@", &top)
        .replace("@IN@", &inputs.to_string())
        .replace("@OUT@", &outputs.to_string())
        .replace("@INSTANCE@", &vhdl_instance(core, core.options.decoder));
    workspace.write("bench.vhd", bench).and(workspace.write("core.vhd", vhdl))?;
    let mut stimulus = BufWriter::new(File::create(workspace.path("stimulus.txt"))?);
    drive(core, trial, |drive| {
        writeln!(stimulus, "{:01$b}", drive.row(core, &wiring.inputs).to_big(), inputs + 1)
    })?;
    stimulus.flush()?;
    // A change can take a few delta cycles to pass each digit, up and down.
    let deltas = format!("--stop-delta={}", 5000 + 4 * core.settling_passes());
    let run = |standard| {
        let mut arguments = vec!["-c", standard, "core.vhd", "bench.vhd", "-r", &top, &deltas];
        arguments.extend(vcd.is_some().then_some("--vcd=waves.vcd"));
        let printed = workspace.run(Tool::GHDL, &arguments)?;
        check(joined, &workspace, &printed, trial).map_err(|error| match error {
            Error::Check(fault) => Error::Check(format!("{fault}, with {standard}")),
            other => other,
        })
    };
    let tested = run(STANDARDS[0]).and_then(|_| run(STANDARDS[1]));
    if let (Some(vcd), Ok(_) | Err(Error::Check(_))) = (vcd, &tested) {
        vcd.write_all(&workspace.read("waves.vcd")?)?;
    }
    tested
}

/// Checks the trace of a run, and what GHDL printed.
fn check(core: &Core, workspace: &Workspace, printed: &str, trial: Trial) -> Result<Tested> {
    let wiring = Wiring::new(core);
    if let Some(warning) = printed.lines().find(|line| line.contains("warning")) {
        fail!("GHDL warns: {warning}");
    }

    let mut trace = BufReader::new(File::open(workspace.path("trace.txt"))?).lines();
    let mut checker = Checker::new(core);
    drive(core, trial, |inputs| {
        let clock = checker.tested.clocks;
        let Some(line) = trace.next().transpose()? else {
            fail!("the simulation stopped at clock {clock}")
        };
        if checker.has_been_reset() && line.contains(|c| !matches!(c, '0' | '1')) {
            fail!("an output is a metavalue at clock {clock}: {line}");
        }
        checker.check(
            &inputs,
            &split(&Vector::from_bits(line.bytes().rev().map(|bit| bit == b'1')), &wiring.outputs),
        )
    })?;
    checker.finish()
}
