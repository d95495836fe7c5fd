//! Proofs of emitted Verilog, for unbounded time.

mod invariants;
mod lemmas;
#[cfg(test)]
mod long_tests;
mod properties;
mod prove;
mod prover;
mod rehearsal;
mod subset;
#[cfg(test)]
mod tests;
mod walk;

pub(crate) use prove::{Verdict, prove};
