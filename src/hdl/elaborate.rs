//! From a circuit's outline to a netlist. Blocks that are built alike become one module.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::builder::{Builder, width};
use super::netlist::{Module, Netlist, Use};
use super::term::NetId;
use crate::circuit::cells::{Item, Member, Origin, Outline, Vector};

pub(super) fn elaborate(top: &Outline) -> Netlist {
    let mut elaborator = Elaborator::default();
    elaborator.block(top);
    elaborator.netlist
}

/// All that a block's module depends on: its type, and its members' names, widths, statics and tables.
type Build = (String, &'static str, Origin, Vec<String>, Vec<usize>, Vec<BigUint>);

#[derive(Default)]
struct Elaborator {
    netlist: Netlist,
    /// The module of each build, and the net of each of its constants and start values.
    built: HashMap<Build, (usize, Vec<NetId>)>,
    shared: HashMap<Module, usize>,
}

fn constant(member: &Member) -> Option<Vector> {
    let values = member.items.iter().map(|item| match item {
        Item::Constant(value) | Item::Register { start: value, .. } => Some(value.clone()),
        _ => None,
    });
    values.collect::<Option<Vec<_>>>().filter(|values| !values.is_empty()).map(Vector::join)
}

impl Elaborator {
    /// Returns its module, and which use of that module it is.
    fn block(&mut self, outline: &Outline) -> (usize, usize) {
        let (mut numbers, mut tables, mut modules, mut children) = (vec![], vec![], vec![], vec![]);
        for member in &outline.members {
            numbers.push(member.items.len());
            for item in &member.items {
                match item {
                    Item::Block(inner) => {
                        let (module, place) = self.block(inner);
                        modules.push(module);
                        children.push(place);
                    }
                    Item::Signal { lanes, .. } => {
                        numbers.extend([width(item), lanes.len()]);
                        numbers.extend(lanes.iter().flat_map(|lane| [lane.0, lane.1]));
                    }
                    Item::Static(value) => numbers.push(*value),
                    Item::Switch(on) => numbers.push((*on).into()),
                    Item::Constant(_) | Item::PlainRegister(_) => numbers.push(width(item)),
                    Item::Table { entries, key_bits, is_clocked } => {
                        numbers.extend([entries.len(), *key_bits, (*is_clocked).into()]);
                        tables.push(Vector::join(entries.to_vec()).to_big());
                    }
                    Item::Memory { address_bits, width } => numbers.extend([address_bits, width]),
                    Item::Register { powered, is_unreset, .. } => {
                        numbers.extend([width(item), (*powered).into(), (*is_unreset).into()])
                    }
                }
            }
        }
        numbers.extend(&modules);
        let names = outline.members.iter().map(|member| member.name.clone()).collect();
        let build =
            (outline.kind.to_string(), outline.about, outline.origin, names, numbers, tables);
        let (module, nets) = self.built.entry(build).or_insert_with(|| {
            let (module, nets) = Builder::build(outline, &modules, &self.netlist.modules);
            let netlist = &mut self.netlist;
            let module = *self.shared.entry(module).or_insert_with_key(|module| {
                netlist.modules.push(module.clone());
                netlist.uses.push(vec![]);
                netlist.traits.push(traits(outline));
                netlist.modules.len() - 1
            });
            (module, nets)
        });
        let constants = nets.iter().copied().zip(outline.members.iter().filter_map(constant));
        let uses = &mut self.netlist.uses[*module];
        uses.push(Use { constants: constants.collect(), children });
        (*module, uses.len() - 1)
    }
}

fn traits(outline: &Outline) -> Vec<String> {
    let (mut switches, mut sizes, mut widths) = (vec![], vec![], vec![]);
    for Member { name, items, is_family, .. } in &outline.members {
        match (&items[..], is_family) {
            (_, true) => sizes.push(format!("{}_{name}s", items.len())),
            ([Item::Switch(on)], _) => {
                switches.push(if *on { name.clone() } else { String::new() })
            }
            ([Item::Static(value)], _) => widths.push(format!("{name}{value}")),
            ([Item::Block(_)], _) | ([], _) => {}
            ([item, ..], _) => sizes.push(format!("{}bit", width(item))),
        }
    }
    [switches, sizes, widths].concat()
}
