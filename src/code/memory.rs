//! The arrays of the models. Tests count their accesses to show that a step is constant time.

use std::ops::{Index, IndexMut};

/// An array that can only be reached in ways whose cost is counted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Memory<T>(Vec<T>);

#[cfg(test)]
thread_local!(static ACCESSES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

/// The number of elements that this thread has read or written.
#[cfg(test)]
pub(crate) fn accesses() -> usize {
    ACCESSES.get()
}

#[inline(always)]
fn count(_elements: usize) {
    #[cfg(test)]
    ACCESSES.set(ACCESSES.get() + _elements);
}

impl<T> Memory<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Every element, at the cost of touching them all.
    pub fn all(&self) -> &[T] {
        count(self.len());
        &self.0
    }
}

impl<T> Index<usize> for Memory<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        count(1);
        &self.0[index]
    }
}

impl<T> IndexMut<usize> for Memory<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        count(1);
        &mut self.0[index]
    }
}

impl<T> From<Vec<T>> for Memory<T> {
    fn from(elements: Vec<T>) -> Self {
        Self(elements)
    }
}

impl<T> FromIterator<T> for Memory<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        Self(elements.into_iter().collect())
    }
}
