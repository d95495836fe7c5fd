//! `--total`: the sum of one term for each digit, kept up from each step.

mod accumulator;
mod adder;
mod terms;
mod wrapper;

pub(crate) use wrapper::{TOTAL, with_total};
