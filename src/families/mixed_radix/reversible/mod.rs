//! The reflected code as a ring that is walked in either direction, for `--reversible`.

pub(crate) mod circuit;
mod digit;
pub(crate) mod model;
