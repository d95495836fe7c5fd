//! The compact engines with the digits of the reflected code.

use num_bigint::BigUint;

use super::{circuit as compact, gated::circuit as gated};
use crate::circuit::cells::Part;
use crate::circuit::engine::ports::{DigitPorts, Engine, Start};
use crate::circuit::stream::{LayerKind, lemmas};
use crate::code::{Code, Order};
use crate::families::mixed_radix::digit::{circuit::ReflectedDigit, model};
use crate::families::mixed_radix::{radices::Radices, reflected::Reflected};

pub(crate) const KIND: LayerKind = compact::kind(
    lemmas![
        "src/families/mixed_radix/digit/lemmas.svh",
        "src/families/mixed_radix/compact/lemmas.svh"
    ],
    |brief, plan| engine(brief.code, brief.rank, plan.start()),
);

pub(crate) const GATED: LayerKind = gated::kind(
    lemmas![
        "src/families/mixed_radix/pipelined/reflected.svh",
        "src/families/mixed_radix/compact/gated/lemmas.svh"
    ],
    |brief, plan| gated::engine(digits, brief, plan),
);

/// For any code whose digits all start at 0.
pub(crate) fn engine(code: &Code, rank: &BigUint, start: Start) -> Engine {
    compact::engine(digits, code, rank, start)
}

fn digits(code: &Code, rank: &BigUint, turned: &[bool]) -> Vec<Part<DigitPorts>> {
    let shape = Reflected(Radices::of(code));
    let (word, down) = (shape.unrank(rank), shape.descending(rank));
    let digit = |(j, top)| {
        let (value, down) = (word[j], down[j] != turned[j]);
        Part::new(ReflectedDigit::new(&model::ReflectedDigit { value, top, down }))
    };
    (0..word.len()).zip(shape.0.tops()).map(digit).collect()
}
