//! The engine that counts the words for `--count`.

use num_bigint::BigUint;

use super::circuit::prescaled_digits;
use super::reflected::{KIND, engine};
use crate::circuit::engine::ports::Start;
use crate::circuit::stream::{Build, Layer, LayerKind, Trait, count};
use crate::code::{MAX_DIGITS, MAX_RADIX};
use crate::families::mixed_radix::reflected::counted;

pub(crate) const COUNTER: LayerKind = LayerKind::new(
    "count-compact",
    KIND.lemmas,
    Build::Wrapper(|brief, layer, source| {
        count(brief, source, |words| {
            let code = counted(&layer.numbers).expect("a count fits the limits of a code");
            engine(&code, &(code.count() - words), Start::AtOnce)
        })
    }),
)
.with(&[Trait::Counts], &["COUNTER_RADIX", "COUNTER_DIGITS", "K"]);

/// A reflected engine that starts so many words before its end.
pub(crate) fn counter(words: &BigUint) -> Layer {
    let bits = words.bits() as usize;
    let radix = if bits <= 4 * MAX_DIGITS { 16 } else { MAX_RADIX };
    let digits = bits.div_ceil(radix.ilog2() as usize).min(MAX_DIGITS);
    COUNTER.layer(0, &[radix as usize, digits, prescaled_digits(&vec![radix; digits])])
}
