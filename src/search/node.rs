//! One node of the batch search, as four 32-bit words and code without a branch.
//!
//! The set of free words is kept XORed with the current word. So the current word is always
//! element 0, and its neighbours and theirs are at fixed places, which constant masks pick out.

use super::halves::{DOWN, Halves, UP, class};
use super::job::{Job, Symmetry};
use super::packed_descents;
use crate::families::beckett::shape::Rule;

// The fields of `Node::state`, above the 6 bits of the word.
/// 3 bits: the number of ones in the word.
const WEIGHT: u32 = 6;
/// 3 bits: the number of bits used so far, for the sake of relabelling.
const LABELS: u32 = 9;
/// 3 bits for each of the last 6 bits set, the latest lowest. The queue is the latest WEIGHT.
const QUEUE: u32 = 12;

/// The elements below 32 that have one bit set, and two.
const SINGLES: u32 = 0x0001_0116;
const PAIRS: u32 = 0x0116_1668;
/// For each bit below 5, the elements below 32 that have it set.
const WITH_BIT: [u32; 5] = [0xaaaa_aaaa, 0xcccc_cccc, 0xf0f0_f0f0, 0xff00_ff00, 0xffff_0000];

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Elements 0 to 31 and 32 to 63 of the set of unvisited words and word 0.
    low: u32,
    high: u32,
    state: u32,
    /// Nibble k: the steps down from weight k that are left, not counting the one to word 0.
    descents: u32,
}

/// Nodes stored field by field, so that a vector holds one field of several.
/// The padding keeps the fields of one node out of the same cache set.
pub(super) struct Nodes<const N: usize>([([u32; N], [u32; 16]); 4]);

impl<const N: usize> Nodes<N> {
    pub fn new() -> Self {
        Self([([0; N], [0; 16]); 4])
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> Node {
        Node {
            low: self.0[0].0[i],
            high: self.0[1].0[i],
            state: self.0[2].0[i],
            descents: self.0[3].0[i],
        }
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, node: Node) {
        (self.0[0].0[i], self.0[1].0[i], self.0[2].0[i], self.0[3].0[i]) =
            (node.low, node.high, node.state, node.descents);
    }
}

/// What is the same for every node of a level.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The nibble of `descents` that is 0 once 11…1 is behind.
    top: u32,
    /// Until then, a lighter node cannot reach it in time.
    least_weight: u32,
    /// The bits that may be cleared without being the oldest: all or none.
    out_of_turn: u32,
    /// The moves that the prefix allows.
    allowed: u32,
    /// None at the root, whose neighbours have word 0 as their way in, and otherwise all.
    may_be_pendant: u32,
}

impl Limits {
    pub fn new(job: &Job, prefix: &[u8], step: usize) -> Self {
        Self {
            top: 15 << (4 * job.bits),
            least_weight: job
                .top_deadline()
                .map_or(0, |deadline| (step + job.bits).saturating_sub(deadline) as u32),
            out_of_turn: all_if(job.kind != Rule::Beckett),
            allowed: prefix.get(step).map_or(63, |bit| 1 << bit),
            may_be_pendant: all_if(step > 0),
        }
    }
}

#[inline(always)]
fn all_if(condition: bool) -> u32 {
    u32::from(condition).wrapping_neg()
}

impl Node {
    pub fn root(job: &Job) -> Self {
        let free = u64::MAX >> (64 - (1 << job.bits));
        let labels = if job.symmetry == Symmetry::None { 6 } else { 0 };
        Self {
            low: free as u32,
            high: (free >> 32) as u32,
            state: labels << LABELS,
            descents: packed_descents(job.bits),
        }
    }

    #[inline(always)]
    pub fn flipped(self, bit: u32) -> Self {
        let pattern = (0x00f0_ccaa_u32 >> (8 * bit % 32) & 255).wrapping_mul(0x0101_0101);
        let upper = pattern & all_if(bit < 3)
            | WITH_BIT[3] & all_if(bit == 3)
            | WITH_BIT[4] & all_if(bit == 4);
        let across =
            |half: u32| (half & upper) >> ((1 << bit) % 32) | (half & !upper) << ((1 << bit) % 32);
        let swap = (self.low ^ self.high) & all_if(bit == 5);

        let (down, weight) = (all_if(self.state >> bit & 1 == 1), self.state >> WEIGHT & 7);
        let counts = (self.state ^ 1 << bit) & ((1 << QUEUE) - 1);
        let labelled = u32::from(bit == self.state >> LABELS & 7) << LABELS;
        let raised =
            (counts + (1 << WEIGHT) + labelled) | (self.state >> QUEUE << 3 | bit) << QUEUE;
        let lowered = (self.state ^ 1 << bit).wrapping_sub(1 << WEIGHT);
        Self {
            low: across(self.low ^ swap) & !1,
            high: across(self.high ^ swap),
            state: lowered & down | raised & !down,
            descents: self.descents.wrapping_sub(1 << (4 * weight) & down),
        }
    }

    /// The set of bits that leave its first half a way to become the heavier.
    #[inline(always)]
    pub fn heavy_moves(self, halves: &Halves) -> u32 {
        let ways = halves.ways[class(self.state >> WEIGHT & 7, self.descents)];
        !self.state & all_if(ways & UP != 0) | self.state & all_if(ways & DOWN != 0)
    }

    /// The set of bits that may be flipped next.
    #[inline(always)]
    pub fn moves(self, limits: Limits) -> u32 {
        let (word, weight) = (self.state & 63, self.state >> WEIGHT & 7);
        let low = self.low;
        let near =
            low >> 1 & 3 | low >> 2 & 4 | low >> 5 & 8 | low >> 12 & 16 | (self.high & 1) << 5;
        let open = near & !(word & all_if(weight == 1));

        // The words two steps away. Those across bit 5 take the places of the neighbours.
        let far = low & PAIRS | self.high & SINGLES;
        let at_most_one = |set: u32| all_if(set & set.wrapping_sub(1) == 0);
        let cramped = (0..5).fold(at_most_one(far & SINGLES) & 32, |cramped, bit| {
            cramped | at_most_one(far & WITH_BIT[bit]) & 1 << bit
        });
        let pendant = cramped & open & limits.may_be_pendant;
        let next = (pendant | open & all_if(pendant == 0)) & at_most_one(pendant);

        let left = self.descents >> (4 * weight);
        let may_descend = all_if(left & 15 > u32::from(left & 0xf0 != 0));
        let oldest = 1 << (self.state >> (QUEUE - 3 + 3 * weight) & 7);
        let labels = (2 << (self.state >> LABELS & 7)) - 1;
        let legal = !word & labels | word & (oldest | limits.out_of_turn) & may_descend;
        let late = all_if(weight < limits.least_weight) & self.descents & limits.top;
        next & legal & limits.allowed & all_if(late == 0)
    }
}
