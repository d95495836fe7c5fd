//! Unbounded proofs of emitted Verilog: Yosys makes an AIG of core and properties, and ABC solves it.

use std::time::{Duration, Instant};

use super::invariants;
use super::properties::{LONGEST_LIST, Statement, cover, library, properties, statements};
use super::rehearsal::Rehearsal;
use super::subset::{Register, admit};
use crate::catalogue::Core;
use crate::error::{Result, fail};
use crate::flow::Workspace;
use crate::progress::Stage;
use crate::target::Tool;

#[derive(Debug)]
pub(crate) enum Verdict {
    Proved { method: &'static str, reached_last: bool },
    Failed { clock: usize, vcd: Vec<u8> },
    Undecided,
}

enum Answer {
    Holds,
    FailsAt(usize),
    Unknown,
}

struct Prover {
    workspace: Workspace,
    deadline: Option<Instant>,
    library: String,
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
    /// The copy for the proof has no power-up values.
    fn read_core(&self, name: &str) -> Result<Option<String>> {
        self.yosys(&format!(
"read_verilog -mem2reg -defer core.v; hierarchy -check -top {name}; proc -norom; flatten; hierarchy -top {name}; \
             write_rtlil powered.il; setattr -unset init; write_rtlil core.il"
))
    }

    fn rehearse(&self, core: &Core, registers: &[Register]) -> Result<Option<Rehearsal>> {
        let (top, commands) = Rehearsal::set_up(core, registers);
        self.workspace.write("rehearsal.sv", top)?;
        let read = "read_rtlil powered.il; read_verilog -sv rehearsal.sv; hierarchy -top loopless__proof; proc; flatten";
        let ended = self.yosys(&format!("{read}; {commands}"))?;
        ended.map(|_| Rehearsal::read(&self.workspace.read("rehearsal.vcd")?)).transpose()
    }

    /// Makes the AIG. It has one implied clock, so every flip-flop has to be on the rising edge of `clk`.
    /// Newer versions of Yosys read an assertion as a `$check`, which `async2sync` lowers.
    fn build(&self, top: &str) -> Result<Option<String>> {
        self.workspace.write("proof.sv", format!("{}{top}", self.library))?;
        self.yosys(
            "read_rtlil core.il; read_verilog -sv -formal -defer proof.sv; hierarchy -check -top loopless__proof; proc; flatten; memory; async2sync t:$check; \
             setundef -undriven -anyseq; opt_expr -keepdc; wreduce -keepdc; opt_clean; write_rtlil proof.il; techmap; opt_expr -keepdc; opt_clean -purge; \
             select -assert-none t:$_*DFF*_ t:$_DFF_P_ %d t:$_DLATCH*_; \
             select -assert-none t:$_DFF_P_ %ci1:+[C] t:* %d w:clk %a %d; \
             aigmap; opt_clean; write_aiger -zinit proof.aig",
        )
    }

    fn solve(&self, commands: &str) -> Result<Answer> {
        let script = format!("read_aiger proof.aig; fold; strash; {commands}");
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
            None if log.contains("Property proved") => Answer::Holds,
            None => Answer::Unknown,
        })
    }

    /// Whether the properties and invariants hold in the first three clocks, and after any two in which they hold.
    fn is_inductive(&self, top: &str) -> Result<bool> {
        if !matches!(self.build(top), Ok(Some(_))) {
            return Ok(false);
        }
        let script = "read_aiger proof.aig; fold; strash; orpos; bmc3 -F 3; ind -F 3";
        let log = self
            .workspace
            .run_until(Tool::ABC, &["-s", "-c", script], self.deadline)?
            .unwrap_or_default();
        Ok(log.contains("No output asserted in 3 frames")
            && log.contains("Networks are equivalent"))
    }

    fn counterexample(&self, clock: usize) -> Result<Verdict> {
        let script = format!(
            "read_rtlil proof.il; sat -seq {} -prove-asserts -show-public -dump_vcd failed.vcd",
            clock + 1
        );
        self.workspace.run(Tool::YOSYS, &["-q", "-p", &script])?;
        Ok(Verdict::Failed { clock, vcd: self.workspace.read("failed.vcd")? })
    }
}

/// Proves that `verilog` is the core `core`, by whatever algorithm.
pub(crate) fn prove(core: &Core, verilog: &str, time_limit: Duration) -> Result<Verdict> {
    let (core, verilog) = &core.with_rank(verilog);
    let statements = statements(core)?;
    Tool::YOSYS.find().and(Tool::ABC.find())?;
    let prover = Prover {
        workspace: Workspace::new()?,
        deadline: Instant::now().checked_add(time_limit),
        library: library(core),
    };
    let stage = Stage::new("reading the Verilog", None);
    let Some(registers) =
        admit(&prover.workspace, verilog, &core.name, &core.ports(), prover.deadline)?
    else {
        return Ok(Verdict::Undecided);
    };
    let rehearsal = prover.read_core(&core.name)?.map(|_| prover.rehearse(core, &registers));
    let Some(rehearsal) = rehearsal.transpose()?.flatten() else { return Ok(Verdict::Undecided) };

    drop(stage);
    let mut stage = Stage::new("proving by induction", None);
    let by_lemma = statements
        .iter()
        .filter(|&&statement| statement != Statement::Listed)
        .find_map(|&statement| Some((statement, invariants::by_lemma(core, &registers)?)));
    let (statement, invariants) = match (by_lemma, statements[0]) {
        (Some((statement, invariants)), _) => (statement, Some(invariants)),
        (None, Statement::Listed) => {
            (Statement::Listed, Some(invariants::recorded(core, &registers, &rehearsal)))
        }
        (None, statement) => (statement, None),
    };
    let mut method = "induction with generated invariants";
    if !invariants.map_or(Ok(false), |invariants| {
        prover.is_inductive(&properties(core, statement, &invariants))
    })? {
        method = "property-directed reachability";
        drop(stage);
        stage = Stage::new("proving by reachability", None);
        match prover
            .build(&properties(core, statement, ""))?
            .map(|_| prover.solve("pdr"))
            .transpose()?
        {
            Some(Answer::Holds) => {}
            Some(Answer::FailsAt(clock)) => return prover.counterexample(clock),
            _ => return Ok(Verdict::Undecided),
        }
    }

    drop(stage);
    let _stage = Stage::new("looking for traces that take words", None);
    let short = (0..core.ranges.len()).all(|lane| core.words(lane) <= LONGEST_LIST.into());
    for last in [false, true].into_iter().filter(|&last| short || !last) {
        let frames = 4 * core.code.digits() + 70 + LONGEST_LIST;
        match prover
            .build(&cover(core, last))?
            .map(|_| prover.solve(&format!("bmc3 -F {frames}")))
            .transpose()?
        {
            Some(Answer::FailsAt(_)) => {}
            _ if prover.deadline.is_some_and(|deadline| Instant::now() >= deadline) => {
                return Ok(Verdict::Undecided);
            }
            _ => fail!(
                "the properties hold only vacuously: no trace takes {}",
                if last { "the last word" } else { "a word" }
            ),
        }
    }
    rehearsal.check(core, &registers)?;
    Ok(Verdict::Proved { method, reached_last: short })
}
