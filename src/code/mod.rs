//! What all codes share in software: `Code`, its words, steps and ranks, and the parts of walks.

mod binary;
pub(crate) mod blocks;
pub(crate) mod focus;
pub(crate) mod greedy;
pub(crate) mod memory;
pub(crate) mod routes;
pub(crate) mod steps;
pub(crate) mod words;

use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::Zero;

use crate::error::refusal::Phrase;
use crate::error::{Result, refuse};
pub use binary::{binary_to_gray, gray_to_binary};

/// One digit of a word. Only fully-growing codes have negative digits.
pub type Digit = i32;

pub(crate) const MAX_DIGITS: usize = 1024;
pub(crate) const MAX_RADIX: u32 = 1 << 16;
/// The `max` of a growing cube that has none. Only software can walk such a code.
pub(crate) const ENDLESS: Digit = Digit::MAX / 4;

/// The change from one word to the next. Where two neighbours swap, it describes the lower one.
///
/// ```
/// let step = loopless::Code::reflected(&[3, 2])?.steps().nth(2).unwrap();
/// assert_eq!((step.position, step.previous, step.current), (1, 0, 1));
/// # Ok::<(), loopless::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    /// The index of the digit that changes; 0 is the fastest.
    pub position: usize,
    /// Its value before the step.
    pub previous: Digit,
    /// Its value after the step.
    pub current: Digit,
}

impl Step {
    /// The step that undoes this one.
    ///
    /// ```
    /// let step = loopless::Step { position: 2, previous: 0, current: 1 }.reversed();
    /// assert_eq!((step.position, step.previous, step.current), (2, 1, 0));
    /// ```
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { previous: self.current, current: self.previous, ..self }
    }

    /// Sets the digit at `position`, which is `digit`, to `current`.
    pub(crate) fn set(position: usize, digit: &mut Digit, current: Digit) -> Self {
        Self { position, previous: std::mem::replace(digit, current), current }
    }

    /// Adds `change` to the digit at `position`, which is `digit`.
    pub(crate) fn add(position: usize, digit: &mut Digit, change: Digit) -> Self {
        Self::set(position, digit, *digit + change)
    }
}

/// An order on words, without any algorithm for walking it.
pub(crate) trait Order: Any + Send + Sync {
    /// The values that each digit takes somewhere in the code.
    fn ranges(&self) -> Vec<RangeInclusive<Digit>>;
    fn count(&self) -> BigUint;
    /// The rank of a word whose digits are within `ranges`.
    fn rank(&self, word: &[Digit]) -> Result<BigUint>;
    /// The word at a rank below `count`.
    fn unrank(&self, rank: &BigUint) -> Vec<Digit>;
    /// Every word, straight from the definition: the slow reference for everything else.
    fn definition(&self) -> Vec<Vec<Digit>>;
    /// Whether every step adds or subtracts 1.
    fn steps_by_one(&self) -> bool {
        self.ranges().iter().all(|range| *range.end() <= 1)
    }
    /// Whether a step swaps its digit with the next.
    fn swaps(&self) -> bool {
        false
    }
}

/// A Gray code of a given shape. Models, circuits, proofs and file headers all derive from it.
///
/// In every slice of digits or radices, index `j` is digit `j`, and digit 0 changes fastest.
/// The command line writes them the other way round, as numbers are written.
///
/// ```
/// use loopless::{BigUint, Code};
///
/// let code = Code::reflected(&[3, 2])?;
/// assert_eq!(code.count(), BigUint::from(6u8));
/// assert_eq!(code.unrank(&BigUint::from(3u8))?, [2, 1]);
/// assert_eq!(code.rank(&[2, 1])?, BigUint::from(3u8));
/// assert_eq!(code.successor(&[2, 1])?, Some(vec![1, 1]));
/// assert_eq!(code.predecessor(&[0, 0])?, None);
/// assert_eq!((code.digits(), code.digit_bits()), (2, 2));
/// # Ok::<(), loopless::Error>(())
/// ```
#[derive(Clone)]
pub struct Code {
    name: &'static str,
    pub(crate) arguments: String,
    order: Arc<dyn Order>,
    ranges: Arc<[RangeInclusive<Digit>]>,
    count: Arc<OnceLock<BigUint>>,
    swaps: bool,
    /// If it was read from a user's text, a line that says what was read.
    pub(crate) reading: Option<String>,
}

