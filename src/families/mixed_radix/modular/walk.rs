//! The library's walk, in two tiers.

use num_bigint::BigUint;

use super::{model::Loopless, shape::Modular};
use crate::code::blocks::{Blocks, Model};
use crate::code::{Code, Digit, Order};
use crate::families::mixed_radix::radices::Radices;
use crate::families::mixed_radix::walk::{Start, Tiers};

/// The sweeps are kept short, since they may start from as many words as they have.
const MODULAR_SWEEP: usize = 512;

pub(crate) fn walk(code: &Code, rank: &BigUint, positions: Vec<usize>) -> Option<Blocks> {
    let (shape, start) =
        (code.shape::<Modular>(), Start::new(code, rank, positions, MODULAR_SWEEP)?);
    let slow = Modular(Radices::new(&shape.0[start.fast_digits..]).ok()?);
    let slow = Loopless::at(&slow, &slow.rank(start.slow_word()).ok()?);
    let tops: Vec<Digit> = shape.0.tops().collect();
    let sweep = move |from: &[Digit]| Box::new(Loopless::from_word(from, &tops)) as Model;
    Some(Tiers::steps(start, Box::new(Loopless::at(shape, rank)), slow, sweep))
}
