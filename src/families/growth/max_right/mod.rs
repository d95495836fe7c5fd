//! Mixed radices in max-right order, and the algorithm MixedRadixMax.

pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
