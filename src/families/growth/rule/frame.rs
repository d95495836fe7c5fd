//! The words that a rule's stages stand at, from which their registers get their first values.

use super::shape::Ruled;
use crate::circuit::cells::*;
use crate::code::Digit;
use crate::families::growth::bounds::{Bounds, next_in_sweep};
use crate::families::growth::pipelined::{circuit::Stage, model};

/// A word, and where each digit's sweep began.
#[derive(Clone)]
pub(super) struct Frame<'a> {
    pub shape: &'a Ruled,
    pub word: Vec<Digit>,
    pub starts: Vec<Digit>,
}

impl Frame<'_> {
    pub fn has_ended(&self, j: usize) -> bool {
        j >= self.shape.moving() || self.word[j] != self.starts[j] && self.word[j] < 2
    }

    /// The digit that moves in the next step of digits `level` and up. After their last, it is past the slowest.
    pub fn mover(&self, level: usize) -> usize {
        (level..self.word.len()).find(|&j| !self.has_ended(j)).unwrap_or(self.word.len())
    }

    pub fn advanced(&self, level: usize) -> Self {
        let (mut next, mover) = (self.clone(), self.mover(level));
        next.starts[level..mover].copy_from_slice(&self.word[level..mover]);
        if let Some(digit) = next.word.get_mut(mover) {
            *digit = next_in_sweep(
                *digit,
                self.starts[mover],
                self.shape.bound_after(&self.word[mover + 1..]),
            );
        }
        next
    }

    pub fn stage(&self, j: usize, bits: usize) -> Stage {
        let next = self.advanced(j);
        let start = model::Stage {
            value: self.word[j],
            offer: next.word[j],
            start: next.starts[j],
            passes: self.has_ended(j),
            context: 0,
        };
        Stage::new(&start, bits, j == 0)
    }

    /// The token for the step of digits 1 and up that leaves this frame.
    pub fn next_token(&self) -> Reg {
        let mover = self.mover(1);
        Reg::new(Vector::from_bits([mover == 1, mover == 2, mover > 2, mover == self.word.len()]))
    }
}
