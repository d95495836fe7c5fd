//! The compact engine with the digits of the reflected code.

use num_bigint::BigUint;

use super::circuit::{Compact, kind};
use crate::circuit::cells::Part;
use crate::circuit::engine::ports::{Engine, Start};
use crate::circuit::stream::{LayerKind, lemmas};
use crate::code::Order;
use crate::families::mixed_radix::digit::{circuit::ReflectedDigit, model};
use crate::families::mixed_radix::reflected::Reflected;

pub(crate) const KIND: LayerKind = kind(
    lemmas![
        "src/families/mixed_radix/digit/lemmas.svh",
        "src/families/mixed_radix/compact/lemmas.svh"
    ],
    |brief, plan| engine(brief.code.shape(), brief.rank, plan.start()),
);

pub(crate) fn engine(shape: &Reflected, rank: &BigUint, start: Start) -> Engine {
    let (word, down) =
        (shape.unrank(rank), shape.descending(&(rank + u8::from(start != Start::LeadIn))));
    let digit = |((value, top), down)| {
        Part::new(ReflectedDigit::new(&model::ReflectedDigit { value, top, down }))
    };
    let digits = word.into_iter().zip(shape.0.tops()).zip(down).map(digit);
    Compact::engine(&shape.0, rank, start, digits.collect())
}
