//! Finding a code's descriptor, and what is made from it: walks in software, and cores.

mod choice;
mod span;
mod terms;
mod text;
mod walk;

#[cfg(feature = "hardware")]
mod assembly;
#[cfg(feature = "hardware")]
mod core;
#[cfg(feature = "hardware")]
mod options;
#[cfg(feature = "hardware")]
mod ranges;
#[cfg(feature = "hardware")]
mod reset;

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
pub use self::{core::Core, options::Options, program::Program, reset::Reset};
#[cfg(feature = "hardware")]
pub(crate) use self::{name::is_keyword, options::encoding, ranges::word_count};
pub use span::Span;
#[cfg(feature = "hardware")]
pub(crate) use terms::in_library_terms;
