//! CatalanStrings (Qiu, Sawada and Williams, Algorithm 2), for any k: a digit's bound is its
//! slower neighbour plus k - 1.

use num_bigint::BigUint;

use crate::code::{Digit, Step};
use crate::families::growth::max_right::model::Sweeps;
use crate::families::growth::shape::Growth;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Catalan {
    pub sweeps: Sweeps,
    /// k - 1.
    pub slack: Digit,
}

impl Catalan {
    pub fn at(shape: &Growth, rank: &BigUint) -> Self {
        Self { sweeps: Sweeps::at(shape, rank), slack: shape.slack[0] }
    }
}

impl Iterator for Catalan {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let j = self.sweeps.focus.next_digit()?;
        Some(self.sweeps.advance(j, self.sweeps.word[j + 1] + self.slack))
    }
}
