//! A Beckett-Gray code, read from its table.

use std::ops::Range;

use num_bigint::BigUint;

use super::shape::Beckett;
use crate::code::blocks::{Blocks, Source};
use crate::code::{Code, Digit, Step, small};

pub(crate) fn at(shape: &Beckett, rank: &BigUint) -> impl Iterator<Item = Step> + use<> {
    let shape = shape.clone();
    (small(rank) as usize..shape.words.len() - 1).map(move |rank| {
        let flip = shape.flips[rank];
        let previous = Digit::from(shape.words[rank] >> flip & 1);
        Step { position: flip.into(), previous, current: 1 - previous }
    })
}

/// The whole table as one block.
struct Table(Vec<Step>);

impl Source for Table {
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        *store = std::mem::take(&mut self.0);
        0..store.len()
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Blocks> {
    let shape: &Beckett = code.shape();
    let steps = shape.steps.get_or_init(|| at(shape, &BigUint::ZERO).collect());
    Some(Blocks::new(Table(steps[small(rank) as usize..].to_vec()), 0))
}
