//! The modular code, in which each step adds 1 to a digit.

pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
pub(crate) mod shape;
