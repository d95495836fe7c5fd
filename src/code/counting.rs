//! Counting and ranking restricted growth strings, by dynamic programming over states.

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Digit, Growth};

/// Only every so many layers are kept; those between are computed again when needed.
const KEPT_EVERY: usize = 32;

/// For some number of digits still to choose: element `s` is the number of ways to choose
/// them, summed over all states below `s`.
type Layer = Vec<BigUint>;

/// Consecutive digits, `length` of them, that lead to the states `first..=last`:
/// all to the same one, or each to its own.
struct Run {
    first: usize,
    last: usize,
    length: u32,
}

impl Growth {
    fn runs(&self, state: usize, low: Digit, high: Digit) -> impl Iterator<Item = Run> {
        let (knee, ceiling) = (self.statistic.knee(state), self.statistic.ceiling());
        let parts = [
            (low, high.min(knee)),
            (low.max(knee + 1), high.min(ceiling)),
            (low.max(ceiling + 1), high),
        ];
        parts.into_iter().filter(|(low, high)| low <= high).map(move |(low, high)| Run {
            first: self.statistic.after(state, low),
            last: self.statistic.after(state, high),
            length: (high - low + 1) as u32,
        })
    }

    /// The number of strings that go on from `state` with a digit in `low..=high`.
    fn ways(&self, below: &Layer, state: usize, low: Digit, high: Digit) -> BigUint {
        let ways = |run: Run| {
            let sum = &below[run.last + 1] - &below[run.first];
            if run.first == run.last { sum * run.length } else { sum }
        };
        self.runs(state, low, high).map(ways).sum()
    }

    /// The number of states that each digit can leave behind.
    fn sizes(&self) -> Vec<usize> {
        let word = self.steepest();
        let states = self.states(&word).into_iter().zip(word);
        states.map(|(state, digit)| self.statistic.after(state, digit) + 1).collect()
    }

    /// The layer for `digits` digits to choose, and those after it up to the slowest digit's.
    fn layers(&self, digits: usize, layer: Option<Layer>) -> impl Iterator<Item = Layer> {
        let sizes = self.sizes();
        let first = layer.unwrap_or_else(|| (0..=sizes[0]).map(BigUint::from).collect());
        let mut j = digits;
        std::iter::successors(Some(first), move |below| {
            let mut layer = vec![BigUint::ZERO];
            for state in 0..*sizes.get(j + 1)? {
                layer.push(self.ways(below, state, 0, self.bound(j, state)) + &layer[state]);
            }
            j += 1;
            Some(layer)
        })
    }

    pub(super) fn count_strings(&self) -> BigUint {
        let (top, state) = (self.slack.len() - 1, self.statistic.initial());
        let below = self.layers(0, None).last().unwrap_or_default();
        self.ways(&below, state, 0, self.bound(top, state))
    }

    /// Follows one string from its slowest digit. `choose` is given a digit's position and
    /// its sweep, and returns its value. The result is the string and each sweep's start.
    fn descend(&self, mut choose: impl FnMut(usize, &Sweep) -> Digit) -> (Vec<Digit>, Vec<Digit>) {
        let sizes = self.sizes();
        let (mut word, mut starts) = (vec![0; sizes.len()], vec![0; sizes.len()]);
        let mut state = self.statistic.initial();
        // Sweeps start at 0 and 1 in turn, so all that matters of the earlier prefixes of
        // this length is, for each state, whether an odd number of them end in it.
        let mut odd: Vec<bool> = vec![];
        let kept: Vec<Layer> = self.layers(0, None).step_by(KEPT_EVERY).collect();
        for (block, layer) in kept.into_iter().enumerate().rev() {
            let base = block * KEPT_EVERY;
            let layers: Vec<Layer> = self.layers(base, Some(layer)).take(KEPT_EVERY).collect();
            for (j, below) in layers.iter().enumerate().rev().map(|(i, below)| (base + i, below)) {
                let bound = self.bound(j, state);
                let start = (odd.iter().filter(|&&odd| odd).count() as Digit % 2).min(bound);
                let sweep = Sweep { growth: self, below, state, start, bound };
                let digit = choose(j, &sweep);
                let whole = (0..odd.len()).filter(|&s| odd[s]).map(|s| (s, 0, self.bound(j, s)));
                let part = sweep.before(digit).map(|(low, high)| (state, low, high));
                odd = self.parities(sizes[j], whole.chain(part));
                (word[j], starts[j]) = (digit, start);
                state = self.statistic.after(state, digit);
            }
        }
        (word, starts)
    }

    /// For each of `size` states, whether an odd number of the given digits lead to it.
    fn parities(
        &self,
        size: usize,
        from: impl Iterator<Item = (usize, Digit, Digit)>,
    ) -> Vec<bool> {
        let mut edges = vec![false; size + 1];
        for run in from.flat_map(|(state, low, high)| self.runs(state, low, high)) {
            let odd = run.first != run.last || run.length % 2 == 1;
            edges[run.first] ^= odd;
            edges[run.last + 1] ^= odd;
        }
        (1..size).for_each(|state| edges[state] ^= edges[state - 1]);
        edges.truncate(size);
        edges
    }

    pub(super) fn rank_string(&self, word: &[Digit]) -> BigUint {
        let mut rank = BigUint::ZERO;
        self.descend(|j, sweep| {
            rank += sweep.strings_before(word[j]);
            word[j]
        });
        rank
    }

    /// The word at `rank`, and the value at which each digit's present sweep started.
    pub fn locate(&self, rank: &BigUint) -> (Vec<Digit>, Vec<Digit>) {
        if rank.is_zero() {
            return (vec![0; self.slack.len()], vec![0; self.slack.len()]);
        }
        let mut rest = rank.clone();
        self.descend(|_, sweep| {
            let (mut low, mut high) = (0, sweep.bound);
            while low < high {
                let middle = (low + high + 1) / 2;
                if sweep.strings_before(sweep.value(middle)) <= rest {
                    low = middle;
                } else {
                    high = middle - 1;
                }
            }
            rest -= sweep.strings_before(sweep.value(low));
            sweep.value(low)
        })
    }
}

/// One sweep of one digit.
struct Sweep<'a> {
    growth: &'a Growth,
    below: &'a Layer,
    state: usize,
    start: Digit,
    bound: Digit,
}

impl Sweep<'_> {
    fn value(&self, moves: Digit) -> Digit {
        match moves {
            0 => self.start,
            _ if moves == self.bound => 1 - self.start,
            _ => self.bound + 1 - moves,
        }
    }

    /// The ranges of values that come before `digit`.
    fn before(&self, digit: Digit) -> impl Iterator<Item = (Digit, Digit)> + use<> {
        let ranges = [(self.start, self.start), (digit.max(1) + 1, self.bound)];
        ranges.into_iter().take(if digit == self.start { 0 } else { 2 })
    }

    fn strings_before(&self, digit: Digit) -> BigUint {
        let ways = |(low, high)| self.growth.ways(self.below, self.state, low, high);
        self.before(digit).map(ways).sum()
    }
}
