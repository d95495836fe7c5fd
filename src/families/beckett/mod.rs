//! Beckett-Gray codes, and reading binary Gray codes from files.

pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod layouts;
pub(crate) mod model;
pub(crate) mod reading;
#[cfg(test)]
mod reading_tests;
pub(crate) mod shape;
