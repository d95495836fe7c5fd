//! The k-subsets of n things, as sorted indices of which one changes in each step.
//!
//! Between two moves of the digit above it, a digit counts once round all the values that leave room
//! for the faster ones, from wherever it is. The slowest counts up, the next down, and so on in turn.
//! A digit's *height* is its value less its position, so it runs from 0 to the height of the digit above.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Code, Digit, MAX_DIGITS, MAX_RADIX, Order};
use crate::error::{Result, refuse};

#[derive(Clone, Debug)]
pub(crate) struct Combinations {
    pub n: usize,
    pub k: usize,
}

impl Code {
    /// The subsets of `k` of the indices 0 to `n - 1`, with the smallest index in digit 0.
    /// Each step replaces one index, and the word stays sorted.
    ///
    /// ```
    /// let code = loopless::Code::combinations(5, 2)?;
    /// assert_eq!(code.count(), 10u8.into());
    /// assert_eq!(code.successor(&[0, 1])?, Some(vec![0, 2]));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn combinations(n: usize, k: usize) -> Result<Self> {
        if !(1..=MAX_RADIX as usize).contains(&n) {
            refuse!("n = {n} is outside the limit: give 1 to 65,536 things to choose from");
        }
        if !(1..=n.min(MAX_DIGITS)).contains(&k) {
            let most = if n < MAX_DIGITS { format!("n, which is {n}") } else { "1,024".into() };
            refuse!("k = {k} is outside the limit: give 1 to {most}");
        }
        Ok(Self::new("combinations", format!("--n {n} --k {k}"), Combinations { n, k }))
    }
}

/// One sweep of one digit, through the heights 0 to `bound`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sweep {
    pub ascending: bool,
    pub bound: Digit,
    /// It jumps between 0 and the bound: first if it ascends, and otherwise last.
    pub jumps: bool,
}

impl Sweep {
    /// The moves that are left at `height`.
    pub fn left(self, height: Digit) -> Digit {
        let from_start = (height + Digit::from(self.jumps)) % (self.bound + 1);
        if self.ascending { self.bound - from_start } else { from_start }
    }

    /// The sweep of the digit below, while this one is at `height`.
    pub fn below(self, height: Digit) -> Self {
        Self {
            ascending: !self.ascending,
            bound: height,
            jumps: !(self.jumps && height == self.bound),
        }
    }
}

impl Combinations {
    fn slowest(&self) -> Sweep {
        Sweep { ascending: true, bound: (self.n - self.k) as Digit, jumps: false }
    }

    /// The sweep that each digit of `word` is in.
    pub fn sweeps(&self, word: &[Digit]) -> Vec<Sweep> {
        let mut sweeps = vec![self.slowest(); self.k];
        (1..self.k).rev().for_each(|j| sweeps[j - 1] = sweeps[j].below(word[j] - j as Digit));
        sweeps
    }

    /// Follows one word from its slowest digit. `is_it` is offered each digit's position and values,
    /// with the words of that sweep which come before the value, and the number that have it.
    fn descend(
        &self,
        mut is_it: impl FnMut(usize, Digit, BigUint, &BigUint) -> bool,
    ) -> Vec<Digit> {
        let (mut word, mut sweep, mut all) = (vec![0; self.k], self.slowest(), self.count());
        for j in (0..self.k).rev() {
            // `up_to` counts the words of this sweep with a value up to the one on offer.
            let (mut up_to, mut at_bound) = (all.clone(), BigUint::ZERO);
            for height in (0..=sweep.bound).rev() {
                let value = height + j as Digit;
                let below = &up_to * height as u32 / (value as u32 + 1);
                let here = &up_to - &below;
                let before = match (sweep.ascending, sweep.jumps && height == sweep.bound) {
                    (true, true) => BigUint::ZERO,
                    (true, false) => &below + &at_bound,
                    (false, true) => below.clone(),
                    (false, false) => &all - &up_to - &at_bound,
                };
                if is_it(j, value, before, &here) {
                    (word[j], sweep, all) = (value, sweep.below(height), here);
                    break;
                }
                if sweep.jumps && at_bound.is_zero() {
                    at_bound = here;
                }
                up_to = below;
            }
        }
        word
    }

    /// Adds the words of one sweep of digit `j`, after its first.
    fn walk(&self, j: usize, words: &mut Vec<Vec<Digit>>) {
        let (floor, change) = (j as Digit, if (self.k - j) % 2 == 1 { 1 } else { -1 });
        let values =
            words[words.len() - 1].get(j + 1).map_or(self.n as Digit, |&above| above) - floor;
        for moves in 0..values {
            if moves > 0 {
                let mut word = words[words.len() - 1].clone();
                word[j] = floor + (word[j] - floor + change).rem_euclid(values);
                words.push(word);
            }
            if j > 0 {
                self.walk(j - 1, words);
            }
        }
    }
}

impl Order for Combinations {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        (0..self.k).map(|j| j as Digit..=(self.n - self.k + j) as Digit).collect()
    }

    fn count(&self) -> BigUint {
        (0..self.k).fold(1u8.into(), |count: BigUint, j| count * (self.n - j) / (j + 1))
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        if let Some(j) = (1..self.k).find(|&j| word[j - 1] >= word[j]) {
            refuse!(
                "digit {j} (0 is the fastest) is {}, and the one before it {}: give different indices, with the smallest in digit 0",
                word[j],
                word[j - 1]
            );
        }
        let mut rank = BigUint::ZERO;
        self.descend(|j, value, before, _| {
            rank += if value == word[j] { before } else { BigUint::ZERO };
            value == word[j]
        });
        Ok(rank)
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let mut rest = rank.clone();
        self.descend(|_, _, before, words| {
            let is_it = before <= rest && &rest - &before < *words;
            rest -= if is_it { before } else { BigUint::ZERO };
            is_it
        })
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        let mut words = vec![(0..self.k as Digit).collect()];
        self.walk(self.k - 1, &mut words);
        words
    }
}
