//! The default engine of the three mixed-radix codes, with one LUT in front of every flip-flop.
//! `docs/pipelines.md` explains it.

pub(crate) mod circuit;
mod digit;
mod first;
pub(super) mod pointer;
mod prescaler;
pub(super) mod slow;
pub(crate) mod sweeps;
#[cfg(test)]
mod tests;
