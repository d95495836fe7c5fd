//! `--delta`: the changed digit's position and its two values, for any code. Both forms pick them with trees of ORs,
//! and take as many clocks. `compared` fits any stream. `announced` is smaller, and needs the engine's help.

mod announced;
mod compared;
mod replica;

pub(crate) use announced::{ANNOUNCED, announced};
pub(crate) use compared::{COMPARED, compared, tree_depth};
