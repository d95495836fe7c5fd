//! The reflected successor from the word alone (van Krieken 2.2.3 and 2.2.5, for mixed radices):
//! a digit goes up when the slower digits have an even sum, and the fastest that can move does.

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Memoryless {
    word: Memory<Digit>,
    tops: Memory<Digit>,
}

impl Memoryless {
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        Self { word: shape.unrank(rank).into(), tops: shape.0.tops().collect() }
    }
}

impl Iterator for Memoryless {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let mut slower: Digit = self.word.all().iter().sum();
        (0..self.word.len()).find_map(|j| {
            slower -= self.word[j];
            let (end, change) = if slower % 2 == 0 { (self.tops[j], 1) } else { (0, -1) };
            (self.word[j] != end).then(|| Step::add(j, &mut self.word[j], change))
        })
    }
}
