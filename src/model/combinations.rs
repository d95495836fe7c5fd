//! Subsets as a chain of stages, each behind a queue of two tokens.
//!
//! A token is a move of one digit, with the sweep that it starts for the stage below. A sweep can have
//! no move at all, so a stage may have to give a token on every clock. Each token that it takes gives
//! at least one, so a queue that starts full and is refilled after each take never runs empty.

use std::ops::Range;

use num_bigint::BigUint;

use super::steps::{Source, Steps};
use crate::code::{Code, Combinations, Digit, Order, Step, Sweep};

const BLOCK: usize = 256;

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

/// The walk for software, in constant time on average.
struct Counters {
    /// With n after the slowest digit.
    word: Vec<Digit>,
    left: Vec<Digit>,
    /// No faster digit has a move left.
    lowest: usize,
}

impl Source for Counters {
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        store.clear();
        let (k, Self { word, left, lowest }) = (self.left.len(), self);
        while store.len() < BLOCK {
            let Some(j) = (*lowest..k).find(|&j| left[j] > 0) else { break };
            let (floor, ceiling, ascending) = (j as Digit, word[j + 1] - 1, (k - j) % 2 == 1);
            let (moves, mut value) =
                (if j == 0 { left[0].min(BLOCK as Digit) } else { 1 }, word[j]);
            store.extend((0..moves).map(|_| {
                let current = match ascending {
                    true => {
                        if value == ceiling {
                            floor
                        } else {
                            value + 1
                        }
                    }
                    false => {
                        if value == floor {
                            ceiling
                        } else {
                            value - 1
                        }
                    }
                };
                Step::set(j, &mut value, current)
            }));
            (word[j], left[j], *lowest) = (value, left[j] - moves, j);
            while *lowest > 0 && word[*lowest] > *lowest as Digit {
                left[*lowest - 1] = word[*lowest] - *lowest as Digit;
                *lowest -= 1;
            }
        }
        0..store.len()
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Steps> {
    let shape: &Combinations = code.shape();
    let mut word = shape.unrank(rank);
    let left = (0..)
        .zip(shape.sweeps(&word))
        .zip(&word)
        .map(|((j, sweep), value)| sweep.left(value - j))
        .collect();
    word.push(shape.n as Digit);
    Some(Steps::new(Counters { word, left, lowest: 0 }, 2 * BLOCK))
}
