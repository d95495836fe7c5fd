//! The smallest engine whose clock rate does not fall with the number of digits. It takes any radices.

#[cfg(feature = "generator")]
pub(super) mod binary;
#[cfg(feature = "generator")]
pub(crate) mod circuit;
#[cfg(feature = "generator")]
pub(crate) mod limit;
#[cfg(feature = "generator")]
pub(crate) mod reflected;
