//! The engine that counts the words for `--count`.

use num_bigint::BigUint;

use super::reflected::of_any_radices;
use crate::circuit::engine::ports::{Engine, Request};
use crate::code::{MAX_DIGITS, MAX_RADIX};
use crate::families::mixed_radix::{radices::Radices, reflected::Reflected};

/// The radices of a code that has more than so many words.
pub(crate) fn count_radices(words: &BigUint) -> Vec<u32> {
    let bits = words.bits() as usize;
    let radix = if bits <= 4 * MAX_DIGITS { 16 } else { MAX_RADIX };
    vec![radix; bits.div_ceil(radix.ilog2() as usize).min(MAX_DIGITS)]
}

/// A reflected engine that starts so many words before its end.
pub(crate) fn engine(words: &BigUint) -> Engine {
    let shape =
        Reflected(Radices::new(&count_radices(words)).expect("a count fits the limits of a code"));
    of_any_radices(&shape, &(shape.0.count() - words), &Request::PLAIN).engine
}
