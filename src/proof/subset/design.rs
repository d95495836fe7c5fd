//! The state of a check as it walks a design. The files beside this one each walk one kind of construct.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use num_bigint::BigInt;

use super::nets::{Bit, Nets, Source, Span};
use super::tree::Node;

#[derive(Clone)]
pub(super) struct Value {
    pub number: BigInt,
    pub width: usize,
    pub signed: bool,
}

pub(super) enum Entity<'a> {
    Signal(usize),
    /// A parameter or a loop's counter. Its value is absent if working it out overflows.
    Constant(Option<Value>, Span),
    /// With the number of scopes around it.
    Function(&'a Node, usize),
    Genvar,
}

/// One run through a block.
#[derive(Default)]
pub(super) struct Process {
    /// The bits that every way here has assigned with `=`, and what they now depend on.
    pub known: BTreeMap<Bit, Source>,
    /// The bits that some way assigns with `=`, and with `<=`, each with a line.
    pub blocking: BTreeMap<Bit, usize>,
    pub deferred: BTreeMap<Bit, usize>,
    /// The counters of its loops, likewise.
    pub counters: BTreeMap<Bit, usize>,
    /// The bits whose value it takes from outside the run.
    pub taken: BTreeSet<Bit>,
    /// What decides whether the present statement runs.
    pub condition: Source,
    /// What the values assigned with `<=` depend on, each with its line.
    pub stored: Vec<(Bit, usize)>,
}

#[derive(Default)]
pub(super) struct Design<'a> {
    pub modules: &'a [Node],
    /// The scopes of the present module, the innermost last.
    pub scopes: Vec<HashMap<String, Entity<'a>>>,
    /// The names of all enclosing instances and blocks.
    pub path: Vec<String>,
    pub entered: usize,
    pub nets: Nets,
    pub process: Process,
}
