//! A plain counter, whose carry picks the digit that moves.

pub(crate) mod circuit;
pub(crate) mod model;
