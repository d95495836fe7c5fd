//! The successor from the word alone.

pub(crate) mod circuit;
pub(crate) mod model;
