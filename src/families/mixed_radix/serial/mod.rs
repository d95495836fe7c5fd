//! The reflected engine that works out each step before its word: for `--delta`, `--outer` and `--programmable`.

pub(crate) mod circuit;
mod count;
mod prescaler;
mod scanner;
mod start;
