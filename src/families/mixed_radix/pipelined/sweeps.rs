//! What tells the three codes apart: the values that a digit takes in a sweep.

use num_bigint::BigUint;

use crate::code::{Code, Digit};
use crate::families::mixed_radix::radices::Radices;

/// One of the three codes.
pub(crate) struct Sweeps {
    /// A digit's value, given its largest, whether its sweep is an odd one, and its moves in that sweep.
    /// `None` if each move adds 1 modulo the radix, so that a value does not tell where its sweep ends.
    pub value: Option<fn(Digit, bool, Digit) -> Digit>,
}

/// One digit at some rank.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Standing {
    pub value: Digit,
    pub moves: u32,
    pub is_odd: bool,
    pub at_end: bool,
    /// The step from here carries through it.
    pub turns: bool,
}

impl Standing {
    pub fn all(code: &Code, radices: &Radices, rank: &BigUint) -> Vec<Self> {
        let (word, mut turns) = (code.order().unrank(rank), true);
        let digit = |(j, place): (usize, &crate::families::mixed_radix::radices::Place)| {
            let at_end = place.moves + 1 == radices[j];
            turns &= at_end;
            Self { value: word[j], moves: place.moves, is_odd: place.sweeps.bit(0), at_end, turns }
        };
        radices.places(rank).iter().enumerate().map(digit).collect()
    }
}

/// For each digit, whether the step from `rank` carries through it. Ranks past the end start again.
pub(crate) fn carries(radices: &Radices, rank: &BigUint) -> Vec<bool> {
    let leading = radices.at_end(rank).iter().take_while(|&&at_end| at_end).count();
    (0..radices.len()).map(|j| j < leading).collect()
}
