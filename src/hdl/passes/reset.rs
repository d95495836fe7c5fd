//! Makes the top module's reset asynchronous.
//!
//! In a circuit, that reset takes every register to its start value, through whatever logic lies between. So
//! here it goes to every register directly, and that logic sees it as inactive. What remains of a
//! register's synchronous reset is for `--wrap` and `load`.

use std::collections::HashMap;

use rust_hdl::prelude::ast::VerilogOpUnary;

use crate::circuit::cells::IN_RESET;
use crate::hdl::netlist::{Kind, Module, Netlist, Statement};
use crate::hdl::term::{Form, NetId, Term};

/// The single bits whose values are known.
type Known = HashMap<NetId, usize>;

fn simplify(term: &mut Term, known: &Known) {
    term.each_part(&mut |part| match part.form {
        Form::Bits(net, _) if known.contains_key(&net) => {
            *part = Term::number(known[&net]).fitted(1)
        }
        _ => part.simplify(),
    });
}

/// Puts the known values into `module`, and learns those of the wires that follow from them.
fn propagate(module: &mut Module, children: &[Module], known: &mut Known) {
    let mut before = 0;
    while std::mem::replace(&mut before, known.len()) < known.len() {
        for (_, statement) in module.groups.iter_mut().flat_map(|group| &mut group.members) {
            match statement {
                Statement::Assign { target, value } => {
                    let was_known = value.as_number().is_some();
                    simplify(value, known);
                    let net = target.nets()[0];
                    if !was_known
                        && (module.nets[net].kind, module.nets[net].width) == (Kind::Wire, 1)
                    {
                        known.extend(value.as_number().map(|value| (net, value)));
                    }
                }
                Statement::Instance(instance) => {
                    let nets = &children[instance.module].nets;
                    let inputs = instance
                        .ports
                        .iter_mut()
                        .filter(|(port, _)| nets[*port].kind == Kind::Input);
                    inputs.for_each(|(_, term)| simplify(term, known));
                }
            }
        }
    }
    for register in &mut module.registers {
        register
            .timing
            .iter_mut()
            .chain([&mut register.next])
            .for_each(|term| simplify(term, known));
    }
}

/// The reset acts at `level`.
pub(super) fn make_asynchronous(netlist: &mut Netlist, level: bool) {
    let top = netlist.modules.len() - 1;
    let name = if level { "arst" } else { "arst_n" };
    let own = |(m, module): (usize, &mut Module)| match m == top {
        true => module.nets.iter().position(|net| net.name == "rst").expect("a core has a reset"),
        false => module.declare(name.into(), Kind::Input, &[1]),
    };
    let clears = Vec::from_iter(netlist.modules.iter_mut().enumerate().map(own));
    // For each module, the value that every instance so far gives to its synchronous reset, if they agree.
    let mut given = HashMap::from([((top, clears[top]), Some(usize::from(!level)))]);
    for m in (0..=top).rev() {
        let (children, rest) = netlist.modules.split_at_mut(m);
        let (module, clear) = (&mut rest[0], Term::bits(clears[m], 0, 1));
        let own = given.iter().filter(|((of, _), _)| *of == m);
        let mut known =
            Known::from_iter(own.filter_map(|(&(_, net), value)| Some((net, (*value)?))));
        let is_active =
            if level { clear.clone() } else { Term::unary(&VerilogOpUnary::Not, clear.clone()) };
        for (_, statement) in module.groups.iter_mut().flat_map(|group| &mut group.members) {
            if statement.target().is_some_and(|net| module.nets[net].name == IN_RESET) {
                statement.terms().swap_remove(1).clone_from(&is_active);
            }
        }
        propagate(module, children, &mut known);
        let reset = module.registers.iter_mut().filter(|it| !it.is_unreset);
        reset.for_each(|it| it.clear = Some((clear.clone(), level)));
        for (_, statement) in module.groups.iter_mut().flat_map(|group| &mut group.members) {
            let Statement::Instance(instance) = statement else { continue };
            let nets = &children[instance.module].nets;
            for (port, term) in
                instance.ports.iter().filter(|(port, _)| nets[*port].name.ends_with("rst"))
            {
                let agreed = given.entry((instance.module, *port)).or_insert(term.as_number());
                *agreed = agreed.filter(|&value| Some(value) == term.as_number());
            }
            instance
                .ports
                .insert(instance.ports.len().min(1), (clears[instance.module], clear.clone()));
        }
    }
}
