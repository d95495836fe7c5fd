//! The half-growing cube (van Krieken, chapter 3): tuples of 0..=max, shell by shell.
//!
//! Shell m holds the tuples whose largest digit is m. In it the slowest digit sweeps between
//! 0 and m. While it is m the others walk their whole cube, and otherwise their own shell m.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::code::{
    Code, Digit, ENDLESS, MAX_RADIX, Order, check_digits, mirror, root, small, under,
};
use crate::error::{Result, refuse};

#[derive(Clone, Debug)]
pub(crate) struct HalfGrowing {
    pub digits: usize,
    pub max: Digit,
    /// The order of section 3.3.1, in which the fastest digit leaves 0 first.
    pub variant: bool,
}

impl Code {
    /// Tuples of 0 to `max`, those with a smaller largest digit first.
    ///
    /// ```
    /// let code = loopless::Code::half_growing(2, 3)?;
    /// assert_eq!(code.successor(&[0, 0])?, Some(vec![0, 1]));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn half_growing(digits: usize, max: u32) -> Result<Self> {
        HalfGrowing::code(digits, Some(max), false)
    }

    /// The alternative order of [`Code::half_growing`].
    ///
    /// ```
    /// let code = loopless::Code::half_growing_variant(2, 3)?;
    /// assert_eq!(code.successor(&[0, 0])?, Some(vec![1, 0]));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn half_growing_variant(digits: usize, max: u32) -> Result<Self> {
        HalfGrowing::code(digits, Some(max), true)
    }
}

/// Checks the shape of a growing cube, and spells it as arguments.
pub(crate) fn cube_shape(digits: usize, max: Option<u32>, limit: u32) -> Result<(Digit, String)> {
    check_digits(digits)?;
    match max {
        Some(max) if max > limit => {
            refuse!("max {max} is past the limit of 16 bits: give at most {limit}")
        }
        Some(max) => Ok((max as Digit, format!("--digits {digits} --max {max}"))),
        None => Ok((ENDLESS, format!("--digits {digits}"))),
    }
}

fn cube(side: Digit, digits: usize) -> BigUint {
    BigUint::from(side as u32).pow(digits as u32)
}

impl HalfGrowing {
    pub fn code(digits: usize, max: Option<u32>, variant: bool) -> Result<Code> {
        let (max, arguments) = cube_shape(digits, max, MAX_RADIX - 1)?;
        let arguments = if variant { arguments + " --variant" } else { arguments };
        Ok(Code::new("half-growing", arguments, Self { digits, max, variant }))
    }

    /// Whether the slowest digit climbs when `shell` is walked forwards.
    pub fn climbs(&self, shell: Digit) -> bool {
        (shell % 2 == 1) == self.variant
    }

    /// Whether the faster digits go the same way as the whole while the slowest is `digit`.
    pub fn keeps_direction(&self, digit: Digit) -> bool {
        (digit % 2 == 1) != self.variant
    }
}

impl Order for HalfGrowing {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        vec![0..=self.max; self.digits]
    }

    fn count(&self) -> BigUint {
        cube(self.max + 1, self.digits)
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        let (mut rank, mut shell) = (BigUint::from(word[0] as u32), word[0]);
        for (lower, &digit) in word.iter().enumerate().skip(1) {
            shell = shell.max(digit);
            let (inside, whole) = (cube(shell, lower), cube(shell + 1, lower));
            let edge = &whole - &inside;
            let (slice, within) =
                if digit == shell { (&whole, rank) } else { (&edge, rank - &inside) };
            let slices_before = match shell - digit {
                _ if self.climbs(shell) => &edge * digit as u32,
                0 => BigUint::ZERO,
                above => &edge * (above as u32 - 1) + &whole,
            };
            let within = mirror(within, slice, self.keeps_direction(digit));
            rank = inside * shell as u32 + slices_before + within;
        }
        Ok(rank)
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let (mut word, mut rank) = (vec![0; self.digits], rank.clone());
        let mut shell = root(&rank, self.digits);
        for lower in (1..self.digits).rev() {
            let (inside, whole) = (cube(shell, lower), cube(shell + 1, lower));
            let edge = &whole - &inside;
            let (edges, offset) = (&edge * shell as u32, rank - &inside * shell as u32);
            let (digit, within) = match self.climbs(shell) {
                true if offset >= edges => (shell, offset - edges),
                false if offset < whole => (shell, offset),
                true => (small(&(&offset / &edge)) as Digit, offset % &edge),
                false => {
                    let (slices, within) = (offset - &whole).div_rem(&edge);
                    (shell - 1 - small(&slices) as Digit, within)
                }
            };
            word[lower] = digit;
            if digit == shell {
                rank = mirror(within, &whole, self.keeps_direction(digit));
                shell = root(&rank, lower);
            } else {
                rank = inside + mirror(within, &edge, self.keeps_direction(digit));
            }
        }
        word[0] = shell;
        word
    }

    /// The construction of section 3.2.4.
    fn definition(&self) -> Vec<Vec<Digit>> {
        let line = (0..=self.max).map(|digit| vec![digit]).collect();
        (1..self.digits as u32).fold(line, |lower: Vec<Vec<Digit>>, dimension| {
            let size = |side: Digit| (side as usize).pow(dimension);
            let mut words = vec![];
            for shell in 0..=self.max {
                for slice in 0..=shell {
                    let digit = if self.climbs(shell) { slice } else { shell - slice };
                    let from = if digit == shell { 0 } else { size(shell) };
                    let route = &lower[from..size(shell + 1)];
                    words.extend(under(route, self.keeps_direction(digit), &[digit]));
                }
            }
            words
        })
    }

    fn steps_by_one(&self) -> bool {
        true
    }
}
