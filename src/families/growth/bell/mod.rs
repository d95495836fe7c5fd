//! Set partitions, and the algorithm BellStrings.

pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
