//! Focus pointers: finding the next digit to move in constant time.

use super::memory::Memory;

/// A digit is *passive* from the end of its sweep until a slower digit moves. The lowest digit
/// of each run of passive digits points just past the run; every other digit points to itself.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Focus(pub Memory<usize>);

impl Focus {
    pub fn new(passive: &[bool]) -> Self {
        let mut pointers: Vec<usize> = (0..=passive.len()).collect();
        for j in (0..passive.len()).rev().filter(|&j| passive[j]) {
            pointers[j] = std::mem::replace(&mut pointers[j + 1], j + 1);
        }
        Self(pointers.into())
    }

    /// The lowest active digit from `j` up. The passive digits on the way become active.
    #[inline]
    pub fn take(&mut self, j: usize) -> usize {
        std::mem::replace(&mut self.0[j], j)
    }

    /// The digit that moves next, unless all are passive.
    #[inline]
    pub fn next_digit(&mut self) -> Option<usize> {
        (self.0[0] + 1 < self.0.len()).then(|| self.take(0))
    }

    /// Makes digit `j` passive.
    #[inline]
    pub fn retire(&mut self, j: usize) {
        self.0[j] = self.take(j + 1);
    }
}
