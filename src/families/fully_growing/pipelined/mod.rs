//! The default core, whose clock rate does not fall with the number of digits.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod events;
#[cfg(feature = "hardware")]
pub(crate) mod jumps;
pub(crate) mod model;
#[cfg(feature = "hardware")]
pub(crate) mod planner;
#[cfg(feature = "hardware")]
pub(crate) mod stages;