impl Code {
    pub(crate) fn new(name: &'static str, arguments: String, order: impl Order) -> Self {
        let (ranges, swaps) = (order.ranges().into(), order.swaps());
        Self {
            name,
            arguments,
            order: Arc::new(order),
            ranges,
            count: Arc::default(),
            swaps,
            reading: None,
        }
    }

    /// With what was read from `typed`, unless that is only the flips that it displays.
    pub(crate) fn read_from(self, typed: &str, said: String) -> Self {
        let is_plain =
            self.arguments.split(' ').nth(1).is_some_and(|flips| flips.starts_with(typed));
        Self { reading: (!is_plain).then_some(said), ..self }
    }

    /// The number of digits in a word.
    pub fn digits(&self) -> usize {
        self.ranges.len()
    }

    /// The fewest bits, at least 1, that hold the widest digit.
    pub fn digit_bits(&self) -> usize {
        bits_for(self.highest().unsigned_abs().into()) + usize::from(self.is_signed())
    }

    /// The number of words.
    pub fn count(&self) -> BigUint {
        self.count.get_or_init(|| self.order.count()).clone()
    }

    /// The number of words before `word`. Fails if it is not a word of this code.
    pub fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        if word.len() != self.digits() {
            refuse!("the word has {} digits, but this code has {}", word.len(), self.digits());
        }
        if let Some(j) = (0..word.len()).rev().find(|&j| !self.ranges[j].contains(&word[j])) {
            let (low, high) = (self.ranges[j].start(), self.ranges[j].end());
            refuse!(
                "digit {j} (0 is the fastest) is {}, but must be from {low} to {high}",
                word[j]
            );
        }
        self.order.rank(word)
    }

    /// The word that has `rank` words before it. Fails past the last word.
    pub fn unrank(&self, rank: &BigUint) -> Result<Vec<Digit>> {
        self.check_rank(rank)?;
        Ok(self.order.unrank(rank))
    }

    /// The word after `word`, or `None` after the last. To walk, use [`Code::steps`].
    pub fn successor(&self, word: &[Digit]) -> Result<Option<Vec<Digit>>> {
        Ok(self.unrank(&(self.rank(word)? + 1u8)).ok())
    }

    /// The word before `word`, or `None` before the first.
    pub fn predecessor(&self, word: &[Digit]) -> Result<Option<Vec<Digit>>> {
        let rank = self.rank(word)?;
        Ok((!rank.is_zero()).then(|| self.order.unrank(&(rank - 1u8))))
    }

    /// Takes `word` to the next word, by a step of this code.
    ///
    /// ```
    /// let code = loopless::Code::permutations(3)?;
    /// let mut word = code.unrank(&0u8.into())?;
    /// code.steps().for_each(|step| code.apply(&mut word, step));
    /// assert_eq!(word, [2, 0, 1]);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If `word` is too short to have the digits that the step changes.
    #[inline]
    pub fn apply(&self, word: &mut [Digit], step: Step) {
        self.each_change(step, |change| word[change.position] = change.current);
    }

    /// Calls `change` for each digit that `step` changes.
    #[inline]
    pub(crate) fn each_change(&self, step: Step, mut change: impl FnMut(Step)) {
        change(step);
        if self.swaps {
            change(Step { position: step.position + 1, ..step.reversed() });
        }
    }

    pub(crate) fn swaps(&self) -> bool {
        self.swaps
    }

    pub(crate) fn check_rank(&self, rank: &BigUint) -> Result<()> {
        if !rank.is_zero() && *rank >= self.count() {
            refuse!("rank {rank} is past the end: ranks run from 0 to {}", self.count() - 1u8);
        }
        Ok(())
    }

    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn order(&self) -> &dyn Order {
        &*self.order
    }

    pub(crate) fn ranges(&self) -> &[RangeInclusive<Digit>] {
        &self.ranges
    }

    pub(crate) fn highest(&self) -> Digit {
        self.ranges.iter().map(|range| *range.end()).max().unwrap_or(0)
    }

    pub(crate) fn is_signed(&self) -> bool {
        self.ranges.iter().any(|range| *range.start() < 0)
    }

    /// The positions of the digits that ever change.
    pub(crate) fn moving_digits(&self) -> Vec<usize> {
        (0..self.digits()).filter(|&j| *self.ranges[j].end() > 0).collect()
    }

    pub(crate) fn try_shape<T: Order>(&self) -> Option<&T> {
        (self.order() as &dyn Any).downcast_ref()
    }

    /// The shape, for callers that its descriptor has matched with this code.
    pub(crate) fn shape<T: Order>(&self) -> &T {
        self.try_shape().expect("a descriptor pairs each algorithm with its own code")
    }
}

