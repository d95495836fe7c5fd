//! All that the command line, the tests, the proofs and the benchmark need to know of a code.

use num_bigint::BigUint;

use super::flags::{Flag, Given};
use super::mixed_radix::pegs::model::Positions;
use super::mixed_radix::pipelined::circuit::Start;
use super::proving::{Included, Statement};
use crate::circuit::engine::ports::Engine;
use crate::circuit::{ranking::Ranking, stream::Encoding};
use crate::code::steps::{Model, Steps};
use crate::code::{Code, Digit};
use crate::error::Result;

pub(crate) struct Descriptor {
    /// The name that its constructors give to a `Code`.
    pub name: &'static str,
    pub about: &'static str,
    /// What it is for.
    pub uses: &'static str,
    pub flags: &'static [Flag],
    pub shape: fn(&mut Given) -> Result<Code>,
    /// The default comes first.
    pub algorithms: &'static [Algorithm],
    pub extras: Extras,
    #[cfg(test)]
    pub samples: Samples,
}

/// The steps from a rank, with digit `j` reported as element `j` of the last argument.
type Walk = fn(&Code, &BigUint, Vec<usize>) -> Option<Steps>;
/// The slowest digit that moves, and the offset that makes its Gray code cyclic.
type Cycle = fn(&Code) -> Result<(usize, Digit)>;

impl Algorithm {
    pub(crate) const fn proved_by(self, lemmas: &'static [Included]) -> Self {
        Self { lemmas, ..self }
    }
}

/// What only some codes have.
pub(crate) struct Extras {
    /// The same code without its digits of radix 1, where it has such digits and others.
    pub dense: fn(&Code) -> Option<Code>,
    /// Recognises a shape that has no digits or no words, which only `count` and `list` take.
    pub degenerate: fn(&mut Given) -> Option<Degenerate>,
    /// A walk in software that is faster than the default algorithm's model.
    pub walk: Walk,
    pub notations: &'static [Notation],
    pub view: fn(&Code) -> View,
    /// States it at any size.
    pub statement: Option<Statement>,
    /// The programmable engine walks it.
    pub is_programmable: bool,
    /// A word is a set of indices, which `--mask` shows as bits.
    pub has_mask: bool,
    /// For `--decoder` at any size, given the width of `word`.
    pub ranking: Option<fn(&Code, &Encoding, usize) -> Ranking>,
    /// For `--encoding gray` with `--wrap`.
    pub cycle: Option<Cycle>,
}

impl Extras {
    pub const NONE: Self = Self {
        dense: |_| None,
        degenerate: |_| None,
        walk: |_, _, _| None,
        notations: &[],
        view: |_| View::Strip,
        statement: None,
        is_programmable: false,
        has_mask: false,
        ranking: None,
        cycle: None,
    };
}

/// A shape that no `Code` can have.
pub(crate) enum Degenerate {
    NoWords,
    /// One word of no digits, with its line in the code's own notation.
    EmptyWord(String),
}

/// A format of `list` that only one code has.
pub(crate) struct Notation {
    pub name: &'static str,
    pub help: &'static str,
    /// What to say when it is asked of another code.
    pub refusal: &'static str,
    /// It is a row of bits, which `--fastest-first` mirrors.
    pub is_bits: bool,
    pub write: fn(&Code, &[Digit], &mut Vec<u8>),
    /// The word that a text stands for, or how it should have been written.
    pub read: fn(&Code, &str) -> std::result::Result<Vec<Digit>, String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum View {
    /// Each digit against the step
    Strip,
    /// The path through space, for two or three digits
    Path,
    /// The pegs and disks of a peg algorithm
    Pegs,
    /// Who is on stage, for a binary code
    Stage,
    /// All digits on one axis; for permutations, the place of each element
    Braid,
}

impl View {
    pub fn path_if_it_fits(code: &Code) -> Self {
        if (2..=3).contains(&code.digits()) { Self::Path } else { Self::Strip }
    }
}

/// Some shapes: in words, and as a test.
pub(crate) type Domain = (&'static str, fn(&Code) -> bool);
/// A typical shape of about so many digits.
pub(crate) type Example = fn(usize) -> Result<Code>;

pub(crate) const ANY: Domain = ("any shape", |_| true);

/// Its functions are given a dense code of two words or more.
#[derive(Clone, Copy)]
pub(crate) struct Algorithm {
    pub name: &'static str,
    pub domain: Domain,
    /// The shapes in its domain that have a circuit, with what to say of the others.
    pub circuits: Domain,
    /// For the tests and the benchmark.
    pub examples: &'static [Example],
    /// The benchmark's most digits for it.
    pub longest: usize,
    pub(crate) model: fn(&Code, &BigUint) -> Model,
    pub(crate) engine: fn(&Code, &BigUint) -> Engine,
    /// The same engine, if it has other ways to start.
    pub starting: Option<fn(&Code, &BigUint, Start) -> Engine>,
    pub(crate) pegs: Option<fn(&Code, &BigUint) -> Positions>,
    /// The invariants that make its engine inductive at any size.
    pub lemmas: &'static [Included],
    #[cfg(test)]
    pub checks: Checks,
}

/// An [`Algorithm`] of any shape. Its model is a type with `at(shape, rank)`, or a function.
/// Its circuit is a module whose `engine` takes that model, or a function.
macro_rules! algorithm {
    ($name:literal, $examples:expr, $model:ident => $circuit:ident, $checks:expr) => {
        algorithm!(
            $name,
            $examples,
            $model,
            |code, rank| $circuit::engine(&$model::at(code.shape(), rank)),
            $checks
        )
    };
    ($name:literal, $examples:expr, $model:ident, $engine:expr, $checks:expr) => {
        algorithm!(
            $name,
            $examples,
            |code, rank| Box::new($model::at(code.shape(), rank)),
            $engine,
            $checks
        )
    };
    ($name:literal, $examples:expr, $model:expr, $engine:expr, $checks:expr) => {
        Algorithm {
            name: $name,
            domain: ANY,
            circuits: ANY,
            examples: $examples,
            longest: 64,
            model: $model,
            engine: $engine,
            starting: None,
            pegs: None,
            lemmas: &[],
            #[cfg(test)]
            checks: $checks,
        }
    };
}

pub(crate) use algorithm;

/// What the tests hold an algorithm to.
#[cfg(test)]
#[derive(Clone, Copy)]
pub(crate) enum Checks {
    /// Its model takes constant time for a step. Every variant has a fault for a broken twin:
    /// some Verilog of the engine's own logic, and what to put in its place.
    Loopless(&'static str, &'static str),
    /// Its model's worst step takes longer with more digits.
    Scanning(&'static str, &'static str),
    Untimed(&'static str, &'static str),
}

#[cfg(test)]
pub(crate) struct Samples {
    /// Small shapes of every kind: with one digit, with one word, with wide digits.
    pub small: fn() -> Vec<Result<Code>>,
    /// Any shape of up to a few thousand words.
    pub any: fn() -> proptest::strategy::BoxedStrategy<Result<Code>>,
    /// For a code that goes shell by shell, the first ranks of shells 1, 2 and 3.
    pub shells: fn(&Code) -> Vec<BigUint>,
}
