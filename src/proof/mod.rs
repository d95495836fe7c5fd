//! Proofs of emitted Verilog, for unbounded time.

mod invariants;
mod properties;
mod prove;
mod rehearsal;
mod subset;
#[cfg(test)]
mod tests;

pub(crate) use prove::{Verdict, prove};