/// The code and its shape as the command line takes them.
impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}", self.name, self.arguments)
    }
}

/// The library has no words for a shape.
impl Phrase for &Code {
    fn wordings(&self) -> [String; 2] {
        [self.to_string(), format!("this {} code", self.name)]
    }
}

/// Codes are equal if they have the same name and shape.
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        (self.name, &self.arguments) == (other.name, &other.arguments)
    }
}

impl Eq for Code {}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.name, &self.arguments).hash(state);
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Code({self})")
    }
}

/// The fewest bits, at least 1, that hold `value`.
pub(crate) fn bits_for(value: u64) -> usize {
    value.max(1).ilog2() as usize + 1
}

/// A word as numbers are written: the slowest digit first.
pub(crate) fn spell<T: ToString>(word: &[T], separator: &str) -> String {
    word.iter().rev().map(T::to_string).collect::<Vec<_>>().join(separator)
}

/// Appends `number` in decimal.
#[inline]
pub(crate) fn push_number(text: &mut Vec<u8>, number: Digit) {
    if number < 0 {
        text.push(b'-');
    }
    if number.abs() > 9 {
        push_long(text, number.abs() / 10);
    }
    text.push(b'0' + (number.abs() % 10) as u8);
}

fn push_long(text: &mut Vec<u8>, number: Digit) {
    push_number(text, number);
}

pub(crate) fn check_digits(digits: usize) -> Result<()> {
    if !(1..=MAX_DIGITS).contains(&digits) {
        refuse!("{digits} digits is outside the limit: give 1 to 1,024 digits");
    }
    Ok(())
}

/// The offset and length of part `lane` when `words` are split into `lanes` nearly equal parts.
pub(crate) fn lane_range(words: &BigUint, lane: usize, lanes: usize) -> (BigUint, BigUint) {
    let start = words * lane / lanes;
    (start.clone(), words * (lane + 1) / lanes - start)
}

/// A big number that is known to be small.
pub(crate) fn small(number: &BigUint) -> u64 {
    number.iter_u64_digits().next().unwrap_or(0)
}

/// Each word of `lower`, forwards or backwards, under the slower digits `top`.
pub(crate) fn under<'a>(
    lower: &'a [Vec<Digit>],
    forwards: bool,
    top: &'a [Digit],
) -> impl Iterator<Item = Vec<Digit>> + 'a {
    (0..lower.len())
        .map(move |i| [&lower[if forwards { i } else { lower.len() - 1 - i }], top].concat())
}

/// `index`, counted from the other end of `length` items unless `forwards`.
pub(crate) fn mirror(index: BigUint, length: &BigUint, forwards: bool) -> BigUint {
    if forwards { index } else { length - 1u8 - index }
}

/// The largest number whose `degree`-th power is at most `number`. It has to be a digit's size.
pub(crate) fn root(number: &BigUint, degree: usize) -> Digit {
    let dropped = number.bits().saturating_sub(64);
    let logarithm = (small(&(number >> dropped)) as f64).log2() + dropped as f64;
    // Rounding may have put the estimate a little too high or low, so it starts above.
    let above = ((logarithm / degree as f64).exp2() + 0.01) as u32;
    let fits = |root: &u32| BigUint::from(*root).pow(degree as u32) <= *number;
    (0..=above).rev().find(fits).unwrap_or(0) as Digit
}
