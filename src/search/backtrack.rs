//! The paper's method: backtracking up to relabelling, with its pruning rules.

use std::ops::ControlFlow;

use num_traits::PrimInt;

use super::descents;
use super::job::{Job, MAX_BITS, Symmetry};
use crate::families::beckett::shape;
use crate::families::beckett::shape::Rule;

/// The rules that cut the search short. None of them changes its results.
#[derive(Clone, Copy)]
pub(super) struct Pruning {
    /// A neighbour with only one other way in or out has to be visited next.
    pub pendant: bool,
    /// The last step down from a weight waits until nothing above it is left.
    pub euler: bool,
    /// With reversal, give up once 11…1 cannot be reached by the middle.
    pub reversal: bool,
}

impl Pruning {
    pub const ALL: Self = Self { pendant: true, euler: true, reversal: true };
    pub const NONE: Self = Self { pendant: false, euler: false, reversal: false };
}

const WORDS: usize = 1 << MAX_BITS;

/// `S` is a set of words.
struct Search<'a, S, F> {
    job: &'a Job,
    prefix: &'a [u8],
    pruning: Pruning,
    deadline: usize,
    /// The number of flips at which to stop and report.
    length: usize,
    neighbours: [S; WORDS],
    descents: [u16; shape::MAX_BITS + 2],
    flips: [u8; WORDS],
    visit: F,
}

/// Calls `visit`, in rising order, with each list of `length` flips that starts with `prefix`,
/// obeys the job's rule and survives the pruning. Whole codes also obey the job's symmetry.
pub(super) fn extensions(
    job: &Job,
    prefix: &[u8],
    length: usize,
    pruning: Pruning,
    visit: impl FnMut(&[u8]) -> ControlFlow<()>,
) {
    match job.bits {
        ..=6 => search::<u64>(job, prefix, length, pruning, visit),
        _ => search::<u128>(job, prefix, length, pruning, visit),
    }
}

/// The bits of a word in a set of type `S`.
const fn bits<S>() -> usize {
    (8 * size_of::<S>()).ilog2() as usize
}

fn only<S: PrimInt>(word: usize) -> S {
    S::one() << (word % (1 << bits::<S>()))
}

fn has_several<S: PrimInt>(set: S) -> bool {
    set & set.saturating_sub(S::one()) != S::zero()
}

fn search<S: PrimInt>(
    job: &Job,
    prefix: &[u8],
    length: usize,
    pruning: Pruning,
    visit: impl FnMut(&[u8]) -> ControlFlow<()>,
) {
    let deadline = job.top_deadline().filter(|_| pruning.reversal).unwrap_or(usize::MAX);
    let around =
        |word: usize| (0..job.bits).fold(S::zero(), |set, bit| set | only(word ^ 1 << bit));
    let (neighbours, descents) = (std::array::from_fn(around), descents(job.bits));
    let mut search = Search {
        job,
        prefix,
        pruning,
        deadline,
        length,
        neighbours,
        descents,
        flips: [0; WORDS],
        visit,
    };
    let unseen = S::max_value() >> ((1 << bits::<S>()) - (1 << job.bits)) & !S::one();
    let labels = if job.symmetry == Symmetry::None { job.bits } else { 0 };
    let _: ControlFlow<()> = match job.kind {
        Rule::Paths => search.extend::<false, false>(0, 0, unseen, 0, 0, labels),
        Rule::Cycles => search.extend::<true, false>(0, 0, unseen, 0, 0, labels),
        Rule::Beckett => search.extend::<true, true>(0, 0, unseen, 0, 0, labels),
    };
}

impl<S: PrimInt, F: FnMut(&[u8]) -> ControlFlow<()>> Search<'_, S, F> {
    /// `queue` has the set bits in its nibbles, the oldest lowest. `labels` bits have been used.
    fn extend<const CYCLE: bool, const QUEUE: bool>(
        &mut self,
        step: usize,
        word: usize,
        unseen: S,
        queue: u32,
        weight: usize,
        labels: usize,
    ) -> ControlFlow<()> {
        if step == self.length || unseen.is_zero() {
            return self.report(step, word);
        }
        let mut next = self.neighbours[word % WORDS] & unseen;
        if CYCLE && self.pruning.pendant && step > 0 {
            let (mut rest, mut pendant) = (next, S::zero());
            while !rest.is_zero() {
                let near = rest.trailing_zeros() as usize;
                let ways = self.neighbours[near % WORDS] & (unseen | S::one());
                pendant = pendant | if has_several(ways) { S::zero() } else { only(near) };
                rest = rest & (rest - S::one());
            }
            if has_several(pendant) || (self.neighbours[0] & unseen).is_zero() {
                return ControlFlow::Continue(());
            }
            next = if pendant.is_zero() { next } else { pendant };
        }
        if step + self.job.bits - weight > self.deadline
            && !(unseen >> ((1 << self.job.bits) - 1)).is_zero()
        {
            return ControlFlow::Continue(());
        }
        let mut downs = if QUEUE { 1 << (queue & 15) } else { word };
        if CYCLE
            && self.pruning.euler
            && self.descents[weight] <= u16::from(self.descents[weight + 1] > 0)
        {
            downs = 0;
        }
        let is_open = |bit: usize| usize::from(!(next & only(word ^ 1 << bit)).is_zero());
        let open = (0..bits::<S>()).fold(0, |open, bit| open | is_open(bit) << bit);
        let mut moves = open
            & (word & downs | !word & ((2 << labels) - 1))
            & self.prefix.get(step).map_or(usize::MAX, |bit| 1 << bit);
        while moves != 0 {
            let bit = moves.trailing_zeros() as usize;
            moves &= moves - 1;
            self.flips[step % WORDS] = bit as u8;
            let (to, down) = (word ^ 1 << bit, word >> bit & 1);
            let queue = if down == 1 { queue >> 4 } else { queue | (bit as u32) << (4 * weight) };
            self.descents[weight] = self.descents[weight].wrapping_sub(down as u16);
            self.extend::<CYCLE, QUEUE>(
                step + 1,
                to,
                unseen ^ only(to),
                queue,
                weight + 1 - 2 * down,
                labels.max(bit + 1),
            )?;
            self.descents[weight] = self.descents[weight].wrapping_add(down as u16);
        }
        ControlFlow::Continue(())
    }

    #[cold]
    fn report(&mut self, step: usize, word: usize) -> ControlFlow<()> {
        if step < self.length {
            if !word.is_power_of_two() {
                return ControlFlow::Continue(());
            }
            self.flips[step] = word.ilog2() as u8;
        }
        let (flips, whole) =
            (&self.flips[..self.length], self.length == self.job.kind.length(self.job.bits));
        let wanted = flips.starts_with(self.prefix) && (!whole || self.job.keeps(flips));
        if wanted { (self.visit)(flips) } else { ControlFlow::Continue(()) }
    }
}
