//! Unbounded proofs of emitted Verilog: which method is tried when, and what earns a verdict.

use std::time::{Duration, Instant};

use super::decoder::prove_decoder;
use super::invariants::recorded;
use super::lemmas::{Lemmas, lemmas};
use super::properties::{
    LONGEST_LIST, by_list, by_successor, cover, included, longest_list, statement,
};
use super::prover::{Answer, Prover};
use super::refute::{Refutation, Refuter};
use super::subset::{Facts, Parsed, Register};
use super::trace::Trace;
use crate::catalogue::Core;
use crate::error::{Result, fail, refuse};
use crate::families::proving::Statement;
use crate::flow::Workspace;
use crate::hdl::{format_of, plans_in};
use crate::interface::Options;
use crate::system::progress::Stage;
use crate::target::Tool;

/// Up to so many words, a proof by the list is the faster.
const QUICK_LIST: usize = 256;

#[derive(Debug)]
pub(crate) enum Verdict {
    Proved {
        method: &'static str,
        reached_last: bool,
    },
    /// `fault` has the first wrong word, if a simulation found it.
    Failed {
        clock: usize,
        fault: Option<String>,
        vcd: Vec<u8>,
    },
    Undecided,
}

/// A file that has been admitted and read, and the core that it should be.
pub(super) struct Proof {
    core: Core,
    statement: Option<&'static Statement>,
    pub prover: Prover,
    registers: Vec<Register>,
    lemmas: Option<Lemmas>,
    trace: Trace,
}

impl Proof {
    /// `None` at the time limit.
    #[cfg(test)]
    pub fn open(core: &Core, verilog: &str, time_limit: Duration) -> Result<Option<Self>> {
        let Some((file, prover)) = read(verilog, time_limit)? else { return Ok(None) };
        Self::of(core, verilog, &file, prover)
    }

    fn of(core: &Core, verilog: &str, file: &Parsed, prover: Prover) -> Result<Option<Self>> {
        let (core, statement) = (core.clone(), statement(core));
        let _stage = Stage::new("reading the Verilog", None);
        let registers = file.admit(&core.name, &core.ports(), core.reset(), Facts::NONE)?;
        for (name, text) in statement.iter().flat_map(|statement| included(&core, statement)) {
            prover.workspace.write(name, text)?;
        }
        let trace = prover
            .read_module(&core.name, core.reset().is_async())?
            .map(|_| prover.record(&core, &registers));
        let trace = trace.transpose()?.flatten();
        let lemmas = statement.and_then(|it| lemmas(&core, it, &registers, &plans_in(verilog)));
        Ok(trace.map(|trace| Self { core, statement, prover, registers, lemmas, trace }))
    }

    fn is_listed(&self, most_words: usize) -> bool {
        let Options { programmable, reversible, total, .. } = self.core.options;
        self.core.code.count() <= most_words.into()
            && !programmable
            && !reversible
            && total.is_none()
    }

    /// Induction with the lemmas of the file's engine, if it has any.
    pub fn by_lemmas(&self) -> Result<Option<Answer>> {
        let (Some(statement), Some(lemmas)) = (self.statement, &self.lemmas) else {
            return Ok(None);
        };
        lemmas.files.iter().try_for_each(|(path, text)| self.prover.workspace.write(path, text))?;
        self.prover.induct(&by_successor(&self.core, statement, Some(lemmas))).map(Some)
    }

    /// The same, unless a list of the words is quicker.
    fn by_needed_lemmas(&self) -> Result<Option<Answer>> {
        let _stage = Stage::new("proving by induction", None);
        // Under an early enable a stall can change registers, and one run does not show those states.
        let is_early = self.lemmas.as_ref().is_some_and(|it| it.is_enabled_early);
        if is_early || !self.is_listed(QUICK_LIST) { self.by_lemmas() } else { Ok(None) }
    }

    /// Induction with the states of one run.
    fn holds_by_list(&self) -> Result<bool> {
        let _stage = Stage::new("proving by induction", None);
        let top = || by_list(&self.core, &recorded(&self.core, &self.registers, &self.trace));
        Ok(self.is_listed(longest_list(&self.core)) && self.prover.induct(&top())? == Answer::Holds)
    }

    #[cfg(test)]
    pub fn is_inductive(&self) -> Result<bool> {
        Ok(self.by_needed_lemmas()? == Some(Answer::Holds) || self.holds_by_list()?)
    }

