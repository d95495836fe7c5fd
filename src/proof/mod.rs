//! Proofs of emitted Verilog, for unbounded time.

mod invariants;
mod properties;
mod prove;
#[cfg(test)]
mod tests;

pub(crate) use prove::{Verdict, prove};
