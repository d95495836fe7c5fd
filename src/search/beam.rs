//! Finding one Beckett-Gray code, by beam search.
//!
//! All partial codes in the beam have the same length. Each step extends every one of them in
//! every way that the pendant and Euler tests allow, and keeps those whose unvisited words look
//! easiest to finish. A beam that dies out is tried again, wider, with other random noise.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::backtrack::{Pruning, extensions};
use super::{Flips, Job, Symmetry, descents, neighbours};
use crate::code::{MAX_BITS, Rule, first_fault};
use crate::error::{Result, fail};

/// Up to this many bits a full search is instant, so a search that finds nothing is a proof.
const SEARCHED_IN_FULL: usize = 4;
const FIRST_WIDTH: f64 = 200.0;
const WIDENING: f64 = 1.5;
/// Each step of each partial code keeps a 4-byte link, so this bounds a thread's memory.
const MOST_LINKS: usize = 1 << 27;
/// Scores are fixed-point, so that a seed gives the same code on every processor.
const ONE: f64 = 4096.0;
/// The most random noise on each move, and on each entry of a beam's table of worths.
const NOISE: u32 = 400;

pub(crate) enum Found {
    Code(Flips),
    NoneExists,
    /// The longest start of a code when time ran out.
    Partial(Flips),
}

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
    descents: [u8; MAX_BITS + 2],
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
        let may_descend = node.descents[weight] > u8::from(node.descents[weight + 1] > 0);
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

    /// The longest start of a code that one beam reaches before `stop`; a whole code if it closes.
    fn run<const LIMBS: usize>(
        &self,
        width: usize,
        random: &mut ChaCha8Rng,
        stop: &dyn Fn() -> bool,
    ) -> Flips {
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
        let closing = beam
            .iter()
            .position(|node| links.len() + 1 == 1 << self.bits && node.word.is_power_of_two());
        let (mut index, mut flips) = (
            closing.unwrap_or(0),
            Flips::from_iter(closing.map(|index| beam[index].word.ilog2() as u8)),
        );
        for level in links.iter().rev() {
            flips.push(level[index] as u8 & 15);
            index = level[index] as usize >> 4;
        }
        flips.reverse();
        flips
    }
}

/// Searches on every thread of the current pool. `progress` is told the longest length so far.
pub(crate) fn find(
    bits: usize,
    seed: u64,
    time_limit: Option<Duration>,
    progress: &(dyn Fn(usize) + Sync),
) -> Result<Found> {
    if bits <= SEARCHED_IN_FULL {
        let (job, mut found) = (
            Job {
                kind: Rule::Beckett,
                bits,
                symmetry: Symmetry::Relabel,
                prefix: vec![],
                list: true,
            },
            Found::NoneExists,
        );
        extensions(&job, &[], 1 << bits, Pruning::ALL, |flips| {
            found = Found::Code(flips.to_vec());
            ControlFlow::Break(())
        });
        return Ok(found);
    }
    let (started, attempts, done, best) =
        (Instant::now(), AtomicU64::new(0), AtomicBool::new(false), Mutex::new(Flips::new()));
    let stop = || {
        done.load(Ordering::Relaxed) || time_limit.is_some_and(|limit| started.elapsed() >= limit)
    };
    rayon::broadcast(|thread| {
        while !stop() {
            let (attempt, mut random) =
                (attempts.fetch_add(1, Ordering::Relaxed), ChaCha8Rng::seed_from_u64(seed));
            random.set_stream(attempt);
            let beam = Beam::new(bits, &mut random);
            let widest = (MOST_LINKS >> bits.max(8)) / thread.num_threads().div_ceil(8);
            let width =
                ((FIRST_WIDTH * WIDENING.powi(attempt.min(100) as i32)) as usize).min(widest);
            let run =
                [Beam::run::<1>, Beam::run::<2>, Beam::run::<4>, Beam::run::<8>, Beam::run::<16>]
                    [bits.saturating_sub(6)];
            let (flips, mut best) =
                (run(&beam, width, &mut random, &stop), best.lock().expect("no thread panics"));
            if flips.len() > best.len() {
                done.store(flips.len() == 1 << bits, Ordering::Relaxed);
                *best = flips;
            }
            progress(best.len());
        }
    });
    let best = best.into_inner().expect("no thread panics");
    if let Some(fault) = first_fault(Rule::Beckett, bits, &best) {
        fail!("the search made a wrong code, which is a fault in loopless: {fault}");
    }
    Ok(if best.len() == 1 << bits { Found::Code(best) } else { Found::Partial(best) })
}
