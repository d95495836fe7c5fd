//! Knuth's Algorithm H: focus pointers over digits that keep their direction.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
