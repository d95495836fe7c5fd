//! Folds runs of like statements into loops, or into one assignment of a whole vector.
//!
//! Statements are *like* when they differ only in offsets and small numbers, each of which
//! changes by a fixed stride from one to the next.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::hdl::netlist::{Group, Kind, Loop, Module, Netlist, Statement};
use crate::hdl::term::{Binary, Form, Index, NetId, Term, Unary};

const SHORTEST_RUN: usize = 3;
/// Verilator unrolls no longer loop without being told to.
const LONGEST_RUN: usize = 1024;

fn indices(statement: &mut Statement, visit: &mut impl FnMut(&mut Index)) {
    statement.terms().into_iter().for_each(|term| term.indices(visit));
    if let Statement::Instance(instance) = statement {
        instance.element.iter_mut().for_each(visit);
    }
}

/// The statements as runs. A run of one keeps its statement; a longer one has strides in it.
fn runs(members: impl IntoIterator<Item = (usize, Statement)>) -> Vec<(Range<usize>, Statement)> {
    let apart = |(index, mut statement): (usize, Statement)| {
        let mut numbers = vec![];
        indices(&mut statement, &mut |own| numbers.push(std::mem::take(own).base));
        (index, statement, numbers)
    };
    let members: Vec<_> = members.into_iter().map(apart).collect();
    let (mut runs, mut rest) = (vec![], &members[..]);
    while let [(first, outline, numbers), ..] = rest {
        let strides = |pair: &[(usize, Statement, Vec<i64>)]| {
            let is_like = pair[1].0 == pair[0].0 + 1 && pair[1].1 == *outline;
            is_like
                .then(|| pair[1].2.iter().zip(&pair[0].2).map(|(b, a)| b - a).collect::<Vec<_>>())
        };
        let own = rest.get(..2).and_then(strides);
        let like = rest.windows(2).take_while(|pair| own.is_some() && strides(pair) == own);
        let length =
            Some(1 + like.take(LONGEST_RUN - 1).count()).filter(|&length| length >= SHORTEST_RUN);
        let (mut statement, mut place) = (outline.clone(), 0);
        indices(&mut statement, &mut |index| {
            let stride = length.and(own.as_ref()).map_or(0, |strides| strides[place]);
            *index = Index { base: numbers[place] - stride * *first as i64, stride };
            place += 1;
        });
        runs.push((*first..first + length.unwrap_or(1), statement));
        rest = &rest[length.unwrap_or(1)..];
    }
    runs
}

/// Where an input of a row of instances is special at the row's ends, gives it a wire of its own,
/// so that the instances themselves are alike.
pub(super) fn line_up(netlist: &mut Netlist) {
    for m in 0..netlist.modules.len() {
        let (children, rest) = netlist.modules.split_at_mut(m);
        let (module, mut lined) = (&mut rest[0], vec![]);
        for mut group in std::mem::take(&mut module.groups) {
            let mut wires: BTreeMap<String, (NetId, Group)> = BTreeMap::new();
            let child = |member: &(usize, Statement)| member.1.instance().map(|it| it.module);
            for row in group.members.chunk_by_mut(|a, b| child(a) == child(b)) {
                let Some(first) =
                    row[0].1.instance().filter(|_| row.len() >= SHORTEST_RUN).cloned()
                else {
                    continue;
                };
                let skipped = first.parameters.len();
                for (place, (port, _)) in first.ports.iter().enumerate() {
                    let alone = |(index, statement): &mut (usize, Statement)| {
                        let value = statement.terms().swap_remove(skipped + place).clone();
                        (*index, Statement::Assign { target: Term::number(0), value })
                    };
                    let port = &children[first.module].nets[*port];
                    if port.kind != Kind::Input
                        || runs(row.iter_mut().map(alone)).len() <= row.len().div_ceil(LONGEST_RUN)
                    {
                        continue;
                    }
                    let name = format!("{}_{}", first.field, port.name);
                    let (net, assigns) = wires.entry(name.clone()).or_insert_with(|| {
                        (module.declare(name, Kind::Wire, &[]), Group::default())
                    });
                    let wire = &mut module.nets[*net];
                    for (index, statement) in row.iter_mut() {
                        let target = Term::bits(*net, wire.width, port.width);
                        let value = std::mem::replace(
                            statement.terms().swap_remove(skipped + place),
                            target.clone(),
                        );
                        assigns.members.push((*index, Statement::Assign { target, value }));
                        (wire.width, wire.kind) = (wire.width + port.width, Kind::Wire);
                    }
                }
            }
            lined.extend(wires.into_values().map(|(_, assigns)| assigns).chain([group]));
        }
        module.groups = lined;
    }
}

/// `term` for all of `range` side by side, if that is no longer to write than `term` itself.
fn widened(term: &Term, range: &Range<usize>) -> Option<Term> {
    let width = term.width * range.len();
    let mut varies = false;
    term.clone().indices(&mut |index| varies |= index.stride != 0);
    match term.form {
        _ if !varies => Some(term.clone().repeated(range.len())),
        Form::Bits(net, offset) if offset.stride == term.width as i64 => {
            Some(Term::bits(net, offset.at(range.start), width))
        }
        Form::Unary(Unary::Not) | Form::Binary(Binary::And | Binary::Or | Binary::Xor) => {
            let operands = term.operands.iter().map(|operand| widened(operand, range));
            Some(Term::new(term.form.clone(), operands.collect::<Option<_>>()?, width))
        }
        _ => None,
    }
}

pub(super) fn fold(module: &mut Module) {
    for Group { members, .. } in std::mem::take(&mut module.groups) {
        let mut folded = runs(members.iter().cloned());
        // Digits may come in pairs.
        if folded.len() > 2 * SHORTEST_RUN && members[0].1.instance().is_none() {
            let half = |parity| {
                let own = members.iter().filter(|(index, _)| index % 2 == parity);
                runs(own.map(|(index, statement)| (index / 2, statement.clone())))
            };
            let halves = [half(0), half(1)].concat();
            if halves.len() < folded.len() {
                folded = halves;
            }
        }
        for (range, statement) in folded {
            let whole = match &statement {
                _ if range.len() == 1 => Some(statement.clone()),
                Statement::Assign { target, value } if !module.nets[target.nets()[0]].is_chain => {
                    let both = widened(target, &range).zip(widened(value, &range));
                    both.map(|(target, value)| Statement::Assign { target, value })
                }
                _ => None,
            };
            match (whole, module.loops.iter_mut().find(|it| it.range == range)) {
                (Some(whole), _) => module.statements.push(whole),
                (None, Some(same)) => same.body.push(statement),
                (None, None) => {
                    module.loops.push(Loop { label: String::new(), range, body: vec![statement] })
                }
            }
        }
    }
}