    pub fn by_simulation(&self) -> Result<Option<Refutation>> {
        let _stage = Stage::new("no invariants fit; simulating the file", None);
        let Some(gates) = self.prover.gates(&self.core.name)? else { return Ok(None) };
        let Self { core, registers, prover, .. } = self;
        Refuter { core, gates, registers, deadline: prover.deadline }.refute()
    }

    pub fn by_reachability(&self) -> Result<Answer> {
        let _stage =
            Stage::new("no wrong word so far; trying reachability, which may not end", None);
        self.reach(self.statement.filter(|_| !self.is_listed(LONGEST_LIST)))
    }

    /// Reachability with no invariants, against `statement` or else the list.
    pub fn reach(&self, statement: Option<&Statement>) -> Result<Answer> {
        let bare = match statement {
            Some(statement) => by_successor(&self.core, statement, None),
            None => by_list(&self.core, ""),
        };
        self.prover.search(&bare, "pdr")
    }

    /// For properties that hold: that they do not hold only because nothing happens.
    pub fn conclude(&self, method: &'static str) -> Result<Verdict> {
        let (core, _stage) = (&self.core, Stage::new("looking for traces that take words", None));
        let short = (0..core.ranges.len()).all(|lane| core.words(lane) <= LONGEST_LIST.into());
        let commands = format!("bmc3 -F {}", 4 * core.code.digits() + 70 + LONGEST_LIST);
        for last in [false, true].into_iter().filter(|&last| short || !last) {
            match self.prover.search(&cover(core, last), &commands)? {
                Answer::FailsAt(_) => {}
                _ if self.prover.deadline.is_some_and(|deadline| Instant::now() >= deadline) => {
                    return Ok(Verdict::Undecided);
                }
                _ => fail!(
                    "the properties hold only vacuously: no trace takes {}",
                    if last { "the last word" } else { "a word" }
                ),
            }
        }
        self.trace.check(core, &self.registers)?;
        Ok(Verdict::Proved { method, reached_last: short })
    }
}

/// The file's syntax tree, and the tools in a folder that has the file. `None` at the time limit.
pub(super) fn read(verilog: &str, time_limit: Duration) -> Result<Option<(Parsed, Prover)>> {
    Tool::YOSYS.find().and(Tool::ABC.find())?;
    let (workspace, deadline) = (Workspace::new()?, Instant::now().checked_add(time_limit));
    Ok(Parsed::new(&workspace, verilog, deadline)?
        .map(|file| (file, Prover { workspace, deadline })))
}

/// Proves that `verilog` is the core `core`, by whatever algorithm, and has its decoder.
pub(crate) fn prove(core: &Core, verilog: &str, time_limit: Duration) -> Result<Verdict> {
    if core.options.total.is_some() && statement(core).is_none() {
        refuse!(
            "a proof holds {} to the list of its words, which says nothing of terms: prove the core without --total, and check its total with sim",
            core.code.name()
        );
    }
    let Some((file, prover)) = read(verilog, time_limit)? else { return Ok(Verdict::Undecided) };
    for decoder in core.decoders() {
        let _stage = Stage::new("proving the decoder for every word", None);
        match prove_decoder(decoder, &file, format_of(verilog), &prover)? {
            Answer::Holds => {}
            Answer::FailsAt(clock) => {
                let fault = Some("The decoder is wrong for the word called coded there".into());
                return Ok(Verdict::Failed { clock, fault, vcd: prover.counterexample(clock)? });
            }
            Answer::Unknown => return Ok(Verdict::Undecided),
        }
    }
    let Some(proof) = Proof::of(core, verilog, &file, prover)? else {
        return Ok(Verdict::Undecided);
    };
    let proved = || proof.conclude("induction with generated invariants");
    let lemmas = proof.by_needed_lemmas()?;
    if lemmas == Some(Answer::Holds) || (lemmas.is_none() && proof.holds_by_list()?) {
        return proved();
    }
    if let Some(Refutation { clock, fault, vcd }) = proof.by_simulation()? {
        return Ok(Verdict::Failed { clock, fault: Some(fault), vcd });
    }
    // A file that breaks its lemmas is most likely wrong, so the slower list comes after the simulation.
    if lemmas.is_some() && proof.holds_by_list()? {
        return proved();
    }
    match proof.by_reachability()? {
        Answer::Holds => proof.conclude("property-directed reachability"),
        Answer::FailsAt(clock) => {
            Ok(Verdict::Failed { clock, fault: None, vcd: proof.prover.counterexample(clock)? })
        }
        Answer::Unknown => Ok(Verdict::Undecided),
    }
}
