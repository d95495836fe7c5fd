//! Mixed radices, and the plain counting that every mixed-radix code is ranked by.

use std::ops::{Deref, RangeInclusive};

use num_bigint::BigUint;
use num_integer::Integer;

use crate::code::{Code, Digit, MAX_RADIX, check_digits, small, spell};
use crate::error::{Result, refuse};

/// Validated radices, digit 0 first.
#[derive(Clone, Debug)]
pub(crate) struct Radices(Vec<u32>);

/// Where one digit stands at some rank.
pub(crate) struct Place {
    /// The digit of the rank in these radices: the moves made in the present sweep.
    pub moves: u32,
    /// The number of sweeps completed, which is the rank of the slower digits.
    pub sweeps: BigUint,
}

impl Radices {
    /// Those of a code whose digits all start at 0.
    #[cfg(feature = "generator")]
    pub fn of(code: &Code) -> Self {
        Self(code.ranges().iter().map(|range| *range.end() as u32 + 1).collect())
    }

    pub fn new(radices: &[u32]) -> Result<Self> {
        check_digits(radices.len())?;
        if let Some(radix) = radices.iter().find(|radix| !(1..=MAX_RADIX).contains(radix)) {
            refuse!("radix {radix} is outside the limit: give radices from 1 to 65,536");
        }
        Ok(Self(radices.to_vec()))
    }

    pub fn arguments(&self) -> String {
        if self.iter().all(|&radix| radix == self[0]) {
            format!("--radix {} --digits {}", self[0], self.len())
        } else {
            format!("--radices {}", spell(self, ","))
        }
    }

    /// The largest value of each digit.
    pub fn tops(&self) -> impl Iterator<Item = Digit> {
        self.iter().map(|&radix| radix as Digit - 1)
    }

    pub fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        self.tops().map(|top| 0..=top).collect()
    }

    pub fn count(&self) -> BigUint {
        self.iter().map(|&radix| BigUint::from(radix)).product()
    }

    /// Each digit's place at `rank`. Ranks past the end count on as if there were more digits.
    pub fn places(&self, rank: &BigUint) -> Vec<Place> {
        let mut rest = rank.clone();
        let place = |&radix: &u32| {
            let (sweeps, moves) = rest.div_rem(&radix.into());
            rest.clone_from(&sweeps);
            Place { moves: small(&moves) as u32, sweeps }
        };
        self.iter().map(place).collect()
    }

    /// For each digit, whether it has finished its sweep at `rank`.
    pub fn at_end(&self, rank: &BigUint) -> Vec<bool> {
        self.places(rank)
            .iter()
            .zip(self.iter())
            .map(|(at, radix)| at.moves + 1 == *radix)
            .collect()
    }
}

impl Deref for Radices {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}

/// The code that `make` gives for the radices of `code` other than 1, if it has both kinds.
pub(crate) fn without_ones(code: &Code, make: fn(&[u32]) -> Result<Code>) -> Option<Code> {
    let radices: Vec<u32> =
        code.moving_digits().into_iter().map(|j| *code.ranges()[j].end() as u32 + 1).collect();
    (radices.len() < code.digits()).then(|| make(&radices).ok()).flatten()
}
