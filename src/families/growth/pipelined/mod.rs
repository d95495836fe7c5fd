//! The default core, whose clock rate does not fall with the number of digits.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
#[cfg(feature = "hardware")]
mod report;
#[cfg(feature = "hardware")]
pub(crate) mod rules;
