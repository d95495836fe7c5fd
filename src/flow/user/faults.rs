//! Faults in a user's design of which Yosys only warns, and which would give a wrong bitstream.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::flow::netlist::{Attributes, Cell, Direction, Edge, Module, Net};
use crate::target::Family;

/// What is wrong and how to mend it, after `FILE:LINE: ` if the place is known.
pub(super) type Fault = String;

fn at(place: Option<&Attributes>, text: String) -> Fault {
    place.and_then(Attributes::place).map_or(text.clone(), |place| format!("{place}: {text}"))
}

/// The name of the first wire on `nets`, and where it is declared.
fn signal<'a>(module: &'a Module, nets: &[Net]) -> Option<(&'a str, &'a Attributes)> {
    module.wires_on(nets).first().map(|(name, wire)| (*name, &wire.attributes))
}

/// From one of Yosys's warnings.
pub(super) fn undeclared(warning: &str) -> Option<Fault> {
    let (place, rest) = warning.split_once(": Warning: Identifier `\\")?;
    let name = rest.strip_suffix("' is implicitly declared.")?;
    Some(format!("{place}: {name} is never declared. Correct its spelling, or declare it"))
}

/// For a module in which every assignment is a cell.
pub(super) fn second_driver(module: &Module) -> Option<Fault> {
    let inputs = module.port_nets(Direction::Input).map(|net| (net, None));
    let outputs = module
        .cells
        .values()
        .flat_map(|cell| cell.nets(Direction::Output).map(|net| (net, cell.attributes.place())));
    let mut drivers = HashMap::new();
    inputs.chain(outputs).find_map(|(net, second)| {
        let first = drivers.insert(net, second.clone())?;
        let (name, declared) = signal(module, &[net])?;
        let places = BTreeSet::from_iter(first.into_iter().chain(second));
        let places = Vec::from_iter(places.into_iter().map(|it| format!(" at {it}"))).join(" and");
        let places = if places.is_empty() { places } else { format!(", as{places}") };
        let text = format!("{name} has two drivers{places}. Assign it in one block only");
        Some(at(Some(declared), text))
    })
}

/// The rest are for the whole design, flattened, without the logic that nothing reads.
pub(super) fn undriven(module: &Module) -> Option<Fault> {
    let cells = |direction| module.cells.values().flat_map(move |cell| cell.nets(direction));
    let constants = module.wires.values().filter(|wire| wire.attributes.init.is_some());
    let driven = cells(Direction::Output).chain(module.port_nets(Direction::Input));
    let driven = HashSet::<Net>::from_iter(driven.chain(constants.flat_map(|it| it.bits.nets())));
    let read = module.port_nets(Direction::Output).chain(cells(Direction::Input));
    let (name, declared) =
        read.filter(|net| !driven.contains(net)).find_map(|net| signal(module, &[net]))?;
    Some(at(
        Some(declared),
        format!("nothing drives {name}, or some bit of it. Assign or connect it"),
    ))
}

pub(super) fn empty_memory(module: &Module) -> Option<Fault> {
    let ports = |is_read: bool| -> BTreeMap<&str, &Cell> {
        let cells = module.cells.values().filter(|it| it.kind.starts_with("$memrd") == is_read);
        cells.filter_map(|cell| Some((cell.parameters.get("MEMID")?.as_str()?, cell))).collect()
    };
    let written = ports(false);
    let (name, cell) = ports(true).into_iter().find(|(name, _)| !written.contains_key(name))?;
    let name = name.trim_start_matches('\\');
    Some(at(
        Some(&cell.attributes),
        format!("nothing writes the memory {name}. Write or initialise it"),
    ))
}

pub(super) fn latch(module: &Module) -> Option<Fault> {
    module.cells.values().find_map(|cell| {
        let mend = match &*cell.kind {
            "$dlatch" | "$adlatch" | "$dlatchsr" | "$sr" => {
                "Assign it on every path through its block"
            }
            "$aldff" | "$aldffe" | "$dffsr" | "$dffsre" => {
                "Reset it asynchronously only to one constant"
            }
            _ => return None,
        };
        let name = module.name_of(cell.nets(Direction::Output).next()?);
        Some(at(
            Some(&cell.attributes),
            format!("{name} needs a latch, which cannot be timed. {mend}"),
        ))
    })
}

/// Each cell that is on a loop has to have one output bit.
pub(super) fn combinational_loop(module: &Module) -> Option<Fault> {
    let is_logic = |cell: &&Cell| cell.kind.starts_with('$') && cell.edges(None).next().is_none();
    let logic = module.cells.values().filter(is_logic);
    let sources = HashMap::<Net, &Cell>::from_iter(
        logic.flat_map(|cell| cell.nets(Direction::Output).map(move |net| (net, cell))),
    );
    // A depth-first search, with the nets on its path and the inputs that each has left.
    let (mut finished, mut on_path) = (HashSet::new(), HashSet::new());
    let mut starts = Vec::from_iter(sources.keys().copied());
    starts.sort_unstable();
    let mut path = vec![(None, starts)];
    while let Some((own, inputs)) = path.last_mut() {
        let Some(net) = inputs.pop() else {
            finished.extend(own.and_then(|net| on_path.take(&net)));
            path.pop();
            continue;
        };
        let Some(cell) = sources.get(&net).filter(|_| !finished.contains(&net)) else { continue };
        if !on_path.insert(net) {
            let ring = path.iter().filter_map(|it| it.0).skip_while(|&it| it != net);
            let (name, declared) = signal(module, &Vec::from_iter(ring))?;
            let text = format!(
                "{name} depends on itself, in a combinational loop. Put a register into the loop"
            );
            return Some(at(Some(declared), text));
        }
        path.push((Some(net), cell.nets(Direction::Input).collect()));
    }
    None
}

/// Any clock but the rising edge of `own`.
pub(super) fn second_clock(module: &Module, own: Option<Net>, family: Family) -> Option<Fault> {
    let is_other = |edge: &Edge| edge.falls || Some(edge.net) != own;
    let (edge, cell) = module.clocks(Some(family)).into_iter().find(|(edge, _)| is_other(edge))?;
    let which = if edge.falls { "the falling edge of " } else { "" };
    let name = module.name_of(edge.net);
    let own = own.map_or("one input", |net| module.name_of(net));
    let text = format!(
        "{which}{name} is a second clock, whose paths would not be timed. Invocation all of the design on the rising edge of {own}, with enables"
    );
    Some(at(Some(&cell.attributes), text))
}
