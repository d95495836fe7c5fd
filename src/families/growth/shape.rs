//! Restricted growth strings in max-right order (Qiu, Sawada and Williams).
//!
//! A digit runs from 0 to its bound: a statistic (f) of the slower digits plus a slack (c).
//! A sweep starts at 0 or 1, jumps to the bound, counts down to 2, and ends at 1 or 0.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;

use super::bounds::{Bounds, Location};
use super::tables::Cache;
use crate::code::greedy::greedy;
use crate::code::{Code, Digit, MAX_DIGITS, MAX_RADIX, Order, check_digits, spell};
use crate::error::{Result, refuse};
use crate::families::mixed_radix::radices::Radices;

/// Ranking ascent sequences takes time that grows with the fourth power of their length.
const MAX_ASCENT_DIGITS: usize = 256;

/// The families of restricted growth strings that [`Code::growth`] offers.
///
/// ```
/// use loopless::{Code, Family};
///
/// assert_eq!(Code::growth(5, &Family::Ascent)?.count(), 53u8.into());
/// # Ok::<(), loopless::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A digit exceeds the number of ascents among the slower digits by at most 1.
    Ascent,
    /// A digit is at most the number of slower digits.
    Subexcedant,
    /// A digit exceeds the largest slower digit by at most this much (d).
    Order(u32),
    /// Digit `j` exceeds the largest slower digit by at most element `j` (e).
    /// The slowest digit is 0 and has no element.
    Restricted(Vec<u32>),
    /// The slowest digit is below this number (k), and each other digit exceeds
    /// the larger of k and the largest slower digit by at most 1.
    Tail(u32),
}

/// What the bound on a digit depends on. A *state* is all that it remembers of the slower digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Statistic {
    Zero,
    /// The largest digit, or this floor if that is larger.
    Largest(u32),
    /// The largest digit, or this ceiling if that is smaller.
    Capped(u32),
    Latest,
    /// The state numbers the pairs (ascents, latest digit), in which latest <= ascents.
    Ascents,
}

impl Statistic {
    pub fn initial(self) -> usize {
        if let Self::Largest(floor) = self { floor as usize } else { 0 }
    }

    pub fn value(self, state: usize) -> Digit {
        if self == Self::Ascents {
            (((8 * state + 1) as f64).sqrt() as Digit - 1) / 2
        } else {
            state as Digit
        }
    }

    /// Up to this digit, and again above it, `after` is constant or grows by 1 with the digit.
    pub fn knee(self, state: usize) -> Digit {
        let value = self.value(state);
        if self == Self::Ascents { state as Digit - value * (value + 1) / 2 } else { value }
    }

    /// Above this digit `after` is constant again.
    pub fn ceiling(self) -> Digit {
        if let Self::Capped(ceiling) = self { ceiling as Digit } else { MAX_RADIX as Digit }
    }

