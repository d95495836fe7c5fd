//! The successor from the word alone.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
