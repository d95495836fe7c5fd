//! The default core, whose clock rate does not fall with the number of digits.

pub(crate) mod circuit;
pub(crate) mod events;
pub(crate) mod jumps;
pub(crate) mod model;
pub(crate) mod planner;
pub(crate) mod stages;
