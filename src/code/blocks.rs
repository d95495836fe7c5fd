//! Walks that make their steps a block at a time.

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

/// A walk from some rank to the end of its code.
pub(crate) struct Blocks {
    pub store: Vec<Step>,
    pub source: Box<dyn Source>,
    block: Range<usize>,
}

impl Blocks {
    /// `source` keeps at most `capacity` steps in the store.
    pub fn new(source: impl Source + 'static, capacity: usize) -> Self {
        Self { store: Vec::with_capacity(capacity), block: 0..0, source: Box::new(source) }
    }

    pub fn buffered(model: Model) -> Self {
        Self::new(model.fuse(), BUFFERED_STEPS)
    }
}

impl Iterator for Blocks {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.block.is_empty() {
            self.block = self.source.refill(&mut self.store);
        }
        self.block.next().map(|at| self.store[at])
    }
}
