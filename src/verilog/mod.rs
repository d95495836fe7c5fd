//! From circuits to Verilog text, by a printer over rust-hdl's syntax trees.

mod embedded;
mod header;
mod lower;
mod module;
mod printer;
mod term;
#[cfg(test)]
mod tests;
mod tree;
mod usage;

use std::collections::HashMap;

use rust_hdl::prelude::AtomKind;

use crate::catalogue::Core;
pub use embedded::CoreBlock;
pub(crate) use header::command_in;
pub(crate) use module::{identifier, range};
pub(crate) use printer::{ASIDE, modules};
pub(crate) use term::literal;
#[cfg(test)]
pub(crate) use tree::Scope;

const AXIS_NAMES: [(&str, &str); 7] = [
    ("clk", "aclk"),
    ("rst", "aresetn"),
    ("ready", "m_axis_tready"),
    ("valid", "m_axis_tvalid"),
    ("word", "m_axis_tdata"),
    ("changed", "m_axis_tuser"),
    ("last", "m_axis_tlast"),
];

/// A port of a core's top module.
pub(crate) struct Port {
    /// Its name without `--axis`.
    pub role: String,
    pub name: String,
    pub width: usize,
    pub is_input: bool,
}

impl Core {
    /// The core as one self-contained Verilog-2005 file, the same on every run.
    /// [`Core`] has an example.
    pub fn verilog(&self) -> String {
        format!(
            "{}\n{}",
            header::header(self),
            modules(&self.circuit(), &self.name, &self.port_names())
        )
    }

    pub(crate) fn port_names(&self) -> HashMap<&'static str, &'static str> {
        AXIS_NAMES.into_iter().filter(|_| self.options.axis).collect()
    }

    /// In the order in which the module declares them.
    pub(crate) fn ports(&self) -> Vec<Port> {
        let (names, ports) =
            (self.port_names(), crate::circuit::stream::CorePorts::new(self, self.ranges.len()));
        let port = |signal: tree::Signal| Port {
            name: names.get(&*signal.name).map_or(signal.name.clone(), |name| name.to_string()),
            width: signal.value.width(),
            is_input: signal.kind == AtomKind::InputParameter,
            role: signal.name,
        };
        tree::signals(&ports).into_iter().map(port).collect()
    }
}
