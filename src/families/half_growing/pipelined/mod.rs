//! The default core, whose clock rate does not fall with the number of digits.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
#[cfg(feature = "hardware")]
pub(crate) mod levels;
pub(crate) mod model;
