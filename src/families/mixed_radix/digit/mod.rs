//! One digit of a reflected word, which most of the algorithms here are built from.

#[cfg(feature = "generator")]
pub(crate) mod circuit;
#[cfg(feature = "generator")]
pub(crate) mod coded;
pub(crate) mod model;
