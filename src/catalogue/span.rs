//! Part of a code, to be walked on its own.

use std::ops::Range;

use num_bigint::BigUint;

use crate::code::{Code, Digit, Step, lane_range, steps::Steps, words::Words};
use crate::error::{Result, refuse};

const MOST_PARTS: usize = 1 << 20;

/// Consecutive words of a code, at least one. It owns its code, so it can be sent to another thread.
///
/// ```
/// let code = loopless::Code::reflected(&[3, 2])?;
/// let span = code.span(2u8.into()..5u8.into())?;
/// assert_eq!((span.first_word(), span.count()), (vec![2, 0], 3u8.into()));
/// assert_eq!(Vec::from_iter(span.words()), [[2, 0], [2, 1], [1, 1]]);
/// assert_eq!(Vec::from_iter(span.steps().map(|step| step.position)), [1, 0]);
///
/// let (mut steps, mut words) = (0, 0);
/// span.visit(|_| steps += 1);
/// span.visit_words(|_| words += 1);
/// assert_eq!((steps, words), (2, 3));
/// # Ok::<(), loopless::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    code: Code,
    ranks: Range<BigUint>,
}

impl Code {
    /// The words that have these ranks. Fails if there are none, or the code ends before them.
    /// [`Span`] has an example.
    pub fn span(&self, ranks: Range<BigUint>) -> Result<Span> {
        let (Range { start, end }, count) = (&ranks, self.count());
        if start >= end || *end > count {
            refuse!(
                "a span cannot have the ranks {start}..{end}: give `ranks` that are not empty, within 0..{count}"
            );
        }
        Ok(Span { code: self.clone(), ranks })
    }

    /// All the words, in consecutive spans that differ by at most one word. A core's lanes are cut in the same places.
    ///
    /// ```
    /// let spans = loopless::Code::bell(8)?.split(3)?;
    /// let threads = spans.into_iter().map(|span| std::thread::spawn(move || span.words().count()));
    /// let counts = Vec::from_iter(threads).into_iter().map(|thread| thread.join().unwrap());
    /// assert_eq!(Vec::from_iter(counts), [1380; 3]);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn split(&self, parts: usize) -> Result<Vec<Span>> {
        let count = self.count();
        let most = count.clone().min(MOST_PARTS.into());
        if parts == 0 || BigUint::from(parts) > most {
            refuse!(
                "{parts} parts is outside the limit of one word each and 2^20 in all: give `parts` from 1 to {most}"
            );
        }
        let ranges = (0..parts).map(|part| lane_range(&count, part, parts));
        Ok(ranges
            .map(|(start, length)| Span {
                code: self.clone(),
                ranks: start.clone()..start + length,
            })
            .collect())
    }
}

impl Span {
    /// The word from which its steps start.
    pub fn first_word(&self) -> Vec<Digit> {
        self.code.order().unrank(&self.ranks.start)
    }

    /// The number of words.
    pub fn count(&self) -> BigUint {
        &self.ranks.end - &self.ranks.start
    }

    /// The steps between its words, which are one fewer than those.
    pub fn steps(&self) -> Steps {
        self.code.steps_between(self.ranks.start.clone(), Some(&self.ranks.end - 1u8))
    }

    /// Its words.
    pub fn words(&self) -> Words {
        Words::new(&self.code, self.steps())
    }

    /// Calls `visitor` with each of its steps, as [`Code::visit`] does.
    #[inline]
    pub fn visit(&self, visitor: impl FnMut(Step)) {
        self.steps().for_each(visitor);
    }

    /// Calls `visitor` with each of its words, as [`Code::visit_words`] does.
    #[inline]
    pub fn visit_words(&self, visitor: impl FnMut(&[Digit])) {
        self.words().visit(visitor);
    }
}
