//! The constant-time algorithm.

#[cfg(feature = "generator")]
pub(crate) mod circuit;
#[cfg(feature = "generator")]
pub(crate) mod lesson;
pub(crate) mod model;
