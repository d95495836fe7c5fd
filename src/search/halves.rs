//! Searching for only one of each cycle and its reverse: the one whose first half is the heavier.
//!
//! Most starts of codes linger among the light words, so this drops far more than half of the tree.
//! The steps down from each weight say how many words of each weight a start has visited. So a table of
//! those counts says whether its first half can still become heavy enough.

use super::job::{Job, reversed};
use super::packed_descents;

/// What a word of each weight adds to its half. Any figures give the same results, and these, fitted
/// to a sample of the 6-bit tree, the fewest nodes. They are part of format version 2.
const HEFT: [i32; 7] = [0, -6, -6, -1, 0, 5, 1];
pub(super) const UP: u8 = 1;
pub(super) const DOWN: u8 = 2;
const KNOWN: u8 = 4;
pub(super) const CLASSES: usize = 1 << 20;

/// A node's place in the table, from its weight and the nibbles of the descents that it has left.
#[inline(always)]
pub(super) fn class(weight: u32, descents: u32) -> usize {
    (descents >> 8 << 3 | weight) as usize % CLASSES
}

/// For each class in the first half of a cycle, the ways that it may go on.
pub(super) struct Halves {
    pub ways: Box<[u8; CLASSES]>,
    pub middle: usize,
    /// The heft of all words.
    total: i32,
}

impl Halves {
    pub fn new(job: &Job) -> Self {
        let total = (0..1u32 << job.bits).map(|word| HEFT[word.count_ones() as usize]).sum();
        let ways = vec![0; CLASSES].try_into().expect("the length is right");
        let mut halves = Self { ways, middle: 1 << (job.bits - 1), total };
        halves.explore(0, 0, packed_descents(job.bits), 0);
        halves
    }

    /// Whether a start of `step` flips, whose words have the heft `sum`, can end heavy enough.
    fn explore(&mut self, step: usize, weight: u32, descents: u32, sum: i32) -> bool {
        if step == self.middle {
            return sum - HEFT[weight as usize] >= self.total - sum;
        }
        let index = class(weight, descents);
        if self.ways[index] == 0 {
            let [here, above] = [weight, weight + 1].map(|k| descents >> (4 * k) & 15);
            let mut to = |weight: u32, descents| {
                self.explore(step + 1, weight, descents, sum + HEFT[weight as usize])
            };
            let up = (weight == 0 || above > 0) && to(weight + 1, descents);
            let down =
                here > u32::from(above > 0) && to(weight - 1, descents - (1 << (4 * weight)));
            self.ways[index] = KNOWN | (UP * u8::from(up)) | (DOWN * u8::from(down));
        }
        self.ways[index] != KNOWN
    }
}

/// Calls `visit` with the codes of `job` that the cycle `flips` stands for. Where the halves tie, the
/// reverse is found by itself.
pub(super) fn unfold(job: &Job, flips: &[u8], mut visit: impl FnMut(&[u8])) {
    let (mut word, mut lead) = (0u32, 0);
    for (step, bit) in (1..).zip(flips) {
        word ^= 1 << bit;
        lead += HEFT[word.count_ones() as usize] * (flips.len() / 2).cmp(&step) as i32;
    }
    let reverse = (lead > 0).then(|| reversed(flips));
    let codes = [(lead >= 0).then_some(flips), reverse.as_deref()];
    codes.into_iter().flatten().filter(|flips| job.keeps(flips)).for_each(&mut visit);
}
