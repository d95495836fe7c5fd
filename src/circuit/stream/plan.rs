//! The plan of a lane: its engine, how that is enabled, and the wrappers around it.
//!
//! A plan is plain data. `Core::plan` makes it, and the circuit, the file's header and the proofs all read it.

use num_bigint::BigUint;

use super::source::Source;
use crate::circuit::encoding::Encoding;
use crate::circuit::engine::ports::{Engine, Spread, Start};
use crate::code::Code;
use crate::interface::Options;

/// Files of lemmas, each with its path from the project's root.
pub(crate) type Lemmas = &'static [(&'static str, &'static str)];

/// The files at these paths.
macro_rules! lemmas {
    ($($path:literal),*) => {
        &[$(($path, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $path)))),*]
    };
}

pub(crate) use lemmas;

#[derive(Clone)]
pub(crate) struct Plan {
    pub engine: Layer,
    pub enable: Enable,
    /// The clocks after a restart before the engine has its first word.
    pub setup: usize,
    /// The innermost first.
    pub wrappers: Vec<Layer>,
    /// An output stage shows the first word, and all the above starts at the second.
    pub has_stage: bool,
}

/// What an engine's clock enable waits for. Each signal that it need not wait for shortens the path from `ready`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Enable {
    /// For `ready && valid && !last`.
    Plain,
    /// For `ready && valid`. The engine has two words or more, and holds its outputs over the step after the last.
    Holding,
    /// Only for `ready`, once a lead-in is over. The engine holds its outputs from the last word on.
    Stopping,
    /// Most registers only for `ready`. The engine reads `valid`, and keeps its digits still while that is low.
    Split,
    /// All registers only for `ready`. The engine itself knows when its first word is on offer.
    Early,
}

/// One engine or wrapper in a plan.
#[derive(Clone)]
pub(crate) struct Layer {
    pub kind: LayerKind,
    /// The enabled clocks that it adds before the first word.
    pub lead: usize,
    /// A value for each of its kind's `numbers`.
    pub numbers: Vec<usize>,
}

/// One design of an engine or a wrapper.
#[derive(Clone, Copy)]
pub(crate) struct LayerKind {
    /// What headers call it. Stored files keep that name, so a design with other registers needs another.
    pub name: &'static str,
    pub traits: &'static [Trait],
    /// The invariants that make it inductive at any size.
    pub lemmas: Lemmas,
    /// The parameters of those lemmas.
    pub numbers: &'static [&'static str],
    pub build: Build,
}

/// What planning has to know of a kind.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trait {
    /// It starts again after its last word, if the request is for that.
    Wraps,
    /// It gives its digits as `--encoding` has them.
    Encodes,
    /// It has the ports of `--delta`, if they are wanted.
    Reports,
    /// It has the output `changing`.
    Announces,
    /// Its one extra output is one-hot, and marks the digit that `--outer` reports.
    Marks,
    /// It ends the stream by a second engine. Its first two numbers are that one's radix and digits.
    Counts,
    /// It has the copies of a table of terms.
    KeepsTerms,
    /// It has the code's digits of radix 1 too.
    TakesRadix1,
    /// It is the same whichever algorithm was asked for.
    ReplacesAlgorithm,
    /// Its lemmas hold from any state that it reaches, so reset may load one in which the lead is over.
    Advances,
    /// Its outputs come from logic, and not straight from flip-flops.
    EndsInLogic,
}

#[derive(Clone, Copy)]
pub(crate) enum Build {
    /// An engine that has one form, from its code and its first rank.
    Plain(fn(&Code, &BigUint) -> Engine),
    Engine(fn(&Brief, &Plan) -> Engine),
    Wrapper(fn(&Brief, &Layer, Source) -> Engine),
    /// Only the files of earlier releases have it.
    Retired,
}

/// What one lane is planned and built for.
#[derive(Clone, Copy)]
pub(crate) struct Brief<'a> {
    pub code: &'a Code,
    /// That of its first word.
    pub rank: &'a BigUint,
    /// Its number of words, unless it runs to the code's end.
    pub limit: Option<&'a BigUint>,
    pub options: &'a Options,
    pub encoding: &'a Encoding,
    /// The chip's flip-flops reset even when they are not enabled.
    pub resets_first: bool,
    pub request: Request,
}

/// What a lane would like its engine to do. Wrappers do whatever the engine does not.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// The enables besides the plain one that the engine may choose from.
    pub enables: Enables,
    /// Begin with one clock on which no digit moves. A free-running core then needs no logic in its reset.
    pub lead_in: bool,
    pub wraps: bool,
    pub encodes: bool,
    pub reports: bool,
}

