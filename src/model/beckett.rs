//! A Beckett-Gray code, read from its table.

use num_bigint::BigUint;

use crate::code::{Beckett, Digit, Step, small};

pub(crate) fn at(shape: &Beckett, rank: &BigUint) -> impl Iterator<Item = Step> + use<> {
    let shape = shape.clone();
    (small(rank) as usize..shape.words.len() - 1).map(move |rank| {
        let position = usize::from(shape.flips[rank]);
        let previous = Digit::from(shape.words[rank] >> position & 1);
        Step { position, previous, current: 1 - previous }
    })
}
