//! Plain changes as a chain of stages, one for each element but the smallest.
//!
//! A stage offers a swap: its own element's next, among the smaller ones, or else the offer of the
//! stage above. That is one place further up if its own element waits at the bottom.

use num_bigint::BigUint;

use super::shape::Permutations;
use crate::code::{Digit, Order, Step};

/// What the slowest stage is offered. All faster elements end at the bottom, so it arrives as
/// the swap past the last digit.
pub(crate) const END: Digit = 1;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    /// The lower place of its next swap. After a sweep it is one beyond the last.
    pub place: Digit,
    /// Its next swap takes it down.
    pub falling: bool,
    /// The swaps that are left in this sweep.
    pub left: Digit,
    pub offer: Digit,
}

#[derive(Clone, Debug)]
pub(crate) struct Changes {
    pub word: Vec<Digit>,
    /// The largest element's comes first.
    pub stages: Vec<Stage>,
}

impl Changes {
    pub fn at(shape: &Permutations, rank: &BigUint) -> Self {
        let (word, places, down) =
            (shape.unrank(rank), shape.0.unrank(rank), shape.0.descending(rank));
        let n = word.len();
        let stage = |j: usize| {
            let left = if down[j] { places[j] } else { (n - 1 - j) as Digit - places[j] };
            Stage {
                place: places[j] - Digit::from(down[j]),
                falling: down[j] != (left == 0),
                left,
                offer: 0,
            }
        };
        let mut model = Self { stages: (0..n - 1).map(stage).collect(), word };
        (0..n - 1).rev().for_each(|j| model.prepare(j));
        model
    }

    #[inline]
    fn prepare(&mut self, j: usize) {
        let (above, stage) =
            (self.stages.get(j + 1).map_or(END, |above| above.offer), &mut self.stages[j]);
        stage.offer =
            if stage.left > 0 { stage.place } else { above + Digit::from(!stage.falling) };
    }
}

impl Iterator for Changes {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (position, n) = (self.stages[0].offer as usize, self.word.len());
        let step = Step {
            position,
            previous: self.word[position],
            current: *self.word.get(position + 1)?,
        };
        self.word.swap(position, position + 1);
        for j in 0.. {
            let stage = &mut self.stages[j];
            let passes = stage.left == 0;
            stage.place += if stage.falling { -1 } else { 1 };
            stage.left = if passes { (n - 1 - j) as Digit } else { stage.left - 1 };
            stage.falling ^= stage.left == 0;
            self.prepare(j);
            if !passes {
                break;
            }
        }
        Some(step)
    }
}
