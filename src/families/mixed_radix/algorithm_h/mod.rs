//! Knuth's Algorithm H: focus pointers over digits that keep their direction.

#[cfg(feature = "generator")]
pub(crate) mod circuit;
#[cfg(feature = "generator")]
pub(crate) mod lesson;
pub(crate) mod model;
