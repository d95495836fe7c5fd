//! Subsets as a chain of stages, each behind a queue of two tokens.
//!
//! A token is a move of one digit, with the sweep that it starts for the stage below. A sweep can have
//! no move at all, so a stage may have to give a token on every clock. Each token that it takes gives
//! at least one, so a queue that starts full and is refilled after each take never runs empty.

use num_bigint::BigUint;

use super::shape::{Combinations, Sweep};
use crate::code::{Digit, Order, Step};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub digit: usize,
    /// The move is a jump, not a step of 1.
    pub jump: bool,
    pub sweep: Sweep,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub sweep: Sweep,
    /// The height and the moves that are left, after the newer token.
    pub height: Digit,
    pub left: Digit,
    /// The older token comes first. Stage 0 keeps only the newer.
    pub queue: [Token; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Queues {
    pub word: Vec<Digit>,
    pub stages: Vec<Stage>,
}

impl Queues {
    pub fn at(shape: &Combinations, rank: &BigUint) -> Self {
        let word = shape.unrank(rank);
        let stage = |(j, sweep): (usize, Sweep)| {
            let height = word[j] - j as Digit;
            Stage {
                sweep,
                height,
                left: sweep.left(height),
                queue: [Token { digit: j, jump: false, sweep }; 2],
            }
        };
        let stages = shape.sweeps(&word).into_iter().enumerate().map(stage).collect();
        let mut model = Self { word, stages };
        for j in (0..shape.k).rev() {
            (0..(j + 1).min(2)).for_each(|_| model.refill(j));
        }
        model
    }

    /// Drops the older token of stage `first` and makes a new one, as does each stage that it takes from.
    fn refill(&mut self, first: usize) {
        for j in first..self.stages.len() {
            let above = self.stages.get(j + 1).map(|above| above.queue[0]);
            let (digits, stage) = (self.word.len(), &mut self.stages[j]);
            let takes = stage.left == 0;
            let (digit, jump) = if takes {
                let end =
                    Token { digit: digits, jump: false, sweep: Sweep { bound: 0, ..stage.sweep } };
                let token = above.unwrap_or(end);
                (stage.sweep, stage.left) = (token.sweep, token.sweep.bound);
                (token.digit, token.jump)
            } else {
                let next = stage.height + if stage.sweep.ascending { 1 } else { -1 };
                (stage.height, stage.left) =
                    (next.rem_euclid(stage.sweep.bound + 1), stage.left - 1);
                (j, next != stage.height)
            };
            stage.queue =
                [stage.queue[1], Token { digit, jump, sweep: stage.sweep.below(stage.height) }];
            if !takes {
                return;
            }
        }
    }
}

impl Iterator for Queues {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let Token { digit, jump, .. } = self.stages[0].queue[1];
        let current = match (self.stages.get(digit)?.sweep.ascending, jump) {
            (true, true) => digit as Digit,
            (true, false) => self.word[digit] + 1,
            (false, _) => self.word[digit + usize::from(jump)] - 1,
        };
        self.refill(0);
        Some(Step::set(digit, &mut self.word[digit], current))
    }
}
