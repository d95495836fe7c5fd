//! Knuth's Algorithm H (TAOCP 7.2.1.1): focus pointers and a direction for each digit.

use num_bigint::BigUint;

use crate::code::focus::Focus;
use crate::code::memory::Memory;
use crate::code::{Digit, Step};
use crate::families::mixed_radix::digit::model::ReflectedDigit;
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AlgorithmH {
    pub digits: Memory<ReflectedDigit>,
    pub focus: Focus,
}

impl AlgorithmH {
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        Self { digits: ReflectedDigit::word(shape, rank), focus: Focus::new(&shape.0.at_end(rank)) }
    }

    /// About to walk every word, starting from one whose digits are each 0 or their top.
    pub fn from_corner(word: &[Digit], tops: &[Digit]) -> Self {
        let digits = word.iter().zip(tops).map(|(&value, &top)| ReflectedDigit {
            value,
            top,
            down: value > 0,
        });
        Self { digits: digits.collect(), focus: Focus::new(&vec![false; word.len()]) }
    }
}

impl Iterator for AlgorithmH {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let j = self.focus.next_digit()?;
        let step = self.digits[j].advance(j);
        if self.digits[j].at_end() {
            self.focus.retire(j);
        }
        Some(step)
    }
}
