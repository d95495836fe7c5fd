//! The successor from the word alone.

pub(crate) mod model;
