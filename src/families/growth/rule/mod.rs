//! Growth strings under a rule of the user's own: Theorem 3 of Qiu, Sawada and Williams.

mod automaton;
#[cfg(feature = "generator")]
mod between;
#[cfg(feature = "generator")]
pub(crate) mod chain;
#[cfg(feature = "generator")]
pub(crate) mod circuit;
#[cfg(feature = "generator")]
mod evaluator;
mod formula;
#[cfg(feature = "generator")]
mod frame;
mod parser;
pub(crate) mod shape;
#[cfg(feature = "generator")]
pub(crate) mod statement;
#[cfg(feature = "generator")]
mod tally;
#[cfg(test)]
mod tests;
