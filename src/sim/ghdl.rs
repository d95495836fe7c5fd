//! The emitted VHDL in GHDL, under the same inputs and checker as the circuit.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};

use super::checker::{Checker, Tested};
use super::decoding::Decoding;
use super::stimulus::{Trial, drive};
use super::wiring::{Wiring, part, split, vhdl_instance};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::error::{Error, Result, fail};
use crate::flow::Workspace;
use crate::interface::Role;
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
    if let Some(decoder) = core.decoder(true) {
        let decoding = Decoding::new(decoder, trial);
        let (widths, rank) =
            ([core.word_bits(), decoding.output_bits()], Role::Rank.width(&core.code));
        let known =
            if decoder.has_known() { format!(", known => outputs({rank})") } else { String::new() };
        let instance = format!(
            "decoder : entity work.{} port map (clk => clk, word => {}, rank => {}{known});",
            decoder.name(),
            part("inputs", 0, widths[0]),
            part("outputs", 0, rank)
        );
        let workspace = prepare(core, vhdl, &instance, widths)?;
        let rows = decoding.words().map(|word| row(&word, widths[0]));
        workspace.write("stimulus.txt", String::from_iter(rows))?;
        for standard in STANDARDS {
            simulate(core, &workspace, standard, false)?;
            decoding.check(
                String::from_utf8_lossy(&workspace.read("trace.txt")?).lines().map(outputs_in),
            )?;
        }
    }

    let joined = &core.with_rank("").0;
    let wiring = Wiring::new(joined);
    let widths = [&wiring.inputs, &wiring.outputs].map(|widths| widths.iter().sum::<usize>());
    let workspace = prepare(core, vhdl, &vhdl_instance(core, core.options.decoder), widths)?;
    let mut stimulus = BufWriter::new(File::create(workspace.path("stimulus.txt"))?);
    drive(core, trial, |drive| {
        stimulus.write_all(row(&drive.row(core, &wiring.inputs), widths[0]).as_bytes())
    })?;
    stimulus.flush()?;
    let run = |standard| {
        let ran = simulate(core, &workspace, standard, vcd.is_some());
        ran.and_then(|()| check(joined, &workspace, trial)).map_err(|error| match error {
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

fn bench_name(core: &Core) -> String {
    format!("{}_replay", core.name)
}

/// A folder with `vhdl` and a bench, in which `instance` has `clk`, and vectors `inputs` and `outputs` of these widths.
fn prepare(
    core: &Core,
    vhdl: &str,
    instance: &str,
    [inputs, outputs]: [usize; 2],
) -> Result<Workspace> {
    let workspace = Workspace::new()?;
    let bench = include_str!("../../sim/replay.vhd")
        .replace("@TOP@", &bench_name(core))
        .replace("@IN@", &inputs.to_string())
        .replace("@OUT@", &outputs.to_string())
        .replace("@INSTANCE@", instance);
    workspace.write("bench.vhd", bench).and(workspace.write("core.vhd", vhdl))?;
    Ok(workspace)
}

/// A line of the stimulus, for inputs of that width.
fn row(inputs: &Vector, width: usize) -> String {
    format!("{:01$b}\n", inputs.to_big(), width + 1)
}

/// A line of the trace, unless it has a metavalue.
fn outputs_in(line: &str) -> Option<Vector> {
    let bits = line.chars().rev().map(|bit| bit.to_digit(2).map(|it| it == 1));
    bits.collect::<Option<Vec<_>>>().map(Vector::from_bits)
}

fn simulate(core: &Core, workspace: &Workspace, standard: &str, waves: bool) -> Result<()> {
    // A change can take a few delta cycles to pass each digit, up and down.
    let (top, deltas) =
        (bench_name(core), format!("--stop-delta={}", 5000 + 4 * core.settling_passes()));
    let mut arguments = vec!["-c", standard, "core.vhd", "bench.vhd", "-r", &top, &deltas];
    arguments.extend(waves.then_some("--vcd=waves.vcd"));
    let printed = workspace.run(Tool::GHDL, &arguments)?;
    if let Some(warning) = printed.lines().find(|line| line.contains("warning")) {
        fail!("GHDL warns: {warning}");
    }
    Ok(())
}

/// Checks the trace of a run.
fn check(core: &Core, workspace: &Workspace, trial: Trial) -> Result<Tested> {
    let wiring = Wiring::new(core);
    let mut trace = BufReader::new(File::open(workspace.path("trace.txt"))?).lines();
    let mut checker = Checker::new(core);
    drive(core, trial, |inputs| {
        let clock = checker.tested.clocks;
        let Some(line) = trace.next().transpose()? else {
            fail!("the simulation stopped at clock {clock}")
        };
        let seen = outputs_in(&line);
        if seen.is_none() && checker.has_been_reset() {
            fail!("an output is a metavalue at clock {clock}: {line}");
        }
        checker.check(&inputs, &split(&seen.unwrap_or_default(), &wiring.outputs))
    })?;
    checker.finish()
}
