//! What a code gives to the tests that every code goes through.

use num_bigint::BigUint;
pub(crate) use proptest::prelude::*;

pub(crate) use self::Time::*;
pub(crate) use crate::code::Code;
pub(crate) use crate::error::Result;

pub(crate) struct Samples {
    /// Small shapes of every kind: with one digit, with one word, with wide digits. One has 16 to 130 words.
    pub small: fn() -> Vec<Result<Code>>,
    /// Any shape of up to a few thousand words.
    pub any: fn() -> BoxedStrategy<Result<Code>>,
    /// For a code that goes shell by shell, the first ranks of shells 1, 2 and 3.
    pub shells: fn(&Code) -> Vec<BigUint>,
    /// For each algorithm: its name, the time of its model's step, and a fault for a broken twin.
    pub algorithms: &'static [(&'static str, Time, Fault)],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Time {
    /// A step takes constant time.
    Loopless,
    /// The worst step takes longer with more digits.
    Scanning,
    Untimed,
}

/// Some Verilog of the engine's own logic, and what to put in its place.
pub(crate) type Fault = (&'static str, &'static str);
