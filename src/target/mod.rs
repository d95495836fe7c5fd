//! Chips, boards and the tools for them, as data.

mod board;
mod device;
mod tool;

pub(crate) use board::{BOARDS, Board};
pub(crate) use device::{Device, HX8K};
pub(crate) use tool::Tool;
