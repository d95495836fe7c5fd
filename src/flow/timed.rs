//! The check that nextpnr will time every path of a netlist, without which its clock rate would mean nothing.

use std::collections::BTreeSet;

use super::netlist::{Direction, Module, Net};
use crate::error::{Result, refuse};
use crate::target::Device;

const MEND: &str = "so the design would have no true clock rate. Write that part as plain logic";

/// Refuses a cell or a port that is not known to be timed, and any clock but the rising edges of so many nets.
pub(super) fn check_timed(module: &Module, device: &Device, most_clocks: usize) -> Result<()> {
    let edges = module.clocks(Some(device.family));
    if let Some(edge) = edges.keys().find(|edge| edge.falls) {
        let name = module.name_of(edge.net);
        refuse!("the falling edge of {name} is a second clock: use only the rising edge");
    }
    let clocks = BTreeSet::from_iter(edges.keys().map(|edge| edge.net));
    if clocks.len() > most_clocks {
        let names = Vec::from_iter(clocks.iter().map(|&net| module.name_of(net))).join(", ");
        refuse!("the design has a second clock, among {names}: run all of it on one");
    }
    // A divider's own register is timed like any other.
    let registers =
        module.cells.values().filter(|cell| cell.edges(Some(device.family)).next().is_some());
    let clocks = &clocks - &registers.flat_map(|cell| cell.nets(Direction::Output)).collect();
    let active = active_nets(module);
    for cell in module.cells.values() {
        let kind = &cell.kind;
        let Some(timed) = device.family.timed_cell(kind) else {
            refuse!("nextpnr is not known to time the {device}'s cell {kind}, {MEND}")
        };
        for (port, bits) in &cell.connections {
            if !timed.is_timed(port) && bits.nets().any(|net| active.contains(&net)) {
                refuse!(
                    "nextpnr is not known to time the port {port} of the {device}'s {kind}, {MEND}"
                );
            }
            let is_data = !timed.is_boundary && !timed.is_clock(port);
            let read = |net: &Net| {
                clocks.contains(net) && cell.nets(Direction::Input).any(|it| it == *net)
            };
            if is_data && let Some(clock) = bits.nets().find(read) {
                let name = module.name_of(clock);
                refuse!(
                    "the clock {name} is also read as data, which nextpnr does not time: use it only as a clock"
                );
            }
        }
    }
    Ok(())
}

/// The nets that can be on a path: those that something other than a constant drives, and that are read.
fn active_nets(module: &Module) -> BTreeSet<Net> {
    let cells = || module.cells.values().filter(|cell| !["GND", "VCC"].contains(&&*cell.kind));
    let nets = |of_cells, of_ports| -> BTreeSet<Net> {
        cells().flat_map(|cell| cell.nets(of_cells)).chain(module.port_nets(of_ports)).collect()
    };
    &nets(Direction::Output, Direction::Input) & &nets(Direction::Input, Direction::Output)
}
