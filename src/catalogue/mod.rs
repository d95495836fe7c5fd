//! One descriptor for each code, and the cores that are chosen from them.

mod choice;
mod codes;
mod core;
mod descriptor;
mod flags;
mod name;
mod program;
mod proving;
#[cfg(test)]
pub(crate) mod samples;
#[cfg(test)]
mod tests;
mod walk;

pub use self::core::{Core, Options};
pub(crate) use self::core::{encoding, lane_range, word_count};
pub(crate) use codes::CODES;
#[cfg(test)]
pub(crate) use descriptor::Checks;
pub(crate) use descriptor::{Algorithm, Degenerate, Descriptor, Notation, View};
pub(crate) use flags::{Flag, Given, Kind};
pub(crate) use name::is_keyword;
pub use program::Program;
pub(crate) use proving::{Constant, Included, Statement, lemmas};