    pub fn after(self, state: usize, digit: Digit) -> usize {
        match self {
            Self::Zero => 0,
            Self::Largest(_) => state.max(digit as usize),
            Self::Capped(ceiling) => state.max(digit as usize).min(ceiling as usize),
            Self::Latest => digit as usize,
            Self::Ascents => {
                let ascents = self.value(state) + Digit::from(digit > self.knee(state));
                (ascents * (ascents + 1) / 2 + digit) as usize
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub statistic: Statistic,
    /// Digit 0 first. The slowest digit's slack is its whole bound (s - 1).
    pub slack: Vec<Digit>,
    pub(crate) memory: Arc<Cache>,
}

impl Code {
    /// Mixed-radix words in max-right order, with these radices, digit 0 first.
    ///
    /// ```
    /// let values: Vec<_> = loopless::Code::max_right(&[4])?.steps().map(|s| s.current).collect();
    /// assert_eq!(values, [3, 2, 1]);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn max_right(radices: &[u32]) -> Result<Self> {
        let radices = Radices::new(radices)?;
        let growth = Growth::of(Statistic::Zero, radices.tops().collect());
        Ok(Self::new("max-right", radices.arguments(), growth))
    }

    /// Bell strings: the partitions of a set of `digits` elements.
    ///
    /// ```
    /// assert_eq!(loopless::Code::bell(5)?.count(), 52u8.into());
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn bell(digits: usize) -> Result<Self> {
        let growth = Growth::new(digits, Statistic::Largest(0), 0, |_| 1)?;
        Ok(Self::new("bell", format!("--digits {digits}"), growth))
    }

    /// The partitions of a set of `digits` elements into at most `max_blocks` blocks.
    ///
    /// ```
    /// let code = loopless::Code::bell_with_max_blocks(5, 2)?;
    /// assert_eq!((code.count(), code.digit_bits()), (16u8.into(), 1));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn bell_with_max_blocks(digits: usize, max_blocks: usize) -> Result<Self> {
        let growth = match max_blocks {
            1 => Growth {
                slack: vec![0; digits.min(MAX_DIGITS)],
                ..Growth::new(digits, Statistic::Zero, 0, |_| 1)?
            },
            2 => Growth::new(digits, Statistic::Zero, 0, |_| 1)?,
            3..=MAX_DIGITS => {
                Growth::new(digits, Statistic::Capped(max_blocks as u32 - 2), 0, |_| 1)?
            }
            _ => refuse!("{max_blocks} blocks is outside the limit: give 1 to 1,024"),
        };
        Ok(Self::new("bell", format!("--digits {digits} --max-blocks {max_blocks}"), growth))
    }

    /// k-Catalan strings: the `k`-ary trees with `digits` inner nodes.
    ///
    /// ```
    /// assert_eq!(loopless::Code::catalan(4, 3)?.count(), 55u8.into());
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn catalan(digits: usize, k: u32) -> Result<Self> {
        if !(2..=MAX_RADIX).contains(&k) {
            refuse!("k = {k} is outside the limit: give a tree's nodes 2 to 65,536 children");
        }
        let growth = Growth::new(digits, Statistic::Latest, 0, |_| k - 1)?;
        Ok(Self::new("catalan", format!("--digits {digits} --k {k}"), growth))
    }

    /// The k of a Catalan code. With one digit the shape itself does not show it.
    pub(crate) fn children(&self) -> Digit {
        self.arguments.rsplit(' ').next().and_then(|k| k.parse().ok()).unwrap_or(2)
    }

    /// The strings of a [`Family`], which has an example.
    pub fn growth(digits: usize, family: &Family) -> Result<Self> {
        let largest = Statistic::Largest(0);
        let (growth, arguments) = match family {
            Family::Ascent if digits > MAX_ASCENT_DIGITS => {
                refuse!("{digits} digits is past the limit for ascent sequences: give at most 256")
            }
            Family::Ascent => (Growth::new(digits, Statistic::Ascents, 0, |_| 1)?, "ascent".into()),
            Family::Subexcedant => {
                let slack = |j| (digits - 1 - j) as u32;
                (Growth::new(digits, Statistic::Zero, 0, slack)?, "subexcedant".into())
            }
            Family::Order(d) => {
                (Growth::new(digits, largest, 0, |_| *d)?, format!("order-d --d {d}"))
            }
            Family::Restricted(e) if e.len() + 1 != digits => {
                let wanted = digits.saturating_sub(1);
                refuse!(
                    "e has {} values: give {wanted}, one for each digit but the slowest",
                    e.len()
                )
            }
            Family::Restricted(e) => {
                let growth = Growth::new(digits, largest, 0, |j| e[j])?;
                (growth, format!("e-restricted --e '[{}]'", spell(e, ",")))
            }
            Family::Tail(k) if !(1..MAX_RADIX).contains(k) => {
                refuse!("k = {k} is outside the limit for tails: give 1 to 65,535")
            }
            Family::Tail(k) => (
                Growth::new(digits, Statistic::Largest(*k), k - 1, |_| 1)?,
                format!("tail --k {k}"),
            ),
        };
        Ok(Self::new("growth", format!("--digits {digits} --family {arguments}"), growth))
    }
}

impl Growth {
    pub fn of(statistic: Statistic, slack: Vec<Digit>) -> Self {
        Self { statistic, slack, memory: Arc::default() }
    }

    fn new(
        digits: usize,
        statistic: Statistic,
        first: u32,
        slack: impl Fn(usize) -> u32,
    ) -> Result<Self> {
        check_digits(digits)?;
        if (0..digits - 1).any(|j| slack(j) == 0) {
            refuse!("each digit needs room to grow: give increments of at least 1");
        }
        let slack = (0..digits - 1).map(slack).chain([first]);
        let growth = Self::of(statistic, slack.map(|c| c.min(MAX_RADIX) as Digit).collect());
        if growth.ranges().iter().any(|range| *range.end() >= MAX_RADIX as Digit) {
            refuse!(
                "digits would pass the limit of 65,535: give fewer digits or smaller increments"
            );
        }
        Ok(growth)
    }

    /// The word in which every digit is at its bound. It also has the largest states.
    pub(crate) fn steepest(&self) -> Vec<Digit> {
        let mut word = self.slack.clone();
        let mut state = self.statistic.initial();
        for j in (0..word.len()).rev() {
            word[j] = self.bound(j, state);
            state = self.statistic.after(state, word[j]);
        }
        word
    }
}

impl Bounds for Growth {
    fn initial(&self) -> usize {
        self.statistic.initial()
    }

    fn moving(&self) -> usize {
        self.slack.len() - usize::from(self.slack.last() == Some(&0))
    }

    #[inline]
    fn bound(&self, j: usize, state: usize) -> Digit {
        self.slack[j] + if j + 1 == self.slack.len() { 0 } else { self.statistic.value(state) }
    }

    #[inline]
    fn after(&self, _: usize, state: usize, digit: Digit) -> usize {
        self.statistic.after(state, digit)
    }

    fn locate(&self, rank: &BigUint) -> Location {
        self.located(rank)
    }
}

impl Order for Growth {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        self.steepest().into_iter().map(|top| 0..=top).collect()
    }

    fn count(&self) -> BigUint {
        self.kept().count.clone()
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        self.check(word)?;
        Ok(self.rank_string(word))
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        self.locate(rank).0
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        let tops = self.steepest();
        greedy(tops.len(), |_, j| (0..=tops[j]).rev().collect(), |word| self.check(word).is_ok())
    }
}
