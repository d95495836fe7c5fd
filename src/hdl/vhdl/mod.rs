//! A finished netlist as VHDL that is both VHDL-93 and VHDL-2008.
//!
//! A single bit is a `std_logic`, and anything wider a `std_logic_vector`. What VHDL-93 has no operator for
//! is a function in the core's own package, and none of those warns of a metavalue.

mod expression;
pub(super) mod names;
pub(super) mod package;
#[cfg(test)]
mod tests;
pub(super) mod text;

pub(crate) use expression::plain_literal;
