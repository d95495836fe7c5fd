//! Circuits against their models: in rust-hdl, as emitted Verilog, and by proof.

mod beats;
mod checker;
mod emitted;
mod invariants;
mod lockstep;
mod properties;
mod prove;
mod stimulus;
mod testbench;
#[cfg(test)]
pub(crate) mod tests;
mod waves;
mod wiring;

pub(crate) use beats::{Beats, Run};
pub(crate) use emitted::{Simulator, run_verilog};
pub(crate) use lockstep::run_circuit;
pub(crate) use prove::{Verdict, prove};
pub(crate) use stimulus::Plan;
pub(crate) use testbench::testbench;
