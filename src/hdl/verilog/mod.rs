//! A finished netlist as Verilog-2005.

mod expression;
pub(super) mod literal;
pub(super) mod text;
