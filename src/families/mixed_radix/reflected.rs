//! The reflected code: each digit sweeps up, then down, by steps of 1.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::radices::Radices;
use crate::code::{Code, Digit, Order, under};
use crate::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct Reflected(pub Radices);

impl Code {
    /// The reflected Gray code with these radices, digit 0 first.
    ///
    /// ```
    /// let code = loopless::Code::reflected(&[2, 5, 4, 2])?;
    /// assert_eq!(code.to_string(), "reflected --radices 2,4,5,2");
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn reflected(radices: &[u32]) -> Result<Self> {
        let radices = Radices::new(radices)?;
        Ok(Self::new("reflected", radices.arguments(), Reflected(radices)))
    }
}

impl Reflected {
    /// For each digit, whether its present sweep goes down.
    pub fn descending(&self, rank: &BigUint) -> Vec<bool> {
        self.0.places(rank).iter().map(|place| place.sweeps.bit(0)).collect()
    }

    /// The second-lowest digit of `word`'s rank that is not 0.
    #[cfg(feature = "generator")]
    pub fn outer_digit(&self, word: &[Digit]) -> Option<usize> {
        let (mut is_down, mut lowest, mut second) = (false, None, None);
        for (j, (&digit, &radix)) in word.iter().zip(self.0.iter()).enumerate().rev() {
            if digit != if is_down { radix as Digit - 1 } else { 0 } {
                (lowest, second) = (Some(j), lowest);
            }
            is_down ^= digit % 2 == 1;
        }
        second
    }
}

impl Order for Reflected {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        self.0.ranges()
    }

    fn count(&self) -> BigUint {
        self.0.count()
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        Ok(word.iter().zip(self.0.iter()).rev().fold(BigUint::ZERO, |sweeps, (&digit, &radix)| {
            let moves = if sweeps.bit(0) { radix - 1 - digit as u32 } else { digit as u32 };
            sweeps * radix + moves
        }))
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let places = self.0.places(rank).into_iter().zip(self.0.tops());
        places
            .map(
                |(at, top)| {
                    if at.sweeps.bit(0) { top - at.moves as Digit } else { at.moves as Digit }
                },
            )
            .collect()
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        self.0.tops().fold(vec![vec![]], |lower, top| {
            (0..=top).flat_map(|d| under(&lower, d % 2 == 0, &[d]).collect::<Vec<_>>()).collect()
        })
    }

    fn steps_by_one(&self) -> bool {
        true
    }
}

/// The code that the counter of `--count` walks, given its radix and its number of digits.
#[cfg(feature = "generator")]
pub(crate) fn counted(numbers: &[usize]) -> Option<Code> {
    Code::reflected(&vec![numbers[0] as u32; numbers[1]]).ok()
}
