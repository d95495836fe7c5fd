//! Algorithms EVEN and HANOI.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
