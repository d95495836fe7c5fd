//! Trees, and the algorithm CatalanStrings.

pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
