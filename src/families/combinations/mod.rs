//! The subsets of K of N things.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
#[cfg(feature = "hardware")]
mod programmable;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod shape;
#[cfg(feature = "hardware")]
mod stage;
pub(crate) mod walk;
