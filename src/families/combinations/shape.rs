//! The k-subsets of n things, as sorted indices of which one changes in each step.
//!
//! Between two moves of the digit above it, a digit counts once round all the values that leave room
//! for the faster ones, from wherever it is. The slowest counts up, the next down, and so on in turn.
//! A digit's *height* is its value less its position, so it runs from 0 to the height of the digit above.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::code::{Code, Digit, MAX_DIGITS, MAX_RADIX, Order};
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

fn binomial(n: usize, k: usize) -> BigUint {
    (0..k).fold(1u8.into(), |count: BigUint, j| count * (n - j) / (j + 1))
}

/// The ways to choose digits 0 to `j`, with digit `j` no higher than `height`.
#[derive(Clone)]
struct UpTo {
    j: usize,
    height: Digit,
    words: BigUint,
}

impl UpTo {
    /// Those in which it is lower.
    fn below(&self) -> BigUint {
        &self.words * self.height as u32 / (self.height as usize + self.j + 1)
    }

    /// Those in which it has that height.
    fn here(&self) -> BigUint {
        &self.words - self.below()
    }

    /// The same for a lower height: step by step or afresh, whichever is less work.
    fn lowered_to(&self, height: Digit) -> Self {
        if (self.height - height) as usize > self.j {
            return Self {
                height,
                words: binomial(height as usize + self.j + 1, self.j + 1),
                ..*self
            };
        }
        let step = |at: Self, height| Self { height, words: at.below(), ..at };
        (height..self.height).rev().fold(self.clone(), step)
    }

    /// The lowest that still has more than `words`. Most are near, so its strides start short.
    fn lowered_past(&self, words: &BigUint) -> Self {
        let (mut at, mut stride, mut is_growing) = (self.clone(), 1, true);
        while stride > 0 {
            match (stride <= at.height).then(|| at.lowered_to(at.height - stride)) {
                Some(lower) if lower.words > *words => at = lower,
                _ => is_growing = false,
            }
            stride = if is_growing { 2 * stride } else { stride / 2 };
        }
        at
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

    /// Follows one word from its slowest digit, and returns it with its rank. `pick` is given each
    /// digit's sweep, that digit at its bound, and the words passed over so far. It lowers the digit.
    fn descend(
        &self,
        mut pick: impl FnMut(Sweep, &UpTo, &BigUint) -> UpTo,
    ) -> (Vec<Digit>, BigUint) {
        let (mut word, mut sweep, mut all) = (vec![0; self.k], self.slowest(), self.count());
        let mut rank = BigUint::ZERO;
        for j in (0..self.k).rev() {
            let top = UpTo { j, height: sweep.bound, words: all };
            let at = pick(sweep, &top, &rank);
            let jumped = if sweep.jumps { top.here() } else { BigUint::ZERO };
            rank += match (sweep.ascending, sweep.jumps && at.height == sweep.bound) {
                (true, true) => BigUint::ZERO,
                (true, false) => at.below() + jumped,
                (false, true) => at.below(),
                (false, false) => top.words - &at.words - jumped,
            };
            (word[j], sweep, all) = (at.height + j as Digit, sweep.below(at.height), at.here());
        }
        (word, rank)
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
        binomial(self.n, self.k)
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        if let Some(j) = (1..self.k).find(|&j| word[j - 1] >= word[j]) {
            refuse!(
                "digit {j} (0 is the fastest) is {}, and the one before it {}: give different indices, with the smallest in digit 0",
                word[j],
                word[j - 1]
            );
        }
        Ok(self.descend(|_, top, _| top.lowered_to(word[top.j] - top.j as Digit)).1)
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        if rank.bits() == 0 {
            return (0..self.k as Digit).collect();
        }
        let pick = |sweep: Sweep, top: &UpTo, passed: &BigUint| {
            // Counted from the end at which the sweep has its height 0, or jumps to it.
            let rest = crate::code::mirror(rank - passed, &top.words, sweep.ascending);
            let jumped = if sweep.jumps { top.here() } else { BigUint::ZERO };
            if rest < jumped { top.clone() } else { top.lowered_past(&(rest - jumped)) }
        };
        self.descend(pick).0
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        let mut words = vec![(0..self.k as Digit).collect()];
        self.walk(self.k - 1, &mut words);
        words
    }
}
