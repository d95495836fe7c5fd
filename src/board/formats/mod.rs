//! Reading a bitstream to its end.

pub(super) mod ice40;
