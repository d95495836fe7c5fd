//! The subsets of K of N things.

pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
pub(crate) mod shape;
pub(crate) mod walk;
