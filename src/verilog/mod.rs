//! From circuits to Verilog: rust-hdl's syntax trees, a typed netlist, passes over it, and text.

mod elaborate;
mod embedded;
mod expression;
mod header;
mod literal;
mod lower;
mod netlist;
mod passes;
mod ports;
mod term;
#[cfg(test)]
mod tests;
mod text;

use crate::catalogue::Core;
use crate::circuit::cells::Outlined;
pub use embedded::CoreBlock;
pub(crate) use header::command_in;
pub(crate) use literal::literal;
pub(crate) use netlist::Netlist;
pub(crate) use ports::Port;

impl Netlist {
    /// The netlist of `block`, whose top module is called `name`.
    pub(crate) fn new(
        block: &dyn Outlined,
        name: &str,
        port_name: &dyn Fn(&str) -> String,
    ) -> Self {
        let mut netlist = elaborate::elaborate(&block.block());
        passes::run(&mut netlist, name, port_name);
        netlist
    }
}

impl Core {
    /// The core as one self-contained Verilog-2005 file, the same on every run.
    /// [`Core`] has an example.
    pub fn verilog(&self) -> String {
        // A directive would reach into the next file. These modules have no delays for one to scale.
        format!(
            "{}\n/* verilator lint_off TIMESCALEMOD */\n{}\n/* verilator lint_on TIMESCALEMOD */\n",
            header::header(self),
            self.netlist().text()
        )
    }

    pub(crate) fn netlist(&self) -> Netlist {
        Netlist::new(&self.circuit(), &self.name, &|role| self.port_name(role).into())
    }
}
