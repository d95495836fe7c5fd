//! What a core's outputs should be, word by word.

use num_bigint::BigUint;

use super::terms::Terms;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::circuit::stream::mask_of;
use crate::code::blocks::Model;
use crate::code::{Code, Digit, Step};
pub(crate) use crate::families::hardware::Run;
use crate::interface::{Group, Options, Role};

/// The clocks that `valid` may take to rise.
pub(crate) fn latency_limit(core: &Core) -> usize {
    4 * core.code.digits() + 64 + core.options.total.unwrap_or(0)
}

/// Whether `valid` has to rise after one clock, as it does with no options.
pub(crate) fn is_prompt(core: &Core) -> bool {
    let Options { delta, mask, gray, programmable, reversible, total, .. } = core.options;
    !(delta || mask || gray || programmable || reversible || total.is_some())
}

impl Run {
    pub fn of_lane(core: &Core, lane: usize) -> Self {
        Self { code: core.code.clone(), rank: core.ranges[lane].0.clone(), words: core.words(lane) }
    }
}

/// One word as the ports show it.
#[derive(Clone)]
pub(crate) struct Beat {
    pub word: Vec<Digit>,
    /// The step that led to it, unless it is the first.
    pub step: Option<Step>,
    pub last: bool,
}

impl Beat {
    /// One lane's outputs after `valid`, in the order of the ports. They may be too wide or narrow.
    /// `code` is the core's, or the one that it has loaded.
    pub fn outputs(&self, core: &Core, code: &Code, terms: &Terms) -> Vec<Vector> {
        let (bits, hardware) = (core.code.digit_bits(), &code.descriptor().hardware);
        let step = self.step.unwrap_or(Step { position: 0, previous: 0, current: 0 });
        let outer =
            || hardware.outer_digit.zip(self.step).and_then(|(find, _)| find(code, &self.word));
        let value = |role| match role {
            Role::Word => Some(core.encoding.pack(&self.word)),
            Role::Changed => {
                let mut changed = Vector::zero(self.word.len());
                if let Some(step) = self.step {
                    core.code.each_change(step, |it| changed.insert(it.position, &true.into()));
                }
                Some(changed)
            }
            Role::Last => Some(self.last.into()),
            Role::Position => Some(step.position.into()),
            Role::Previous => Some(Vector::new(bits, step.previous)),
            Role::Current => Some(Vector::new(bits, step.current)),
            Role::OuterPosition => Some(outer().unwrap_or(0).into()),
            Role::OuterCurrent => Some(Vector::new(bits, outer().map_or(0, |j| self.word[j]))),
            Role::Mask => Some(mask_of(&core.code, &self.word)),
            Role::Total => Some(terms.total(core, &self.word)),
            Role::Rank => {
                let rank = core.code.order().rank(&self.word).unwrap_or_default();
                Some(Vector::from_big(rank.bits() as usize, &rank))
            }
            _ => {
                assert!(role.group() != Group::Payload, "{role:?} has no model");
                None
            }
        };
        core.roles().filter_map(value).collect()
    }
}

/// Follows the model of the core's own algorithm.
pub(crate) struct Beats {
    pub now: Beat,
    pub code: Code,
    model: Model,
    left: BigUint,
}

impl Beats {
    pub fn new(core: &Core, run: &Run) -> Self {
        let left = &run.words - 1u8;
        let now =
            Beat { word: run.code.order().unrank(&run.rank), step: None, last: left.bits() == 0 };
        Self {
            now,
            code: run.code.clone(),
            model: core.algorithm.model(&run.code, &run.rank),
            left,
        }
    }

    /// Goes to the next word of a ring, or to the one before.
    pub fn turn(&mut self, backwards: bool) {
        let step = self.code.descriptor().hardware.ring_step.expect("only a ring turns");
        let step = step(&self.code, &self.now.word, backwards);
        let words = self.code.count();
        self.left = (&self.left + &words + u8::from(backwards) - u8::from(!backwards)) % words;
        self.code.apply(&mut self.now.word, step);
        (self.now.step, self.now.last) = (Some(step), self.left.bits() == 0);
    }

    /// Goes on from a word that is not the last.
    pub fn advance(&mut self) {
        let step = self.model.next().expect("a model has as many words as its code");
        self.left -= 1u8;
        self.code.apply(&mut self.now.word, step);
        (self.now.step, self.now.last) = (Some(step), self.left.bits() == 0);
    }
}
