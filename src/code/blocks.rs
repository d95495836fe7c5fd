//! The library's iterator over steps, which hands them out from blocks.

use std::iter::FusedIterator;
use std::ops::Range;

use crate::code::Step;

/// Any algorithm in plain Rust. Each starts `at` any rank.
pub(crate) type Model = Box<dyn Iterator<Item = Step> + Send>;

/// Makes the next block of steps.
pub(crate) trait Source: Send {
    /// Where in `store` the block is; empty at the end. The source owns what `store` holds.
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize>;
}

const BUFFERED_STEPS: usize = 256;

impl Source for std::iter::Fuse<Model> {
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        store.clear();
        store.extend(self.take(BUFFERED_STEPS));
        0..store.len()
    }
}

/// The steps of a code. Nothing is allocated per step, and `for_each` and `fold` run the
/// fastest digits in a tight loop.
///
/// ```
/// let code = loopless::Code::bell(3)?;
/// let mut word = vec![0; 3];
/// for step in code.steps() {
///     code.apply(&mut word, step);
/// }
/// assert_eq!(word, [0, 1, 0]);
/// # Ok::<(), loopless::Error>(())
/// ```
pub struct Steps {
    store: Vec<Step>,
    block: Range<usize>,
    source: Box<dyn Source>,
}

impl Steps {
    /// `source` keeps at most `capacity` steps in the store.
    pub(crate) fn new(source: impl Source + 'static, capacity: usize) -> Self {
        Self { store: Vec::with_capacity(capacity), block: 0..0, source: Box::new(source) }
    }

    pub(crate) fn buffered(model: Model) -> Self {
        Self::new(model.fuse(), BUFFERED_STEPS)
    }
}

/// Being cold keeps this out of the caller's loop. It is lent no field of [`Steps`], so that the loop can
/// hold those in registers.
#[cold]
#[inline(never)]
fn refilled(source: &mut dyn Source, mut store: Vec<Step>) -> (Vec<Step>, Range<usize>) {
    let block = source.refill(&mut store);
    (store, block)
}

impl Iterator for Steps {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        if self.block.is_empty() {
            (self.store, self.block) = refilled(&mut *self.source, std::mem::take(&mut self.store));
            if self.block.is_empty() {
                return None;
            }
        }
        self.block.start += 1;
        Some(self.store[self.block.start - 1])
    }

    #[inline]
    fn fold<T, F: FnMut(T, Step) -> T>(mut self, mut result: T, mut visit: F) -> T {
        loop {
            result = self.store[self.block].iter().copied().fold(result, &mut visit);
            self.block = self.source.refill(&mut self.store);
            if self.block.is_empty() {
                return result;
            }
        }
    }
}

impl FusedIterator for Steps {}

impl std::fmt::Debug for Steps {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Steps").finish_non_exhaustive()
    }
}
