//! The library's walk, in two tiers.

use num_bigint::BigUint;

use crate::code::blocks::{Blocks, Model};
use crate::code::{Code, Digit, Order};
use crate::families::growth::chain::model::Growing;
use crate::families::growth::shape::{Growth, Statistic};
use crate::families::mixed_radix::walk::{Start, Tiers, USUAL_SWEEP};

pub(crate) fn walk(code: &Code, rank: &BigUint, positions: Vec<usize>) -> Option<Blocks> {
    let (shape, start) = (code.shape::<Growth>(), Start::new(code, rank, positions, USUAL_SWEEP)?);
    let (fast, slow) = shape.slack.split_at(start.fast_digits);
    let (tops, slow) = (fast.to_vec(), Growth::of(Statistic::Zero, slow.to_vec()));
    let slow = Growing::at(&slow, &slow.rank(start.slow_word()).ok()?);
    let sweep = move |from: &[Digit]| Box::new(Growing::from_word(from, &tops)) as Model;
    Some(Tiers::steps(start, Box::new(Growing::at(shape, rank)), slow, sweep))
}
