//! One beam search for Beckett-Gray codes.
//!
//! All partial codes in the beam have the same length. Each step extends every one of them in
//! every way that the pendant and Euler tests allow, and keeps those whose unvisited words look
//! easiest to finish.

use rand::RngCore;
use rand_chacha::ChaCha8Rng;

use super::{Flips, descents, neighbours};
use crate::families::beckett::shape::MAX_BITS;

/// Codes of fewer bits come at once anyway, and each seed keeps its code.
const FLARED_FROM: usize = 9;
/// Scores are fixed-point, so that a seed gives the same code on every processor.
const ONE: f64 = 4096.0;
/// The most random noise on each move, and on each entry of a beam's table of worths.
const NOISE: u32 = 400;

/// What an unvisited word adds to the score, by its weight and its usable neighbours.
///
/// Words with many neighbours are easy to visit later, which keeps the unvisited ones together.
/// Heavy words are worth less, so the search clears them first and ends among the light ones,
/// near word 0. The constants were fitted by an evolution strategy to the length reached.
fn worth(bits: usize, weight: usize, degree: usize) -> i32 {
    let height = weight as f64 - bits as f64 / 2.0;
    let ease = (degree as f64 - 1.19).max(0.0).sqrt()
        * 2.0
        * (1.0 - 0.16 * height - 0.035 * height * height);
    let place = 0.46 * height.abs() - 0.26 * height - 0.06 * height * height;
    let forced = if degree == 2 { 0.58 } else { 0.0 };
    if degree < 2 { 0 } else { (ONE * (ease + place - forced)) as i32 }
}

/// The cost of using up a neighbour of word 0 when `left` of them are unvisited.
fn homecoming(left: u32) -> i32 {
    (ONE / (f64::from(left) - 0.9)) as i32
}

#[derive(Clone, Copy)]
struct Node<const LIMBS: usize> {
    /// The unvisited words, and word 0, to which the cycle returns.
    free: [u64; LIMBS],
    /// The bits in the order in which they were set, the latest in the lowest nibble.
    queue: u64,
    descents: [u16; MAX_BITS + 2],
    score: i32,
    word: u16,
    labels: u8,
    /// The unvisited neighbours of word 0.
    ways_home: u8,
}

impl<const LIMBS: usize> Node<LIMBS> {
    #[inline(always)]
    fn is_free(&self, word: usize) -> u32 {
        (self.free[(word >> 6) % LIMBS] >> (word % 64) & 1) as u32
    }

    #[inline(always)]
    fn flipped(mut self, bit: u32) -> Self {
        let weight = self.word.count_ones() as usize;
        self.word ^= 1 << bit;
        self.free[usize::from(self.word >> 6) % LIMBS] &= !(1 << (self.word % 64));
        self.ways_home -= u8::from(self.word.is_power_of_two());
        if self.word >> bit & 1 == 1 {
            self.queue = self.queue << 4 | u64::from(bit);
            self.labels = self.labels.max(bit as u8 + 1);
        } else {
            self.descents[weight] -= 1;
        }
        self
    }
}

/// A move: its score, and a link that has its parent's index above its bit.
type Candidate = (i32, u32);

struct Beam {
    bits: usize,
    near: [u64; 64],
    worth: [[i32; 16]; 16],
    homecoming: [i32; 16],
}

impl Beam {
    fn new(bits: usize, random: &mut ChaCha8Rng) -> Self {
        let mut noisy =
            |weight, degree| worth(bits, weight, degree) + (random.next_u32() % NOISE) as i32;
        let worth =
            std::array::from_fn(|weight| std::array::from_fn(|degree| noisy(weight, degree)));
        Self {
            bits,
            near: neighbours(bits),
            worth,
            homecoming: std::array::from_fn(|left| homecoming(left as u32)),
        }
    }

