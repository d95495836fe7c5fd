//! The smallest engines whose clock rate does not fall with the number of digits. They take any radices.

#[cfg(feature = "generator")]
pub(super) mod binary;
#[cfg(feature = "generator")]
pub(crate) mod circuit;
#[cfg(feature = "generator")]
pub(crate) mod gated;
#[cfg(feature = "generator")]
pub(crate) mod limit;
#[cfg(feature = "generator")]
pub(crate) mod reflected;
