//! The emitted Verilog in an outside simulator, under the same inputs and checker as the circuit.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};

use super::checker::{Checker, Tested};
use super::stimulus::{Trial, drive};
use super::wiring::{Wiring, split};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::error::{Result, fail};
use crate::flow::Workspace;
use crate::target::{HX8K, READ_ICE40_CELLS, Tool};

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Simulator {
    /// The Verilog in Icarus, which also shows X
    Icarus,
    /// The Verilog in Verilator, for long runs
    Verilator,
    /// The iCE40 netlist that Yosys makes of the Verilog, in Icarus
    Netlist,
    /// The VHDL in GHDL, which also shows metavalues
    Ghdl,
}

/// Checks `verilog` as the core `core` in one of the simulators of Verilog, and writes its waveforms to `vcd`.
pub(crate) fn run_verilog(
    core: &Core,
    verilog: &str,
    simulator: Simulator,
    trial: Trial,
    vcd: Option<&mut dyn Write>,
) -> Result<Tested> {
    let (core, verilog) = &core.with_rank(verilog);
    let (workspace, wiring) = (Workspace::new()?, Wiring::new(core));
    let [inputs, outputs] =
        [&wiring.inputs, &wiring.outputs].map(|widths| widths.iter().sum::<usize>());
    let [in_words, out_words] = [inputs, outputs].map(|bits| bits / 64 + 1);
    let bench = include_str!("../../sim/replay.v")
        .replace("@TOP@", bench_name(&core.name))
        .replace("@PULSE@", &inputs.to_string())
        .replace("@IN_WORDS@", &in_words.to_string())
        .replace("@OUT_WORDS@", &out_words.to_string());
    let (top_in, top_out, instance) = (64 * in_words - 1, 64 * out_words - 1, &wiring.instance);
    let wrapper = format!(
        "module loopless__dut (input clk, input [{top_in}:0] inputs, output [{top_out}:0] outputs);\n  \
         assign outputs[{top_out}:{outputs}] = 0;\n  {instance}\nendmodule\n"
    );
    workspace.write("bench.v", bench + &wrapper)?;
    workspace.write("core.v", verilog)?;
    let mut stimulus = BufWriter::new(File::create(workspace.path("stimulus.txt"))?);
    drive(core, trial, |inputs| {
        let inputs = inputs.row(core, &wiring.inputs);
        (0..in_words).try_for_each(|i| writeln!(stimulus, "{:x}", inputs.slice(64 * i, 64).index()))
    })?;
    stimulus.flush()?;
    simulate(&workspace, &core.name, simulator, vcd.is_some())?;
    if let Some(vcd) = vcd {
        vcd.write_all(&workspace.read("waves.vcd")?)?;
    }

    let mut trace = BufReader::new(File::open(workspace.path("trace.txt"))?).lines();
    let mut checker = Checker::new(core);
    drive(core, trial, |inputs| {
        let clock = checker.tested.clocks;
        let Some(line) = trace.next().transpose()? else {
            fail!("the simulation stopped at clock {clock}")
        };
        let mut seen = Vector::zero(64 * out_words);
        for (i, part) in line.split_whitespace().enumerate() {
            match usize::from_str_radix(part, 16) {
                Ok(part) => seen.insert(64 * i, &part.into()),
                Err(_) if checker.has_been_reset() => {
                    fail!("an output is X or Z at clock {clock}: {line}")
                }
                Err(_) => {}
            }
        }
        checker.check(&inputs, &split(&seen, &wiring.outputs))
    })?;
    checker.finish()
}

/// Unlike any module of the core's. It has no `__`, on which Verilator 5.044 fails in a top module.
fn bench_name(core: &str) -> &'static str {
    if core.starts_with("replay") { "bench" } else { "replay" }
}

fn simulate(workspace: &Workspace, name: &str, simulator: Simulator, waves: bool) -> Result<()> {
    let define = if waves { "-DWAVES" } else { "-DNO_WAVES" };
    if simulator == Simulator::Verilator {
        let mut arguments = vec![
            "--binary",
            "-j",
            "2",
            "-Wno-lint",
            // Its makefile refuses a folder with a space in its path, though it uses only relative ones.
            "-MAKEFLAGS",
            "CURDIR=.",
            "--top-module",
            bench_name(name),
            "-o",
            "run",
            define,
        ];
        arguments.extend(waves.then_some("--trace").into_iter().chain(["bench.v", "core.v"]));
        workspace.run(Tool::VERILATOR, &arguments)?;
        return workspace.run_built("obj_dir/run").map(drop);
    }
    if simulator == Simulator::Netlist {
        // Deferred, only the cell models in use are elaborated; the memories among the rest take a minute.
        let synthesis = HX8K.synthesis;
        let script = format!(
            "read_verilog core.v; {synthesis} -top {name}; delete =A:blackbox =A:whitebox; \
             {READ_ICE40_CELLS}; hierarchy -check -top {name}; proc; write_verilog -noattr core.v"
        );
        workspace.run(Tool::YOSYS, &["-q", "-p", &script])?;
    }
    workspace.run(Tool::IVERILOG, &["-g2005", define, "-o", "run.vvp", "bench.v", "core.v"])?;
    workspace.run(Tool::VVP, &["-n", "run.vvp"]).map(drop)
}
