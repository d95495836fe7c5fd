//! The loopless modular code: focus pointers, and a count of each digit's moves in its sweep.

use num_bigint::BigUint;

use super::shape::Modular;
use crate::code::focus::Focus;
use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ModularDigit {
    pub value: Digit,
    pub top: Digit,
    /// The moves made in the present sweep; 0 again once it has ended.
    pub moves: Digit,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Loopless {
    pub digits: Memory<ModularDigit>,
    pub focus: Focus,
}

impl Loopless {
    pub fn at(shape: &Modular, rank: &BigUint) -> Self {
        let digits = shape.unrank(rank).into_iter().zip(shape.0.tops()).zip(shape.0.places(rank));
        Self {
            digits: digits
                .map(|((value, top), at)| ModularDigit {
                    value,
                    top,
                    moves: at.moves as Digit % top,
                })
                .collect(),
            focus: Focus::new(&shape.0.at_end(rank)),
        }
    }

    /// About to walk every word, starting from `word`.
    pub fn from_word(word: &[Digit], tops: &[Digit]) -> Self {
        let digits =
            word.iter().zip(tops).map(|(&value, &top)| ModularDigit { value, top, moves: 0 });
        Self { digits: digits.collect(), focus: Focus::new(&vec![false; word.len()]) }
    }
}

impl Iterator for Loopless {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let j = self.focus.next_digit()?;
        let digit = &mut self.digits[j];
        digit.moves += 1;
        if digit.moves == digit.top {
            digit.moves = 0;
            self.focus.retire(j);
        }
        let current = if digit.value == digit.top { 0 } else { digit.value + 1 };
        Some(Step::set(j, &mut digit.value, current))
    }
}
