//! The peg algorithms of Herter and Rote. `model` and `circuit` have what they share.

pub(crate) mod bucharest_plus_plus;
#[cfg(feature = "generator")]
pub(crate) mod circuit;
pub(crate) mod even;
#[cfg(feature = "generator")]
pub(crate) mod lessons;
pub(crate) mod model;
pub(crate) mod odd;
