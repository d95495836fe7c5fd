//! Mixed radices in max-right order, and the algorithm MixedRadixMax.

#[cfg(feature = "generator")]
pub(crate) mod circuit;
pub(crate) mod descriptor;
#[cfg(feature = "generator")]
pub(crate) mod lesson;
pub(crate) mod model;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod walk;
