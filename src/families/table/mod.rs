//! Any binary Gray code that is given as its flips or its words.

#[cfg(feature = "generator")]
pub(crate) mod circuit;
pub(crate) mod descriptor;
pub(crate) mod model;
#[cfg(feature = "generator")]
mod reading;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod shape;
#[cfg(test)]
mod spelling_tests;
#[cfg(test)]
mod tests;
