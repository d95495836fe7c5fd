//! One descriptor for each code, and the cores that are chosen from them.

mod choice;
mod core;
mod name;
mod program;
#[cfg(test)]
pub(crate) mod samples;
#[cfg(test)]
mod tests;
mod walk;

pub use self::core::{Core, Options};
pub(crate) use self::core::{encoding, lane_range, word_count};
pub(crate) use crate::families::CODES;
#[cfg(test)]
pub(crate) use crate::families::descriptor::Checks;
pub(crate) use crate::families::descriptor::{Algorithm, Degenerate, Descriptor, Notation, View};
pub(crate) use crate::families::flags::{Flag, Given, Kind};
pub(crate) use crate::families::proving::{Constant, Included, Statement, lemmas};
pub(crate) use name::is_keyword;
pub use program::Program;
