//! Algorithm WORK-AHEAD (Herter and Rote, section 8): a plain counter, advanced one digit per
//! STEP and two STEPs per word, queues up the positions that will change.

use std::collections::VecDeque;

use num_bigint::BigUint;

use crate::code::blocks::Blocks;
use crate::code::memory::Memory;
use crate::code::steps::Steps;
use crate::code::{Code, Digit, Step};
use crate::error::{Result, refuse};
use crate::families::mixed_radix::digit::model::ReflectedDigit;
use crate::families::mixed_radix::reflected::Reflected;

/// The forms of the work-ahead algorithm. All give the reflected code.
///
/// ```
/// use loopless::{Code, WorkAheadForm};
///
/// let code = Code::reflected(&[2; 6])?;
/// assert!(code.work_ahead(WorkAheadForm::Binary)?.eq(code.steps()));
/// # Ok::<(), loopless::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WorkAheadForm {
    /// An extra counter digit sends the end through the queue.
    Standard,
    /// STEP′: the counter itself stops the walk.
    StepPrime,
    /// For radix 2: a slightly longer queue, which is never tested for being full.
    Binary,
}

#[derive(Clone, Debug)]
pub(crate) struct WorkAhead {
    form: WorkAheadForm,
    pub digits: Memory<ReflectedDigit>,
    /// The counter (b), with one more digit than the word.
    pub counter: Memory<Digit>,
    /// The counter digit that the next STEP works on (j).
    pub carry: usize,
    pub queue: VecDeque<usize>,
    pub capacity: usize,
}

impl Code {
    /// The steps of a reflected code, made by a [`WorkAheadForm`], which has an example.
    pub fn work_ahead(&self, form: WorkAheadForm) -> Result<Steps> {
        let lowest = if form == WorkAheadForm::Binary { 2..=2 } else { 2..=u32::MAX };
        match self.try_shape::<Reflected>() {
            Some(shape) if shape.0.iter().all(|radix| lowest.contains(radix)) => {
                let shape = shape.clone();
                let start =
                    move |rank: &_| Blocks::buffered(Box::new(WorkAhead::new(&shape, rank, form)));
                Ok(Steps::new(self, BigUint::ZERO, None, start))
            }
            _ => refuse!(
                "work-ahead needs a reflected code with radices of 2 or more, and its binary form radix 2"
            ),
        }
    }
}

impl WorkAhead {
    /// With an empty queue, which is only safe at rank 0.
    pub fn new(shape: &Reflected, rank: &BigUint, form: WorkAheadForm) -> Self {
        let n = shape.0.len();
        let capacity =
            if form == WorkAheadForm::Binary { (n + 1).div_ceil(2).max(2) } else { n.div_ceil(2) };
        let counter = shape.0.places(rank).into_iter().map(|at| at.moves as Digit).chain([0]);
        let (digits, queue) =
            (ReflectedDigit::word(shape, rank), VecDeque::with_capacity(capacity));
        Self { form, digits, counter: counter.collect(), carry: 0, queue, capacity }
    }

    /// Starts with a full queue, so the counter is at least as far ahead as a run from 0 leaves it.
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        let mut model = Self::new(shape, rank, WorkAheadForm::Standard);
        while model.queue.len() < model.capacity {
            model.work();
        }
        model
    }

    /// One STEP. `None` is STEP′ ending the walk.
    pub fn work(&mut self) -> Option<()> {
        let (j, n) = (self.carry, self.digits.len());
        if j == n && self.form == WorkAheadForm::StepPrime {
            return None;
        }
        if j < n && self.counter[j] == self.digits[j].top {
            self.counter[j] = 0;
            self.carry += 1;
        } else if self.form == WorkAheadForm::Binary || self.queue.len() < self.capacity {
            self.counter[j] += 1;
            self.queue.push_back(j);
            self.carry = 0;
        }
        Some(())
    }

    /// Does the work of one word, and returns the position to change; past the last digit at the end.
    pub fn next_position(&mut self) -> Option<usize> {
        self.work()?;
        self.work()?;
        Some(self.queue.pop_front().expect("the queue never runs dry (Lemma 7)"))
    }
}

impl Iterator for WorkAhead {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let j = self.next_position().filter(|&j| j < self.digits.len())?;
        Some(self.digits[j].advance(j))
    }
}
