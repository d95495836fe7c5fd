//! Beckett-Gray codes, which are tables with one more check, and reading codes of whole cubes from files.

pub(crate) mod descriptor;
#[cfg(feature = "generator")]
pub(crate) mod reading;
#[cfg(test)]
mod reading_tests;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod shape;
