//! A board: its top level, building and loading a bitstream, and reading the board back.

mod bitstream;
mod clocks;
mod counter;
mod crc;
mod divider;
mod flash;
mod formats;
mod host;
mod line;
mod mapping;
mod monitor;
mod port;
mod protocol;
mod receiver;
mod self_test;
mod sender;
mod serial;
mod signs;
mod subjects;
#[cfg(test)]
mod tests;
mod top;

pub(crate) use bitstream::{Job, Settings, build};
pub(crate) use clocks::{Clocking, Speed};
pub(crate) use flash::{Loading, Programmer, UsbAddress, flash};
pub(crate) use formats::board_for;
pub(crate) use host::{Channel, Host, Input, Problem, Report, Simulation, Simulator};
pub(crate) use monitor::check_words;
pub(crate) use port::{likely_ports, open, open_channel};
pub(crate) use self_test::{Passed, check_self_test, self_test_time};
pub(crate) use serial::{DEFAULT_BAUD, check_bridge};
pub(crate) use top::{Rate, Sending};
