//! The constant-time algorithm.

pub(crate) mod circuit;
pub(crate) mod model;
pub(crate) mod pair;
