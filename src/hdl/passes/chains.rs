//! Finds the nets in which one element depends on another within a clock, as in a carry chain.
//! Verilator takes such a net for a loop unless it is asked to split it.

use std::collections::BTreeSet;

use crate::hdl::netlist::{Kind, Netlist, Statement};
use crate::hdl::term::{NetId, Term};

pub(super) fn mark(netlist: &mut Netlist) {
    // For each module and net, the inputs that it depends on within a clock.
    let mut sources: Vec<Vec<BTreeSet<NetId>>> = vec![];
    for module in &mut netlist.modules {
        let mut direct = vec![BTreeSet::new(); module.nets.len()];
        let mut in_pieces = vec![false; module.nets.len()];
        for (_, statement) in module.groups.iter().flat_map(|group| &group.members) {
            let mut drive = |target: &Term, from: Vec<NetId>| {
                for net in target.nets() {
                    in_pieces[net] |= target.width < module.nets[net].width;
                    direct[net].extend(&from);
                }
            };
            match statement {
                Statement::Assign { target, value } => drive(target, value.nets()),
                Statement::Instance(instance) => {
                    for (port, wire) in &instance.ports {
                        let through = &sources[instance.module][*port];
                        let inputs = instance.ports.iter().filter(|(own, _)| through.contains(own));
                        let from: Vec<NetId> = inputs.flat_map(|(_, term)| term.nets()).collect();
                        if !from.is_empty() {
                            drive(wire, from);
                        }
                    }
                }
            }
        }
        let mut all = vec![];
        for (net, in_pieces) in in_pieces.into_iter().enumerate() {
            let (mut found, mut open) = (BTreeSet::new(), vec![net]);
            while let Some(next) = open.pop() {
                open.extend(direct[next].iter().filter(|&&source| found.insert(source)));
            }
            module.nets[net].is_chain = in_pieces && found.contains(&net);
            found.retain(|&source| module.nets[source].kind == Kind::Input);
            all.push(found);
        }
        sources.push(all);
    }
}
