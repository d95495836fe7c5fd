//! The fully-growing cube (van Krieken, chapter 4): tuples of -max..=max, shell by shell.
//!
//! Shell m starts at its *entry*, where digit 0 is m and the others are m - 1. The slowest pair
//! first rewinds the snail path to (0, 0), then follows it to (m, m). At each place inside
//! ring m the faster digits walk their shell m less its entry; on ring m, their whole cube.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::snail;
use crate::code::{Digit, Order, mirror, root, small, under};
use crate::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct FullyGrowing {
    pub digits: usize,
    pub max: Digit,
}

/// The number of tuples in shells 0 to `shell`.
pub(crate) fn cube(shell: Digit, digits: usize) -> BigUint {
    BigUint::from((2 * shell + 1).max(0) as u32).pow(digits as u32)
}

/// The shell in which `rank` lies.
pub(crate) fn shell_of(rank: &BigUint, digits: usize) -> Digit {
    (root(rank, digits) + 1) / 2
}

impl Order for FullyGrowing {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        vec![-self.max..=self.max; self.digits]
    }

    fn count(&self) -> BigUint {
        cube(self.max, self.digits)
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        let (mut rank, mut shell) = (BigUint::ZERO, 0);
        for (level, pair) in word.chunks(2).enumerate() {
            let (pair, lower) = ([pair[0], pair[1]], 2 * level);
            let place = snail::index(pair);
            shell = shell.max(snail::ring(pair));
            if level == 0 || shell == 0 {
                rank = place.into();
                continue;
            }
            let (inside, whole) = (cube(shell - 1, lower), cube(shell, lower));
            let (inner, route) = (small(&cube(shell - 1, 2)), &whole - &inside - 1u8);
            let forwards = snail::is_even(pair);
            rank = if place >= inner {
                &whole * place + mirror(rank, &whole, forwards)
            } else if rank == inside {
                inside * inner + (inner - 1 - place)
            } else {
                let within = mirror(rank - &inside - 1u8, &route, forwards);
                (inside + 1u8) * inner + route * place + within
            };
        }
        Ok(rank)
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let (mut word, mut rank) = (vec![0; self.digits], rank.clone());
        for lower in (0..self.digits).step_by(2).rev() {
            if lower == 0 || rank.is_zero() {
                word[..2].copy_from_slice(&snail::at(small(&rank)));
                break;
            }
            let shell = shell_of(&rank, lower + 2);
            let (inside, whole) = (cube(shell - 1, lower), cube(shell, lower));
            let (inner, route) = (small(&cube(shell - 1, 2)), &whole - &inside - 1u8);
            let rewound = (&inside + 1u8) * inner;
            let place;
            if rank >= &whole * inner {
                let (slices, within) = rank.div_rem(&whole);
                (place, rank) = (small(&slices), mirror(within, &whole, slices.is_even()));
            } else if rank < rewound {
                (place, rank) = (small(&(rewound - 1u8 - rank)), inside);
            } else {
                let (slices, within) = (rank - rewound).div_rem(&route);
                place = small(&slices);
                rank = inside + 1u8 + mirror(within, &route, slices.is_even());
            }
            word[lower..lower + 2].copy_from_slice(&snail::at(place));
        }
        word
    }

    /// The construction of section 4.2.6.
    fn definition(&self) -> Vec<Vec<Digit>> {
        let size = |shell: Digit, digits: usize| (2 * shell as usize + 1).pow(digits as u32);
        let mut spiral = vec![[0, 0]];
        while spiral.len() < size(self.max, 2) {
            let mut pair = spiral[spiral.len() - 1];
            let (digit, change) = snail::stride(pair, true);
            pair[digit] += change;
            spiral.push(pair);
        }
        let plane = spiral.iter().map(|pair| pair.to_vec()).collect();
        (2..self.digits).step_by(2).fold(plane, |lower: Vec<Vec<Digit>>, digits| {
            let mut words = vec![vec![0; digits + 2]];
            for shell in 1..=self.max {
                let (entry, inner) = (size(shell - 1, digits), size(shell - 1, 2));
                let rewind = spiral[..inner].iter().rev();
                words.extend(rewind.map(|pair| [&lower[entry][..], pair].concat()));
                for (place, pair) in spiral[..size(shell, 2)].iter().enumerate() {
                    let from = if place < inner { entry + 1 } else { 0 };
                    words.extend(under(&lower[from..size(shell, digits)], place % 2 == 0, pair));
                }
            }
            words
        })
    }

    fn steps_by_one(&self) -> bool {
        true
    }
}
