//! The parts of a descriptor from which cores are built and proved.

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;

use super::lesson::Lesson;
use super::proving::{Included, Statement};
use crate::circuit::engine::ports::Engine;
use crate::circuit::ranking::Ranker;
use crate::circuit::stream::{Brief, Build, Layer, LayerKind, Plan, Request, Trait};
use crate::code::{Code, Digit, Step};
use crate::error::refusal::Checked;
use crate::interface::Role;

/// The slowest digit that moves, and the offset that makes its Gray code cyclic.
type Cycle = fn(&Code) -> Checked<(usize, Digit)>;
type OuterDigit = fn(&Code, &[Digit]) -> Option<usize>;
type RingStep = fn(&Code, &[Digit], bool) -> Step;

/// Given the algorithm's name, and a function that plans the algorithm's own engine.
type Planner = fn(&Brief, &str, &dyn Fn(Request) -> Plan) -> Plan;

/// What only some codes' cores have.
pub(crate) struct Hardware {
    /// Chooses the engine. Wrappers add whatever options that engine leaves to them.
    pub plan: Planner,
    /// The engines and wrappers that it and its algorithms choose from.
    pub kinds: &'static [LayerKind],
    /// States the code at any size. Without it, a proof lists the words.
    pub statement: Option<Statement>,
    /// For `--programmable`.
    pub programmable: Option<Programmable>,
    /// A word is a set of indices, which `--mask` shows as bits.
    pub has_mask: bool,
    /// The model of `--outer`: a word's outer digit.
    pub outer_digit: Option<OuterDigit>,
    /// The model of `--reversible`: the step from a word, which may be backwards.
    pub ring_step: Option<RingStep>,
    /// For decoders at any size.
    pub ranking: Option<Ranker>,
    /// The decoder has the output `known`.
    pub has_known: bool,
    /// A flag whose value can be too long for a header. It then goes to the end of the file.
    pub long_flag: Option<&'static str>,
    /// For `--encoding gray` with `--wrap`.
    pub cycle: Option<Cycle>,
}

impl Hardware {
    pub const NONE: Self = Self {
        plan: |brief, _, own| own(brief.request),
        kinds: &[],
        statement: None,
        programmable: None,
        has_mask: false,
        outer_digit: None,
        ring_step: None,
        ranking: None,
        has_known: false,
        long_flag: None,
        cycle: None,
    };

    pub const fn stated(kinds: &'static [LayerKind], statement: Statement) -> Self {
        Self { kinds, statement: Some(statement), ..Self::NONE }
    }
}

/// How `--count` ends a stream: by a second engine, which starts that many words before the end of its own code.
pub(crate) struct Counting {
    pub kinds: &'static [LayerKind],
    /// The wrapper for so many words that keeps up with an engine of this kind.
    pub layer: fn(&LayerKind, &BigUint) -> Layer,
    /// The code that its engine walks, given its numbers, and that code's statement.
    pub code: fn(&[usize]) -> Option<Code>,
    pub statement: &'static str,
}

/// The inputs that run so many words of a shape from a word, on a core of the first shape.
type Range = fn(&Code, &Code, &[Digit], BigUint) -> [BigUint; 3];

/// How a code's core takes its shape at run time. Each function is given the largest shape.
pub(crate) struct Programmable {
    /// The inputs after `load`.
    pub inputs: &'static [Role],
    /// If a load also says where to start and when to stop.
    pub range: Option<Range>,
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

#[derive(Clone, Copy)]
pub(crate) enum Engines {
    /// It takes the algorithm's name.
    One(LayerKind),
    /// Picks one for the digits that move.
    Several(fn(&Brief) -> Plan),
}

/// An algorithm as a circuit.
#[derive(Clone, Copy)]
pub(crate) struct Recipe {
    pub engines: Engines,
    /// Refuses a shape that the model takes, and that has no circuit.
    pub check: fn(&Code) -> Checked<()>,
    /// The benchmark's most digits for it.
    pub longest: usize,
    /// Its clock enable limits it more than its logic does, so an output stage makes it faster.
    pub gains_by_a_stage: bool,
    /// For the pictures that teach a paper's algorithm.
    pub lesson: Option<&'static Lesson>,
}

impl Recipe {
    pub const fn staged(self) -> Self {
        Self { gains_by_a_stage: true, ..self }
    }

    pub const fn taught(self, lesson: &'static Lesson) -> Self {
        Self { lesson: Some(lesson), ..self }
    }

    pub const fn new(engine: fn(&Code, &BigUint) -> Engine, lemmas: &'static [Included]) -> Self {
        Self::of(Engines::One(LayerKind::new("", lemmas, Build::Plain(engine))))
    }

    /// For an engine that has the output `changing`.
    pub const fn announcing(
        engine: fn(&Code, &BigUint) -> Engine,
        lemmas: &'static [Included],
    ) -> Self {
        let kind = LayerKind::new("", lemmas, Build::Plain(engine));
        Self::of(Engines::One(kind.with(&[Trait::Announces], &[])))
    }

    pub const fn choosing(choose: fn(&Brief) -> Plan) -> Self {
        Self::of(Engines::Several(choose))
    }

    const fn of(engines: Engines) -> Self {
        Self { engines, check: |_| Ok(()), longest: 64, gains_by_a_stage: false, lesson: None }
    }

    pub fn takes(&self, code: &Code) -> bool {
        (self.check)(code).is_ok()
    }
}
