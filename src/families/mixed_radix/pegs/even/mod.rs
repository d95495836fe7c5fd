//! Algorithms EVEN and HANOI.

pub(crate) mod circuit;
pub(crate) mod model;
