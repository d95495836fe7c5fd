//! The digits of a reflected word, each of which goes to and fro between 0 and its top.

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ReflectedDigit {
    pub value: Digit,
    pub top: Digit,
    /// Whether the next move is downwards (d = -1). It flips on arrival at either end.
    pub down: bool,
}

impl ReflectedDigit {
    pub fn word(shape: &Reflected, rank: &BigUint) -> Memory<Self> {
        let (word, descending) = (shape.unrank(rank), shape.descending(rank));
        let digit =
            |((value, top), down)| Self { value, top, down: value == top || down && value > 0 };
        word.into_iter().zip(shape.0.tops()).zip(descending).map(digit).collect()
    }

    #[inline]
    pub fn at_end(&self) -> bool {
        self.value == 0 || self.value == self.top
    }

    #[inline]
    pub fn advance(&mut self, position: usize) -> Step {
        let step = Step::add(position, &mut self.value, if self.down { -1 } else { 1 });
        self.down ^= self.at_end();
        step
    }
}
