//! The emitted Verilog in an outside simulator, under the same inputs and checker as the circuit.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Lines, Write};

use super::checker::{Checker, Tested};
use super::decoding::Decoding;
use super::stimulus::{Trial, drive};
use super::wiring::{Wiring, split};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::error::{Result, fail};
use crate::flow::Workspace;
use crate::interface::Role;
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
    if let Some(decoder) = core.decoder(true) {
        let decoding = Decoding::new(decoder, trial);
        let (name, widths) = (decoder.name(), [core.word_bits(), decoding.output_bits()]);
        let (word, rank) = (widths[0] - 1, Role::Rank.width(&core.code));
        let known =
            if decoder.has_known() { format!(", .known(outputs[{rank}])") } else { String::new() };
        let instance = format!(
            "{name} decoder (.clk(clk), .word(inputs[{word}:0]), .rank(outputs[{}:0]){known});",
            rank - 1
        );
        let mut replay = Replay::new(verilog, &name, &instance, widths)?;
        decoding.words().try_for_each(|word| replay.apply(&word))?;
        let lines = replay.run(simulator, None)?.collect::<std::io::Result<Vec<_>>>()?;
        decoding.check(lines.iter().map(|line| outputs_in(line)))?;
    }

    let (core, verilog) = &core.with_rank(verilog);
    let wiring = Wiring::new(core);
    let widths = [&wiring.inputs, &wiring.outputs].map(|widths| widths.iter().sum::<usize>());
    let mut replay = Replay::new(verilog, &core.name, &wiring.instance, widths)?;
    drive(core, trial, |inputs| replay.apply(&inputs.row(core, &wiring.inputs)))?;
    let (mut trace, mut checker) = (replay.run(simulator, vcd)?, Checker::new(core));
    drive(core, trial, |inputs| {
        let clock = checker.tested.clocks;
        let Some(line) = trace.next().transpose()? else {
            fail!("the simulation stopped at clock {clock}")
        };
        let seen = outputs_in(&line);
        if seen.is_none() && checker.has_been_reset() {
            fail!("an output is X or Z at clock {clock}: {line}")
        }
        checker.check(&inputs, &split(&seen.unwrap_or_default(), &wiring.outputs))
    })?;
    checker.finish()
}

/// A line of the trace, unless it has an X or a Z.
fn outputs_in(line: &str) -> Option<Vector> {
    let parts = line.split_whitespace().map(|part| usize::from_str_radix(part, 16).ok());
    parts.map(|part| part.map(Vector::from)).collect::<Option<_>>().map(Vector::join)
}

/// A bench that applies one row of inputs on each clock, and writes down the outputs.
struct Replay<'a> {
    workspace: Workspace,
    top: &'a str,
    stimulus: BufWriter<File>,
    in_words: usize,
}

impl<'a> Replay<'a> {
    /// `instance` connects the module `top` to `clk`, and to vectors `inputs` and `outputs` of these widths.
    fn new(
        verilog: &str,
        top: &'a str,
        instance: &str,
        [inputs, outputs]: [usize; 2],
    ) -> Result<Self> {
        let (workspace, [in_words, out_words]) =
            (Workspace::new()?, [inputs, outputs].map(|bits| bits / 64 + 1));
        let bench = include_str!("../../sim/replay.v")
            .replace("@TOP@", bench_name(top))
            .replace("@PULSE@", &inputs.to_string())
            .replace("@IN_WORDS@", &in_words.to_string())
            .replace("@OUT_WORDS@", &out_words.to_string());
        let (top_in, top_out) = (64 * in_words - 1, 64 * out_words - 1);
        let wrapper = format!(
            "module loopless__dut (input clk, input [{top_in}:0] inputs, output [{top_out}:0] outputs);\n  \
             assign outputs[{top_out}:{outputs}] = 0;\n  {instance}\nendmodule\n"
        );
        workspace.write("bench.v", bench + &wrapper)?;
        workspace.write("core.v", verilog)?;
        let stimulus = BufWriter::new(File::create(workspace.path("stimulus.txt"))?);
        Ok(Self { workspace, top, stimulus, in_words })
    }

    fn apply(&mut self, row: &Vector) -> std::io::Result<()> {
        (0..self.in_words)
            .try_for_each(|i| writeln!(self.stimulus, "{:x}", row.slice(64 * i, 64).index()))
    }

    /// The trace, with a line for each row.
    fn run(
        &mut self,
        simulator: Simulator,
        vcd: Option<&mut dyn Write>,
    ) -> Result<Lines<BufReader<File>>> {
        self.stimulus.flush()?;
        simulate(&self.workspace, self.top, simulator, vcd.is_some())?;
        if let Some(vcd) = vcd {
            vcd.write_all(&self.workspace.read("waves.vcd")?)?;
        }
        Ok(BufReader::new(File::open(self.workspace.path("trace.txt"))?).lines())
    }
}

/// Unlike any module of the core's. It has no `__`, on which Verilator 5.044 fails in a top module.
fn bench_name(core: &str) -> &'static str {
    if core.starts_with("replay") { "bench" } else { "replay" }
}

fn simulate(workspace: &Workspace, name: &str, simulator: Simulator, waves: bool) -> Result<()> {
    let define = if waves { "-DWAVES" } else { "-DNO_WAVES" };
    if simulator == Simulator::Verilator {
        let mut arguments = vec![define, "bench.v", "core.v"];
        arguments.extend(waves.then_some("--trace"));
        return workspace.run_built(workspace.verilate(bench_name(name), &arguments)?).map(drop);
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
