//! The paper's method: backtracking up to relabelling, with its pruning rules.

use std::ops::ControlFlow;

use super::job::{Job, Symmetry};
use super::{descents, neighbours};
use crate::code::Rule;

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

struct Search<'a, F> {
    job: &'a Job,
    prefix: &'a [u8],
    pruning: Pruning,
    deadline: usize,
    /// The number of flips at which to stop and report.
    length: usize,
    neighbours: [u64; 64],
    descents: [u8; 12],
    flips: [u8; 64],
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
    let deadline = job.top_deadline().filter(|_| pruning.reversal).unwrap_or(usize::MAX);
    let (neighbours, descents) = (neighbours(job.bits), descents(job.bits));
    let mut search = Search {
        job,
        prefix,
        pruning,
        deadline,
        length,
        neighbours,
        descents,
        flips: [0; 64],
        visit,
    };
    let unseen = u64::MAX >> (64 - (1 << job.bits)) & !1;
    let labels = if job.symmetry == Symmetry::None { job.bits } else { 0 };
    let _: ControlFlow<()> = match job.kind {
        Rule::Paths => search.extend::<false, false>(0, 0, unseen, 0, 0, labels),
        Rule::Cycles => search.extend::<true, false>(0, 0, unseen, 0, 0, labels),
        Rule::Beckett => search.extend::<true, true>(0, 0, unseen, 0, 0, labels),
    };
}

impl<F: FnMut(&[u8]) -> ControlFlow<()>> Search<'_, F> {
    /// `queue` has the set bits in its nibbles, the oldest lowest. `labels` bits have been used.
    fn extend<const CYCLE: bool, const QUEUE: bool>(
        &mut self,
        step: usize,
        word: usize,
        unseen: u64,
        queue: u32,
        weight: usize,
        labels: usize,
    ) -> ControlFlow<()> {
        if step == self.length || unseen == 0 {
            return self.report(step, word);
        }
        let mut next = self.neighbours[word % 64] & unseen;
        if CYCLE && self.pruning.pendant && step > 0 {
            let (mut rest, mut pendant) = (next, 0u64);
            while rest != 0 {
                let ways = self.neighbours[rest.trailing_zeros() as usize] & (unseen | 1);
                pendant |= u64::from(ways & ways.wrapping_sub(1) == 0) << rest.trailing_zeros();
                rest &= rest - 1;
            }
            if pendant & pendant.wrapping_sub(1) != 0 || self.neighbours[0] & unseen == 0 {
                return ControlFlow::Continue(());
            }
            next = if pendant == 0 { next } else { pendant };
        }
        if step + self.job.bits - weight > self.deadline
            && unseen >> ((1 << self.job.bits) - 1) != 0
        {
            return ControlFlow::Continue(());
        }
        let mut downs = if QUEUE { 1 << (queue & 15) } else { word };
        if CYCLE
            && self.pruning.euler
            && self.descents[weight] <= u8::from(self.descents[weight + 1] > 0)
        {
            downs = 0;
        }
        let open = (0..6).fold(0, |open, bit| open | (next >> ((word ^ 1 << bit) % 64) & 1) << bit)
            as usize;
        let mut moves = open
            & (word & downs | !word & ((2 << labels) - 1))
            & self.prefix.get(step).map_or(usize::MAX, |bit| 1 << bit);
        while moves != 0 {
            let bit = moves.trailing_zeros() as usize;
            moves &= moves - 1;
            self.flips[step % 64] = bit as u8;
            let (to, down) = (word ^ 1 << bit, word >> bit & 1);
            let queue = if down == 1 { queue >> 4 } else { queue | (bit as u32) << (4 * weight) };
            self.descents[weight] = self.descents[weight].wrapping_sub(down as u8);
            self.extend::<CYCLE, QUEUE>(
                step + 1,
                to,
                unseen ^ 1 << to,
                queue,
                weight + 1 - 2 * down,
                labels.max(bit + 1),
            )?;
            self.descents[weight] = self.descents[weight].wrapping_add(down as u8);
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
