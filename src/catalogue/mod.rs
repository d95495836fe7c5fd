//! Every code with its algorithms, and the cores that are chosen from them.

mod core;
mod name;
mod program;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod table;
#[cfg(test)]
mod tests;

pub use self::core::{Core, Options};
pub(crate) use self::core::{lane_range, word_count};
pub(crate) use name::is_keyword;
pub use program::Program;
