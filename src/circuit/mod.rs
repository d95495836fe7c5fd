//! The algorithms as rust-hdl state machines, under the file names of their models.
//!
//! An *engine* shows one word, and goes to the next on every enabled clock. Reset loads it
//! with the state that its model has at the first rank, so it needs no time to start.
//! `handshake` wraps any engine in the ports of a core.

mod algorithm_h;
mod beckett;
mod bell;
mod bucharest_plus_plus;
mod catalan;
mod core;
mod counter;
mod ending;
mod engine;
mod even;
mod focus;
mod fully_growing;
mod fully_growing_memoryless;
mod growth;
mod half_growing;
mod half_growing_memoryless;
mod handshake;
mod lanes;
mod max_right;
mod memoryless;
mod modular;
mod name;
mod odd;
pub(crate) mod parts;
mod pegs;
mod pipelined;
mod program;
mod programmable;
#[cfg(test)]
pub(crate) mod samples;
mod shuttle;
mod snail;
mod stages;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod work_ahead;

pub use self::core::{Core, Options};
pub(crate) use self::core::{lane_range, word_count};
pub(crate) use handshake::{Circuit, CorePorts};
pub(crate) use name::is_keyword;
pub(crate) use pipelined::scouted_digits;
pub use program::Program;
pub(crate) use stages::Encoding;
