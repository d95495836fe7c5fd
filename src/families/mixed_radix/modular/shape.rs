//! The modular code: each step adds 1 to one digit, modulo its radix.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::code::greedy::greedy;
use crate::code::{Code, Digit, Order, small};
use crate::error::Result;
use crate::families::mixed_radix::radices::Radices;

#[derive(Clone, Debug)]
pub(crate) struct Modular(pub Radices);

impl Code {
    /// The cyclic increment order with these radices, digit 0 first.
    ///
    /// ```
    /// let code = loopless::Code::modular(&[3, 2])?;
    /// assert_eq!(code.successor(&[2, 1])?, Some(vec![0, 1]));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn modular(radices: &[u32]) -> Result<Self> {
        let radices = Radices::new(radices)?;
        Ok(Self::new("modular", radices.arguments(), Modular(radices)))
    }
}

// A sweep is radix - 1 moves, so each one leaves the digit one lower than it found it.
impl Order for Modular {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        self.0.ranges()
    }

    fn count(&self) -> BigUint {
        self.0.count()
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        Ok(word.iter().zip(self.0.iter()).rev().fold(BigUint::ZERO, |sweeps, (&digit, &radix)| {
            &sweeps * radix + (sweeps + digit as u32) % radix
        }))
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let places = self.0.places(rank).into_iter().zip(self.0.iter());
        places
            .map(|(at, &radix)| (at.moves + radix - small(&(at.sweeps % radix)) as u32) % radix)
            .map(|digit| digit as Digit)
            .collect()
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        greedy(self.0.len(), |word, j| vec![(word[j] + 1) % self.0[j] as Digit], |_| true)
    }
}
