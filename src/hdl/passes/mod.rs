//! The passes over a netlist, in the order in which they run.

mod aliases;
mod chains;
mod constants;
mod enables;
mod fold;
mod names;
mod operands;
mod prune;
mod reset;

use super::language::Language;
use super::netlist::Netlist;
use crate::interface::Reset;

/// What a netlist is to become.
pub(crate) struct Style<'a> {
    /// The top module's name, and those of its ports.
    pub name: &'a str,
    pub port_name: &'a dyn Fn(&str) -> String,
    pub language: Language,
    pub reset: Reset,
    /// In Verilog, all cut wires are kept.
    pub has_cuts: bool,
}

pub(super) fn run(netlist: &mut Netlist, style: &Style) {
    let nets = netlist.modules.iter_mut().flat_map(|module| &mut module.nets);
    nets.for_each(|net| {
        net.is_cut &= style.language == Language::Verilog && (style.has_cuts || net.is_kept)
    });
    netlist.modules.iter_mut().for_each(operands::name_all);
    if style.reset.is_async() {
        reset::make_asynchronous(netlist, !style.reset.is_low());
    }
    prune::prune(netlist);
    enables::share(netlist);
    aliases::remove_all(netlist);
    prune::prune(netlist);
    constants::settle(netlist);
    fold::line_up(netlist);
    chains::mark(netlist);
    netlist.modules.iter_mut().for_each(fold::fold);
    netlist.modules.iter_mut().for_each(aliases::join_parts);
    names::name(netlist, style);
}
