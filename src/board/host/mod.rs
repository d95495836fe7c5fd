//! The host's side of a user's design: giving it a problem, and reading its answers, on a board or in a simulator.

mod messages;
mod problem;
mod reports;
mod run;
mod simulated;
#[cfg(test)]
mod tests;

pub(crate) use problem::{Input, Problem};
pub(crate) use reports::Report;
pub(crate) use run::{Channel, Host};
pub(crate) use simulated::{Simulation, Simulator};
