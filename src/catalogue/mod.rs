//! Finding a code's descriptor, and what is made from it: walks in software, and cores.

mod choice;
mod walk;

#[cfg(feature = "hardware")]
mod core;
#[cfg(feature = "hardware")]
mod engine;
#[cfg(feature = "hardware")]
mod name;
#[cfg(feature = "hardware")]
mod program;

#[cfg(test)]
pub(crate) mod samples;
#[cfg(test)]
mod tests;

#[cfg(feature = "hardware")]
pub use self::{core::Core, core::Options, program::Program};
#[cfg(feature = "hardware")]
pub(crate) use self::{
    core::{encoding, lane_range, word_count},
    name::is_keyword,
};
