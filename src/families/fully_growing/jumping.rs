//! The fully-growing cube for an odd number of digits, with one longer step in each shell.
//!
//! In shell m the slowest digit falls from m - 1 to -m and then jumps to m. The other digits,
//! an even number, walk their shell m to and fro, and their whole cube under -m and m.
//! A single digit goes 0, 1, -1, -2, 2, 3, -3 instead.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_integer::Integer;

use super::shape::FullyGrowing;
use super::shape::{cube, shell_of};
use crate::code::{Digit, Order, mirror, small, under};
use crate::error::Result;

/// Holds the code of all digits but the slowest.
#[derive(Clone, Debug)]
pub(crate) struct Jumping(pub FullyGrowing);

/// The side on which a single digit enters `shell`.
fn entry(shell: Digit) -> Digit {
    if shell % 2 == 1 { shell } else { -shell }
}

impl Order for Jumping {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        vec![-self.0.max..=self.0.max; self.0.digits + 1]
    }

    fn count(&self) -> BigUint {
        cube(self.0.max, self.0.digits + 1)
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        let (lower, top) = (self.0.digits, word[self.0.digits]);
        let shell = word.iter().map(|digit| digit.abs()).max().unwrap_or(0);
        if shell == 0 || lower == 0 {
            return Ok(cube(shell - 1, 1) + u8::from(top != entry(shell)));
        }
        let (inside, whole) = (cube(shell - 1, lower), cube(shell, lower));
        let (rank, edge) = (self.0.rank(&word[..lower])?, &whole - &inside);
        Ok(if top.abs() == shell {
            let slices = (2 * shell - 1) as u32 + u32::from(top > 0);
            &whole * slices + mirror(rank, &whole, top > 0)
        } else {
            let slices = (shell - 1 - top) as u32;
            cube(shell - 1, lower + 1)
                + &edge * slices
                + mirror(rank - inside, &edge, slices.is_even())
        })
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let lower = self.0.digits;
        let shell = shell_of(rank, lower + 1);
        if shell == 0 || lower == 0 {
            return vec![if rank.is_odd() { entry(shell) } else { -entry(shell) }; lower + 1];
        }
        let (inside, whole) = (cube(shell - 1, lower), cube(shell, lower));
        let (slices, within) = rank.div_rem(&whole);
        let (top, rank) = match small(&slices) as Digit - (2 * shell - 1) {
            0 => (-shell, mirror(within, &whole, false)),
            1 => (shell, within),
            _ => {
                let edge = whole - &inside;
                let (slices, within) = (rank - cube(shell - 1, lower + 1)).div_rem(&edge);
                (
                    shell - 1 - small(&slices) as Digit,
                    inside + mirror(within, &edge, slices.is_even()),
                )
            }
        };
        [self.0.unrank(&rank), vec![top]].concat()
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        let mut words = vec![vec![0; self.0.digits + 1]];
        let lower = self.0.definition();
        let size = |shell: Digit| (2 * shell as usize + 1).pow(self.0.digits as u32);
        for shell in 1..=self.0.max {
            if self.0.digits == 0 {
                words.extend([vec![entry(shell)], vec![-entry(shell)]]);
                continue;
            }
            for (slice, top) in (1 - shell..shell).rev().enumerate() {
                words.extend(under(&lower[size(shell - 1)..size(shell)], slice % 2 == 0, &[top]));
            }
            words.extend(under(&lower[..size(shell)], false, &[-shell]));
            words.extend(under(&lower[..size(shell)], true, &[shell]));
        }
        words
    }

    fn steps_by_one(&self) -> bool {
        false
    }
}
