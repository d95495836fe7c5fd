//! How the gated engine divides its digits.

use std::ops::Range;

use num_bigint::BigUint;

use crate::circuit::engine::ports::width_of;
use crate::code::{Digit, small};

/// The slow digits' flip-flops that may be clocked for each word, in quarters: in radix 2, and in any other.
const QUARTERS_CLOCKED: [u64; 2] = [2, 20];

/// Each number counts digits from digit 0.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The timer has the period of so many.
    pub timed: usize,
    /// The window lasts for one period of so many.
    pub window: usize,
    /// So many are in levels. The others are the slow digits.
    pub fast: usize,
}

/// A level is one digit, or up to three of radix 2.
fn starts_a_level(radices: &[u32], j: usize) -> bool {
    j.is_multiple_of(3) || radices[j] > 2 || radices[j - 1] > 2
}

pub(super) fn period(radices: &[u32]) -> u64 {
    radices.iter().map(|&radix| u64::from(radix)).product()
}

impl Layout {
    /// The fewest fast digits that keep the slow ones within their budget. `None` if that leaves under two slow ones.
    pub fn of(radices: &[u32]) -> Option<Self> {
        let (n, is_binary) = (radices.len(), radices.iter().all(|&radix| radix == 2));
        let borders = || (1..n).filter(|&j| starts_a_level(radices, j));
        let timed = borders().find(|&j| period(&radices[..j]) >= 3)?;
        let flip_flops = |radix: &u32| match is_binary {
            true => 2,
            false => 2 * width_of(*radix as Digit - 1) as u64 + 3,
        };
        (timed + 1..n - 1).find_map(|fast| {
            let is_long = |&j: &usize| period(&radices[..j]) >= (n - fast + 3) as u64;
            let window = borders().take_while(|&j| j < fast).find(is_long)?;
            let slow: u64 = radices[fast..].iter().map(flip_flops).sum();
            let budget = QUARTERS_CLOCKED[usize::from(!is_binary)] * period(&radices[window..fast]);
            (4 * slow <= budget).then_some(Self { timed, window, fast })
        })
    }

    /// Whether a run that starts at `rank` starts in a window.
    pub fn is_awake(&self, radices: &[u32], rank: &BigUint) -> bool {
        let words = period(&radices[..self.fast]);
        small(&(rank % words)) > words - period(&radices[..self.window])
    }

    /// The digits of each level.
    pub fn levels(&self, radices: &[u32]) -> Vec<Range<usize>> {
        let starts = (0..self.fast).filter(|&j| starts_a_level(radices, j));
        let borders = Vec::from_iter(starts.chain([self.fast]));
        borders.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }
}
