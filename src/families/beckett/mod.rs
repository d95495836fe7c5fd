//! Beckett-Gray codes, and reading binary Gray codes from files.

#[cfg(feature = "hardware")]
pub(crate) mod circuit;
pub(crate) mod descriptor;
#[cfg(feature = "hardware")]
pub(crate) mod layouts;
pub(crate) mod model;
#[cfg(feature = "hardware")]
pub(crate) mod reading;
#[cfg(test)]
mod reading_tests;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod shape;
