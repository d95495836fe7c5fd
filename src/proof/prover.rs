//! The tools of a proof: Yosys makes an AIG of core and properties, and ABC solves it.

use std::time::Instant;

use super::gates::Gates;
use super::properties::LIBRARY;
use super::subset::Register;
use super::trace::Trace;
use crate::catalogue::Core;
use crate::error::Result;
use crate::flow::Workspace;
use crate::target::Tool;

#[derive(Debug, PartialEq)]
pub(super) enum Answer {
    Holds,
    FailsAt(usize),
    Unknown,
}

pub(super) struct Prover {
    pub workspace: Workspace,
    pub deadline: Option<Instant>,
}

impl Prover {
    /// `None` at the time limit, here and below.
    fn yosys(&self, script: &str) -> Result<Option<String>> {
        self.workspace.run_until(
            Tool::YOSYS,
            &["-q", "-e", "Resizing cell port", "-p", script],
            self.deadline,
        )
    }

    /// Reads the core as one flat module, so that its inner modules' names cannot meet the proof's.
    /// The copy for the proof has no power-up values. An asynchronous reset acts there through logic, and
    /// may come without an edge of the clock.
    pub fn read_module(&self, name: &str, is_async: bool) -> Result<Option<String>> {
        self.workspace.write("library.sv", LIBRARY)?;
        self.workspace.write("unreset.v", include_str!("../../sim/unreset.v"))?;
        let pulses = if is_async { "techmap -map unreset.v; " } else { "" };
        self.yosys(&format!(
"read_verilog -mem2reg -defer core.v; hierarchy -check -top {name}; proc -norom; flatten; hierarchy -top {name}; \
             write_rtlil flat.il; design -save flat; async2sync; dffunmap; write_rtlil powered.il; \
             design -load flat; {pulses}async2sync; dffunmap; setattr -unset init; write_rtlil core.il"
))
    }

    pub fn record(&self, core: &Core, registers: &[Register]) -> Result<Option<Trace>> {
        let (top, commands) = Trace::set_up(core, registers);
        self.workspace.write("trace.sv", top)?;
        let read = "read_rtlil powered.il; read_verilog -sv trace.sv; hierarchy -top loopless__proof; proc; flatten";
        let ended = self.yosys(&format!("{read}; {commands}"))?;
        ended.map(|_| Trace::read(&self.workspace.read("trace.vcd")?)).transpose()
    }

    pub fn gates(&self, name: &str) -> Result<Option<Gates>> {
        let ended = self.yosys("read_rtlil flat.il; memory_map; techmap; opt_expr; aigmap; opt_clean; write_json gates.json")?;
        ended.map(|_| Gates::read(&self.workspace.read("gates.json")?, name)).transpose()
    }

    /// Makes the AIG. It has one implied clock, so every flip-flop has to be on the rising edge of `clk`.
    /// Newer versions of Yosys read an assertion as a `$check`, which `async2sync` lowers.
    /// ABC would take an output for one more assertion, so none is left.
    fn build(&self, top: &str, more: &str) -> Result<Option<String>> {
        self.workspace.write("proof.sv", format!("`include \"library.sv\"\n{top}"))?;
        self.yosys(&format!(
            "read_rtlil core.il; read_verilog -sv -formal -defer proof.sv; hierarchy -check -top loopless__proof; proc; flatten; delete -output; memory; async2sync t:$check; \
             setundef -undriven -anyseq; opt_expr -keepdc; wreduce -keepdc; opt_clean; write_rtlil proof.il; opt_clean -purge; techmap; setundef -anyseq; opt_clean -purge; \
             select -assert-none t:$_*DFF*_ t:$_DFF_P_ %d t:$_DLATCH*_; \
             select -assert-none t:$_DFF_P_ %ci1:+[C] t:* %d w:clk %a %d; \
             aigmap; write_aiger -zinit proof.aig{more}",
        ))
    }

    fn solve(&self, file: &str, commands: &str, success: &str) -> Result<Answer> {
        let script = format!("read_aiger {file}; fold; strash; {commands}");
        let log = self
            .workspace
            .run_until(Tool::ABC, &["-s", "-c", &script], self.deadline)?
            .unwrap_or_default();
        let frame = log
            .split("was asserted in frame ")
            .nth(1)
            .and_then(|rest| rest.split('.').next()?.trim().parse().ok());
        Ok(match frame {
            Some(frame) => Answer::FailsAt(frame),
            None if log.contains(success) => Answer::Holds,
            None => Answer::Unknown,
        })
    }

    /// What ABC's `commands` find, from power-up on.
    pub fn search(&self, top: &str, commands: &str) -> Result<Answer> {
        let built = self.build(top, "")?;
        built.map_or(Ok(Answer::Unknown), |_| self.solve("proof.aig", commands, "Property proved"))
    }

    /// Whether the assertions hold in the first so many clocks.
    fn check(&self, file: &str, clocks: usize) -> Result<Answer> {
        // Glucose, on one assertion after another, is many times faster than ABC's own induction.
        let commands = format!("dc2; bmc3 -g -F {clocks}");
        self.solve(file, &commands, &format!("No output asserted in {clocks} frames"))
    }

    /// Whether the assertions hold in the first so many clocks, where they compare two circuits that have many equal wires.
    /// Those are merged from the inputs on, so that the solver never sees a whole sum at once. A failure is put at the last clock.
    pub fn holds_by_sweeping(&self, top: &str, clocks: usize) -> Result<Answer> {
        if self.build(top, "")?.is_none() {
            return Ok(Answer::Unknown);
        }
        let script = format!(
            "read_aiger proof.aig; fold; strash; frames -i -F {clocks}; orpos; &get; &cec -m"
        );
        let log = self.workspace.run_until(Tool::ABC, &["-s", "-c", &script], self.deadline)?;
        Ok(match log.unwrap_or_default() {
            log if log.contains("Networks are NOT EQUIVALENT") => Answer::FailsAt(clocks - 1),
            log if log.contains("Networks are equivalent") => Answer::Holds,
            _ => Answer::Unknown,
        })
    }

    /// Whether the assertions hold in the first three clocks, and after any two in which they hold.
    /// A failure may be that of an invariant, or in a state that cannot be reached.
    pub fn induct(&self, top: &str) -> Result<Answer> {
        self.workspace.write("step.v", include_str!("../../sim/step.v"))?;
        let step = "; setattr -unset init; techmap -autoproc -max_iter 1 -map step.v; opt_merge -share_all t:$ff; \
                    techmap t:$* t:$_* %d; aigmap; write_aiger -zinit step.aig";
        // Invariants need not even elaborate with a file that was edited.
        if !matches!(self.build(top, step), Ok(Some(_))) {
            return Ok(Answer::Unknown);
        }
        match self.check("proof.aig", 3)? {
            Answer::Holds => self.check("step.aig", 3),
            other => Ok(other),
        }
    }

    /// The waveforms in which the last top module that was searched fails at `clock`.
    pub fn counterexample(&self, clock: usize) -> Result<Vec<u8>> {
        let script = format!(
            "read_rtlil proof.il; sat -seq {} -prove-asserts -show-public -dump_vcd failed.vcd",
            clock + 1
        );
        self.workspace.run(Tool::YOSYS, &["-q", "-p", &script])?;
        self.workspace.read("failed.vcd")
    }
}
