//! The default core, whose clock rate does not fall with the number of digits.

pub(crate) mod circuit;
pub(crate) mod levels;
pub(crate) mod model;
