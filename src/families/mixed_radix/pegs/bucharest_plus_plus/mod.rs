//! The Tower of Bucharest++.

pub(crate) mod circuit;
pub(crate) mod model;
