//! Proofs of emitted Verilog, for unbounded time.

mod decoder;
mod former;
mod gates;
mod invariants;
mod lemmas;
#[cfg(test)]
mod long_tests;
#[cfg(test)]
mod mutation_tests;
#[cfg(test)]
mod promise_tests;
mod properties;
mod prove;
mod prover;
mod refute;
mod subset;
#[cfg(test)]
mod tests;
mod trace;
mod walk;
mod wires;

pub(crate) use prove::{Verdict, prove};
