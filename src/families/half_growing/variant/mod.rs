//! The default core for `--variant`.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod model;
