//! A plain counter: the digit at which its carry stops is the digit that moves (Herter and
//! Rote's Algorithm DELTA). In radix 2 the word is the counter XOR half of it (van Krieken 2.1.2).

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Digit, Step};
use crate::families::mixed_radix::digit::model::ReflectedDigit;
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RankCounter {
    pub counter: Memory<Digit>,
    /// Empty in radix 2, where the counter is the whole state.
    pub digits: Memory<ReflectedDigit>,
}

impl RankCounter {
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        let binary = shape.0.iter().all(|&radix| radix == 2);
        let digits = if binary { vec![].into() } else { ReflectedDigit::word(shape, rank) };
        Self { counter: shape.0.places(rank).iter().map(|at| at.moves as Digit).collect(), digits }
    }
}

impl Iterator for RankCounter {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (n, binary) = (self.counter.len(), self.digits.len() == 0);
        let j = (0..n).find(|&j| self.counter[j] < if binary { 1 } else { self.digits[j].top })?;
        (0..j).for_each(|lower| self.counter[lower] = 0);
        self.counter[j] += 1;
        if binary {
            let current = self.counter[j] ^ if j + 1 < n { self.counter[j + 1] } else { 0 };
            return Some(Step { position: j, previous: 1 - current, current });
        }
        Some(self.digits[j].advance(j))
    }
}
