//! The constant-time algorithm.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
