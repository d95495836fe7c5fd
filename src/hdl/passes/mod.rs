//! The passes over a netlist, in the order in which they run.

mod chains;
mod constants;
mod enables;
mod fold;
mod names;
mod prune;

use super::netlist::Netlist;

/// `port_name` gives the top module's ports their names.
pub(super) fn run(netlist: &mut Netlist, name: &str, port_name: &dyn Fn(&str) -> String) {
    prune::prune(netlist);
    enables::share(netlist);
    constants::settle(netlist);
    fold::line_up(netlist);
    chains::mark(netlist);
    netlist.modules.iter_mut().for_each(fold::fold);
    names::name(netlist, name, port_name);
}
