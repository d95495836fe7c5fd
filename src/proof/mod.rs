//! Proofs of emitted Verilog, for unbounded time.

mod invariants;
mod lemmas;
#[cfg(test)]
mod long_tests;
mod names;
mod properties;
mod prove;
mod prover;
mod subset;
#[cfg(test)]
mod tests;
mod trace;
mod walk;
mod wires;

pub(crate) use prove::{Verdict, prove};
