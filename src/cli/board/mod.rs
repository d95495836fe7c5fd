//! The verbs for a board.

pub(super) mod bitstream;
pub(super) mod flash;
pub(super) mod monitor;
pub(super) mod run;
