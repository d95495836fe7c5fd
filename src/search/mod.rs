//! Searching the space of binary Gray codes, Beckett-Gray codes among them (Sawada and Wong).
//! A code is the list of bits that it flips, starting from word 0.

mod backtrack;
mod batch;
mod beam;
mod census;
mod job;
mod node;
mod record;
#[cfg(test)]
mod tests;

pub(crate) use beam::{Found, find};
pub(crate) use census::{Method, run, stream};
pub(crate) use job::{Job, Symmetry};
pub(crate) use record::{Record, merge};

pub(crate) type Flips = Vec<u8>;

pub(crate) fn spell_flips(flips: &[u8]) -> String {
    flips.iter().map(|&bit| char::from(b'0' + bit)).collect()
}

/// Element `k`: the steps from weight `k` down to `k - 1` that every cycle takes.
fn descents(bits: usize) -> [u8; crate::code::MAX_BITS + 2] {
    std::array::from_fn(|k| {
        if k == 0 || k > bits { 0 } else { num_integer::binomial(bits - 1, k - 1) as u8 }
    })
}

/// For each word of a cube of up to 6 bits, its neighbours as a set.
fn neighbours(bits: usize) -> [u64; 64] {
    std::array::from_fn(|word| (0..bits.min(6)).map(|bit| 1 << (word ^ 1 << bit)).sum())
}
