//! Running Yosys, nextpnr, icepack, Icarus and Verilator.

mod energy;
mod measure;
mod netlist;
mod placement;
mod synthesis;
#[cfg(test)]
mod tests;
mod timed;
mod tools;
mod user;
mod xilinx;

pub(crate) use energy::{Energy, energy};
pub(crate) use measure::{Design, Figures, Text, measure};
pub(crate) use placement::{NO_SEED_ENDED, NO_SEED_HOLDS, Report, Unusable};
pub(crate) use synthesis::synthesise;
pub(crate) use tools::{Workspace, last_lines};
pub(crate) use user::{USER_MODULE, UserDesign, UserPort};
pub(crate) use xilinx::count_xc7;
