//! How many ways a restricted growth string can go on, by dynamic programming over states.
//!
//! The *layer* of digit j has, for each state that digit j can leave, the number of ways to choose
//! the faster digits. It follows from the layer of digit j - 1. Ranking needs the layers from the
//! slowest digit down, and they do not all fit in memory, so most are worked out again when needed,
//! for only the states that the digits chosen so far can still lead to.

use std::ops::{Range, RangeInclusive};

use num_bigint::BigUint;
#[cfg(feature = "generator")]
use rayon::prelude::*;

use super::bounds::Bounds;
use super::shape::{Growth, Statistic};
use super::tables::{Kept, Layer, product};
use crate::code::Digit;

/// A layer is kept for every so many digits, or for fewer if that would take more bytes than this.
const KEPT_EVERY: usize = 16;
const KEPT_BYTES: u64 = 1 << 27;
/// Fewer states than this are not worth a second thread.
const STATES_PER_THREAD: usize = 2048;

/// Consecutive digits, `length` of them, that lead to the states `first..=last`:
/// all to the same one, or each to its own.
pub(crate) struct DigitRun {
    pub first: usize,
    pub last: usize,
    pub length: u32,
}

/// Is given a digit's position, the state that it meets and its layer. Returns the digit.
type Choose<'a> = &'a mut dyn FnMut(usize, usize, &Layer) -> Digit;

impl Growth {
    pub(crate) fn runs(
        &self,
        state: usize,
        low: Digit,
        high: Digit,
    ) -> impl Iterator<Item = DigitRun> {
        let (knee, ceiling) = (self.statistic.knee(state), self.statistic.ceiling());
        let parts = [
            (low, high.min(knee)),
            (low.max(knee + 1), high.min(ceiling)),
            (low.max(ceiling + 1), high),
        ];
        parts.into_iter().filter(|(low, high)| low <= high).map(move |(low, high)| DigitRun {
            first: self.statistic.after(state, low),
            last: self.statistic.after(state, high),
            length: (high - low + 1) as u32,
        })
    }

    /// The number of strings that go on from `state` with a digit in `low..=high`.
    pub(crate) fn ways(&self, layer: &Layer, state: usize, low: Digit, high: Digit) -> BigUint {
        let ways = |run: DigitRun| {
            let sum = layer.sum(run.first, run.last);
            if run.first == run.last { sum * run.length } else { sum }
        };
        self.runs(state, low, high).map(ways).reduce(|sum, more| sum + more).unwrap_or_default()
    }

    /// For each of `digits`, the states that it can leave if the slowest of them meets `state`.
    pub(crate) fn reach(&self, digits: Range<usize>, state: usize) -> Vec<RangeInclusive<usize>> {
        let lowest = self.statistic.after(state, 0);
        let climb = |highest: &mut usize, j| {
            *highest = self.statistic.after(*highest, self.bound(j, *highest));
            Some(lowest..=*highest)
        };
        let mut reach: Vec<_> = digits.rev().scan(state, climb).collect();
        reach.reverse();
        reach
    }

    /// The layer of digit `j` for `states`, given the layer of the digit below if there is one.
    fn layer(&self, j: usize, states: &RangeInclusive<usize>, below: Option<&Layer>) -> Layer {
        if self.statistic == Statistic::Latest {
            let (k, digits) = (self.slack[0] as u64 + 1, j as u64 + 1);
            return Layer::Raney { k, digits, factorial: product(1..digits + 1) };
        }
        let ways = |state| match below {
            Some(below) => self.ways(below, state, 0, self.bound(j - 1, state)),
            None => 1u8.into(),
        };
        let (first, mut sums) = (*states.start(), vec![BigUint::ZERO]);
        match first..states.end() + 1 {
            #[cfg(feature = "generator")]
            many if many.len() >= 2 * STATES_PER_THREAD => {
                sums.par_extend(many.into_par_iter().with_min_len(STATES_PER_THREAD).map(ways))
            }
            few => sums.extend(few.map(ways)),
        }
        for i in 1..sums.len() {
            let (before, rest) = sums.split_at_mut(i);
            rest[0] += &before[i - 1];
        }
        Layer::Table { first, sums }
    }

    pub(crate) fn kept(&self) -> &Kept {
        self.memory.kept.get_or_init(|| {
            let (n, state) = (self.slack.len(), self.statistic.initial());
            let reach = self.reach(0..n, state);
            let digit_bits = self.steepest().into_iter().map(|top| (top + 1).ilog2() as usize);
            let digit_bits = digit_bits.max().unwrap_or(0);
            let bytes =
                |j: usize| reach[j].clone().count() as u64 * (j * digit_bits / 8 + 48) as u64;
            let spacing = (((0..n).map(bytes).sum::<u64>() / KEPT_BYTES) as usize).max(KEPT_EVERY);
            let (mut layers, mut layer) = (vec![], self.layer(0, &reach[0], None));
            for (j, states) in reach.iter().enumerate().skip(1) {
                let next = self.layer(j, states, Some(&layer));
                layers.extend(((j - 1) % spacing == 0).then_some(layer));
                layer = next;
            }
            let count = self.ways(&layer, state, 0, self.bound(n - 1, state));
            layers.extend(((n - 1) % spacing == 0).then_some(layer));
            Kept { spacing, layers, count }
        })
    }

    /// Follows one string from its slowest digit.
    pub(crate) fn follow(&self, choose: Choose) {
        let (Kept { spacing, layers, .. }, mut state) = (self.kept(), self.statistic.initial());
        for (block, layer) in layers.iter().enumerate().rev() {
            let digits = block * spacing..self.slack.len().min((block + 1) * spacing);
            state = self.follow_through(digits, layer, state, choose);
        }
    }

    /// Goes through `digits` by halves, given the layer of the fastest. Returns the state after that.
    fn follow_through(
        &self,
        digits: Range<usize>,
        layer: &Layer,
        state: usize,
        choose: Choose,
    ) -> usize {
        let Range { start, end } = digits;
        if digits.len() == 1 {
            return self.statistic.after(state, choose(start, state, layer));
        }
        let (middle, reach, mut upper) = (start.midpoint(end), self.reach(digits, state), None);
        for j in start + 1..=middle {
            upper = Some(self.layer(j, &reach[j - start], upper.as_ref().or(Some(layer))));
        }
        let state =
            upper.map_or(state, |upper| self.follow_through(middle..end, &upper, state, choose));
        self.follow_through(start..middle, layer, state, choose)
    }
}