    #[inline(always)]
    fn offer<const LIMBS: usize>(
        &self,
        node: &Node<LIMBS>,
        index: usize,
        random: &mut ChaCha8Rng,
        candidates: &mut Vec<Candidate>,
    ) {
        let (word, weight) = (usize::from(node.word), node.word.count_ones() as usize);
        let (mut score, mut own, mut open, mut pendant) = (node.score, [0; MAX_BITS], 0u32, 0u32);
        for (bit, own) in own.iter_mut().enumerate().take(self.bits) {
            let next = word ^ 1 << bit;
            let free = node.is_free(next) & u32::from(next != 0);
            let far: u32 = (0..LIMBS.ilog2()).map(|high| node.is_free(next ^ 64 << high)).sum();
            let degree = ((self.near[next % 64] & node.free[(next >> 6) % LIMBS]).count_ones()
                + far) as usize;
            // Every neighbour loses this word as a way in.
            let worth = &self.worth[(weight + 1 - 2 * (word >> bit & 1)) % 16];
            *own = worth[degree % 16];
            score += free as i32 * (*own - worth[(degree + 1) % 16]);
            open |= (free & u32::from(degree > 0)) << bit;
            pendant |= (free & u32::from(degree < 2)) << bit;
        }
        if pendant & pendant.wrapping_sub(1) != 0 || node.ways_home == 0 {
            return;
        }
        let may_descend = node.descents[weight] > u16::from(node.descents[weight + 1] > 0);
        let oldest = if may_descend { 1 << (node.queue >> (4 * (weight - 1)) & 15) } else { 0 };
        let mut moves = open
            & (!(word as u32) & ((2 << node.labels) - 1) | oldest)
            & if pendant == 0 { u32::MAX } else { pendant };
        while moves != 0 {
            let bit = moves.trailing_zeros();
            moves &= moves - 1;
            let homecoming = if (word ^ 1 << bit).is_power_of_two() {
                self.homecoming[usize::from(node.ways_home)]
            } else {
                0
            };
            let noise = (random.next_u32() % NOISE) as i32;
            candidates
                .push((score - own[bit as usize] - homecoming + noise, (index as u32) << 4 | bit));
        }
    }

    /// A long beam mostly dies in its last steps, so it starts narrow and ends six times as wide as its mean.
    fn width_at(&self, step: usize, mean: usize) -> usize {
        if self.bits < FLARED_FROM {
            return mean;
        }
        let root = (1.03 - step as f64 / f64::from(1 << self.bits)).sqrt();
        (mean as f64 / (2.365 * root * root.sqrt())) as usize
    }

    fn run<const LIMBS: usize>(
        &self,
        width: usize,
        random: &mut ChaCha8Rng,
        stop: &dyn Fn() -> bool,
    ) -> Vec<Flips> {
        let free = [u64::MAX >> 64usize.saturating_sub(1 << self.bits); LIMBS];
        let root = Node {
            free,
            queue: 0,
            descents: descents(self.bits),
            score: 0,
            word: 0,
            labels: 0,
            ways_home: self.bits as u8,
        };
        let (mut beam, mut next, mut candidates, mut links) =
            (vec![root], vec![], vec![], Vec::<Vec<u32>>::new());
        while links.len() + 1 < 1 << self.bits && !stop() {
            candidates.clear();
            beam.iter()
                .enumerate()
                .for_each(|(index, node)| self.offer(node, index, random, &mut candidates));
            // The scores alone would lead most seeds to one code, so each beam opens at random.
            if links.len() < 2 * self.bits && !candidates.is_empty() {
                candidates = vec![candidates[random.next_u32() as usize % candidates.len()]];
            }
            let width = self.width_at(links.len(), width);
            if candidates.len() > width {
                let mut scores: Vec<i32> =
                    candidates.iter().map(|candidate| -candidate.0).collect();
                let least = -*scores.select_nth_unstable(width).1;
                candidates.retain(|candidate| candidate.0 > least);
            }
            let Some(&(level, _)) = candidates.first() else { break };
            next.clear();
            next.extend(candidates.iter().map(|&(score, link)| Node {
                score: score - level,
                ..beam[link as usize >> 4].flipped(link & 15)
            }));
            links.push(candidates.iter().map(|candidate| candidate.1).collect());
            std::mem::swap(&mut beam, &mut next);
        }
        let trace = |mut index: usize, last: Option<u8>| {
            let mut flips = Flips::from_iter(last);
            for level in links.iter().rev() {
                flips.push(level[index] as u8 & 15);
                index = level[index] as usize >> 4;
            }
            flips.reverse();
            flips
        };
        let ends = beam.iter().map(|node| node.word).enumerate();
        let closing =
            ends.filter(|end| links.len() + 1 == 1 << self.bits && end.1.is_power_of_two());
        let codes: Vec<Flips> =
            closing.map(|(index, word)| trace(index, Some(word.ilog2() as u8))).collect();
        if codes.is_empty() { vec![trace(0, None)] } else { codes }
    }
}

/// The codes that a beam of `width` closes; or else the longest start that it reaches before `stop`.
pub(super) fn search(
    bits: usize,
    width: usize,
    random: &mut ChaCha8Rng,
    stop: &dyn Fn() -> bool,
) -> Vec<Flips> {
    let runs = [
        Beam::run::<1>,
        Beam::run::<2>,
        Beam::run::<4>,
        Beam::run::<8>,
        Beam::run::<16>,
        Beam::run::<32>,
        Beam::run::<64>,
    ];
    runs[bits.saturating_sub(6)](&Beam::new(bits, random), width, random, stop)
}
