//! The Tower of Bucharest++.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
