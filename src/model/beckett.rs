//! A Beckett-Gray code, read from its table.

use std::ops::Range;

use num_bigint::BigUint;

use super::steps::{Source, Steps};
use crate::code::{Beckett, Code, Digit, Step, small};

pub(crate) fn at(shape: &Beckett, rank: &BigUint) -> impl Iterator<Item = Step> + use<> {
    let shape = shape.clone();
    (small(rank) as usize..shape.words.len() - 1)
        .map(move |rank| step(shape.flips[rank], shape.words[rank]))
}

fn step(flip: u8, word: u16) -> Step {
    let previous = Digit::from(word >> flip & 1);
    Step { position: flip.into(), previous, current: 1 - previous }
}

/// The whole table as one block.
struct Table(Vec<Step>);

impl Source for Table {
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        *store = std::mem::take(&mut self.0);
        0..store.len()
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Steps> {
    let (Beckett { flips, words, .. }, first) = (code.shape(), small(rank) as usize);
    let steps = flips[first..flips.len() - 1].iter().zip(&words[first..]);
    Some(Steps::new(Table(steps.map(|(&flip, &word)| step(flip, word)).collect()), 0))
}
