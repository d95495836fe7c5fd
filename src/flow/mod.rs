//! Running Yosys, nextpnr, icepack, Icarus and Verilator.

mod measure;
mod tools;

pub(crate) use measure::{Design, Figures, NO_SEED_ENDED, Report, measure};
pub(crate) use tools::{Workspace, last_lines};
