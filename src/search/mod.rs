//! Searching the space of binary Gray codes, Beckett-Gray codes among them (Sawada and Wong).
//! A code is the list of bits that it flips, starting from word 0.

mod backtrack;
mod batch;
mod beam;
mod census;
mod collect;
mod estimate;
mod halves;
mod job;
mod node;
mod record;
#[cfg(test)]
mod tests;

pub(crate) use crate::families::beckett::shape::spell_flips;
pub(crate) use census::{Method, run, stream};
pub(crate) use collect::{Ending, Hunt};
pub(crate) use estimate::{Effort, estimate};
pub(crate) use job::{Job, Symmetry};
pub(crate) use record::{Record, merge};

pub(crate) type Flips = Vec<u8>;

/// Element `k`: the steps from weight `k` down to `k - 1` that every cycle takes.
fn descents(bits: usize) -> [u16; crate::families::beckett::shape::MAX_BITS + 2] {
    std::array::from_fn(|k| {
        if k == 0 || k > bits { 0 } else { num_integer::binomial(bits - 1, k - 1) as u16 }
    })
}

/// The same for up to 6 bits, a nibble each, without the step to word 0.
fn packed_descents(bits: usize) -> u32 {
    descents(bits).iter().take(7).rev().fold(0, |all, &left| all << 4 | u32::from(left)) & !0xf0
}

/// For each word of a cube of up to 6 bits, its neighbours as a set.
fn neighbours(bits: usize) -> [u64; 64] {
    std::array::from_fn(|word| (0..bits.min(6)).map(|bit| 1 << (word ^ 1 << bit)).sum())
}
