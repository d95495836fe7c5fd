//! All that the command line, the tests, the proofs and the benchmark need to know of a code.

use num_bigint::BigUint;

use super::flags::{Flag, Given};
#[cfg(feature = "generator")]
use super::hardware::{Hardware, Recipe};
#[cfg(test)]
use super::samples::Samples;
use crate::code::blocks::{Blocks, Model};
use crate::code::{Code, Digit};
use crate::error::Result;

pub(crate) struct Descriptor {
    /// The name that its constructors give to a `Code`.
    pub name: &'static str,
    pub about: &'static str,
    /// What it is for.
    pub uses: &'static str,
    pub flags: &'static [Flag],
    pub shape: fn(&mut Given) -> crate::error::refusal::Checked<Code>,
    /// The default comes first.
    pub algorithms: &'static [Algorithm],
    pub extras: Extras,
    #[cfg(feature = "generator")]
    pub hardware: Hardware,
    #[cfg(test)]
    pub samples: Samples,
}

/// The steps from a rank, with digit `j` reported as element `j` of the last argument.
type Walk = fn(&Code, &BigUint, Vec<usize>) -> Option<Blocks>;

/// What only some codes have.
pub(crate) struct Extras {
    /// The same code without its digits of radix 1, where it has such digits and others.
    pub dense: fn(&Code) -> Option<Code>,
    /// Recognises a shape that has no digits or no words, which only `count` and `list` take.
    pub degenerate: fn(&mut Given) -> Option<Degenerate>,
    /// A walk in software that is faster than the default algorithm's model.
    pub walk: Walk,
    /// The same cube without its largest digit.
    pub endless: Option<fn(&Code) -> Result<Code>>,
    pub notations: &'static [Notation],
    pub view: fn(&Code) -> View,
}

impl Extras {
    pub const NONE: Self = Self {
        dense: |_| None,
        degenerate: |_| None,
        walk: |_, _, _| None,
        endless: None,
        notations: &[],
        view: |_| View::Strip,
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

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "generator", derive(clap::ValueEnum))]
pub(crate) enum View {
    /// Each digit against the step
    Strip,
    /// The path through space, for two or three digits
    Path,
    /// The pegs and disks of a peg algorithm
    Pegs,
    /// A paper's algorithm at the word of --skip, with its rule
    State,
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

/// One way to walk a code. Its functions are given a code of two words or more, without digits of radix 1.
#[derive(Clone, Copy)]
pub(crate) struct Algorithm {
    pub name: &'static str,
    pub domain: Domain,
    /// For the tests and the benchmark.
    pub examples: &'static [Example],
    /// Its steps from a rank.
    pub model: fn(&Code, &BigUint) -> Model,
    #[cfg(feature = "generator")]
    pub circuit: Recipe,
}