impl Request {
    pub const PLAIN: Self =
        Self { enables: Enables(0), lead_in: false, wraps: false, encodes: false, reports: false };

    pub fn allows(&self, enable: Enable) -> bool {
        self.enables.0 & 1 << enable as u8 != 0
    }

    /// The same without these enables.
    pub fn barring(self, barred: &[Enable]) -> Self {
        let barred = Enables::of(barred.iter().map(|&enable| (enable, true)));
        Self { enables: Enables(self.enables.0 & !barred.0), ..self }
    }
}

/// A set of enables.
#[derive(Clone, Copy)]
pub(crate) struct Enables(u8);

impl Enables {
    /// Those that are paired with `true`.
    pub fn of(pairs: impl IntoIterator<Item = (Enable, bool)>) -> Self {
        Self(pairs.into_iter().map(|(enable, is_in)| u8::from(is_in) << enable as u8).sum())
    }
}

impl LayerKind {
    pub const fn new(name: &'static str, lemmas: Lemmas, build: Build) -> Self {
        Self { name, traits: &[], lemmas, numbers: &[], build }
    }

    pub const fn with(self, traits: &'static [Trait], numbers: &'static [&'static str]) -> Self {
        Self { traits, numbers, ..self }
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn layer(self, lead: usize, numbers: &[usize]) -> Layer {
        assert_eq!(numbers.len(), self.numbers.len(), "{} has {:?}", self.name, self.numbers);
        Layer { kind: self, lead, numbers: numbers.into() }
    }

    /// The plan that has only this engine, with the plain enable.
    pub fn plan(self, numbers: &[usize]) -> Plan {
        let engine = self.layer(0, numbers);
        Plan { engine, enable: Enable::Plain, setup: 0, wrappers: vec![], has_stage: false }
    }
}

impl Layer {
    pub fn named_numbers(&self) -> impl Iterator<Item = (&'static str, usize)> {
        self.kind.numbers.iter().copied().zip(self.numbers.iter().copied())
    }

    pub fn number(&self, name: &str) -> usize {
        self.named_numbers().find(|it| it.0 == name).expect("its kind has that number").1
    }
}

impl Plan {
    /// The engine, and then its wrappers.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        [&self.engine].into_iter().chain(&self.wrappers)
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.layers().any(|layer| layer.kind.has(wanted))
    }

    pub fn within(mut self, wrapper: Layer) -> Self {
        self.wrappers.push(wrapper);
        self
    }

    /// The enabled clocks from the end of the set-up to the first word.
    pub fn lead(&self) -> usize {
        self.layers().map(|layer| layer.lead).sum()
    }

    /// The clocks from a restart until `valid` rises.
    pub fn latency(&self) -> usize {
        (self.setup + self.lead()).max(1)
    }

    /// The engine has the input `early_enable`, so a stall can change its registers.
    pub fn is_enabled_early(&self) -> bool {
        matches!(self.enable, Enable::Split | Enable::Early)
    }

    /// The engine has only the digits of `code` that move, which are then spread out between the others.
    pub fn is_spread(&self, code: &Code) -> bool {
        !self.engine.kind.has(Trait::TakesRadix1) && code.dense().0.digits() < code.digits()
    }

    /// The engine in its wrappers.
    pub fn build(&self, brief: &Brief) -> Source {
        let dense = self.is_spread(brief.code).then(|| brief.code.dense().0);
        let code = dense.as_ref().unwrap_or(brief.code);
        let engine = match self.engine.kind.build {
            Build::Plain(build) => build(code, brief.rank),
            Build::Engine(build) => build(&Brief { code, ..*brief }, self),
            _ => unreachable!("{} is no engine of this release", self.engine.kind.name),
        };
        let engine = if dense.is_some() { Spread::engine(brief.code, engine) } else { engine };
        self.wrappers.iter().fold(Source { engine, lead: self.engine.lead }, |source, layer| {
            let Build::Wrapper(build) = layer.kind.build else {
                unreachable!("{} is no wrapper of this release", layer.kind.name)
            };
            Source { lead: source.lead + layer.lead, engine: build(brief, layer, source) }
        })
    }

    pub fn start(&self) -> Start {
        match (self.engine.lead, self.enable) {
            (1.., _) => Start::LeadIn,
            (_, Enable::Split) => Start::SelfStopping,
            _ => Start::AtOnce,
        }
    }
}
