//! Chips, boards and the tools for them, as data.

#[cfg(feature = "hardware")]
mod board;
mod cells;
mod device;
mod pll;
mod tool;

#[cfg(feature = "hardware")]
pub(crate) use board::{BOARDS, Board};
pub(crate) use device::{DEVICES, Device, Family, HX8K, READ_ICE40_CELLS, Target, Tuning};
pub(crate) use pll::{PLL_MODULE, Pll};
pub(crate) use tool::Tool;
