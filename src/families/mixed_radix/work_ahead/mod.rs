//! Algorithm WORK-AHEAD of Herter and Rote.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
