//! Circuits against their models: in rust-hdl, and as emitted Verilog.

pub(crate) mod beats;
pub(crate) mod checker;
mod decoding;
#[cfg(feature = "hardware")]
mod emitted;
#[cfg(feature = "hardware")]
mod ghdl;
pub(crate) mod lockstep;
pub(crate) mod stimulus;
pub(crate) mod terms;
mod testbench;
#[cfg(test)]
pub(crate) mod tests;
mod waves;
pub(crate) mod wiring;

pub(crate) use beats::{Beats, Run};
#[cfg(feature = "hardware")]
pub(crate) use emitted::{Simulator, run_verilog};
#[cfg(feature = "hardware")]
pub(crate) use ghdl::run_vhdl;
pub(crate) use lockstep::run_circuit;
pub(crate) use stimulus::Trial;
pub(crate) use testbench::testbench;
