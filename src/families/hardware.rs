//! The parts of a descriptor from which cores are built and proved.

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;

use super::proving::{Included, Statement};
use crate::circuit::engine::ports::{Engine, Request};
use crate::circuit::{ranking::Ranking, stream::Encoding, stream::Source};
use crate::code::pegs::Positions;
use crate::code::{Code, Digit};
use crate::error::Result;

/// The slowest digit that moves, and the offset that makes its Gray code cyclic.
type Cycle = fn(&Code) -> Result<(usize, Digit)>;

/// What only some codes' cores have.
pub(crate) struct Hardware {
    /// States the code at any size. Without it, a proof lists the words.
    pub statement: Option<Statement>,
    /// For `--programmable`.
    pub programmable: Option<Programmable>,
    /// A word is a set of indices, which `--mask` shows as bits.
    pub has_mask: bool,
    /// It is the reflected code, whose steps `--outer` describes.
    pub has_outer: bool,
    /// For `--decoder` at any size, given the width of `word`.
    pub ranking: Option<fn(&Code, &Encoding, usize) -> Ranking>,
    /// For `--encoding gray` with `--wrap`.
    pub cycle: Option<Cycle>,
}

impl Hardware {
    pub const NONE: Self = Self {
        statement: None,
        programmable: None,
        has_mask: false,
        has_outer: false,
        ranking: None,
        cycle: None,
    };

    pub const fn stated(statement: Statement) -> Self {
        Self { statement: Some(statement), ..Self::NONE }
    }
}

/// How a code's core takes its shape at run time. Each function is given the largest shape.
pub(crate) struct Programmable {
    /// The inputs after `load`, each with its width and its meaning. There `DIGIT` stands for where digit j lies in it.
    pub inputs: fn(&Code) -> Vec<(&'static str, usize, String)>,
    /// Whether a load also says where to start and when to stop.
    pub takes_range: bool,
    /// Reset starts the largest shape, from a rank.
    pub source: fn(&Code, &BigUint, &Request) -> Source,
    /// The values of the inputs that do as such a reset does.
    pub reset: fn(&Code, &BigUint) -> Vec<BigUint>,
    /// A random load for a round of a simulation. Some rounds are out of range.
    pub trial: fn(&Code, usize, &mut ChaCha8Rng) -> Load,
    /// For proofs, what a load means. `sim/loads.svh` has the interface.
    pub meaning: &'static str,
}

/// A run of words that a core is to give.
#[derive(Clone)]
pub(crate) struct Run {
    pub code: Code,
    pub rank: BigUint,
    pub words: BigUint,
}

#[derive(Clone)]
pub(crate) struct Load {
    /// For the inputs after `load`.
    pub values: Vec<BigUint>,
    /// `None` if the core should reject it.
    pub run: Option<Run>,
    /// The count reaches past the code's last word.
    pub too_long: bool,
}

/// An algorithm as a circuit.
#[derive(Clone, Copy)]
pub(crate) struct Circuit {
    /// The engine that starts at a rank.
    pub engine: fn(&Code, &BigUint) -> Engine,
    /// The invariants that make that engine inductive at any size.
    pub lemmas: &'static [Included],
    /// Others, for a shape that has an engine of its own.
    pub special_lemmas: fn(&Code) -> Option<&'static [Included]>,
    /// In place of `engine`, for one that has several forms.
    pub on_request: Option<fn(&Code, &BigUint, &Request) -> Source>,
    /// Why a shape that the model takes has no circuit.
    pub refusal: fn(&Code) -> Option<&'static str>,
    /// The benchmark's most digits for it.
    pub longest: usize,
    /// For a picture of an algorithm that is played with pegs.
    pub pegs: Option<fn(&Code, &BigUint) -> Positions>,
}

impl Circuit {
    pub const fn new(engine: fn(&Code, &BigUint) -> Engine, lemmas: &'static [Included]) -> Self {
        Self {
            engine,
            lemmas,
            special_lemmas: |_| None,
            on_request: None,
            refusal: |_| None,
            longest: 64,
            pegs: None,
        }
    }

    pub fn takes(&self, code: &Code) -> bool {
        (self.refusal)(code).is_none()
    }
}
