//! From one block's members and logic to its module.

use std::collections::HashMap;

use super::lower::{Lowering, TIMING};
use super::netlist::{Group, Instance, Kind, Module, Net, Register, Statement};
use super::term::{Form, Index, NetId, Term};
use crate::circuit::cells::{Flow, Item, Member, Origin, Outline, OwnEnables, Vector};

/// The width of a signal, constant or register.
pub(super) fn width(item: &Item) -> usize {
    match item {
        Item::Signal { value, .. } | Item::Constant(value) | Item::Register { value, .. } => {
            value.width()
        }
        Item::PlainRegister(width) | Item::Memory { width, .. } => *width,
        Item::Table { entries, key_bits, .. } => entries[0].width() - key_bits,
        _ => 0,
    }
}

fn address_bits(entries: &[Vector], key_bits: usize) -> usize {
    if key_bits > 0 { key_bits } else { entries.len().ilog2() as usize }
}

/// A register with a clock and an enable, and no reset.
fn unreset(member: &Member, net: NetId, [clock, enable]: [Term; 2], next: Term) -> Register {
    Register {
        net,
        field: member.name.clone(),
        about: member.about,
        timing: [clock, Term::number(0).fitted(1), enable],
        clear: None,
        is_unreset: true,
        address: None,
        start: Term::number(0).fitted(next.width),
        next,
    }
}

/// Makes the module of one block.
#[derive(Default)]
pub(super) struct Builder {
    module: Module,
    lowering: Lowering,
    constants: Vec<NetId>,
    /// Each member's own net.
    nets: Vec<NetId>,
    /// The nets that gather a port of all the instances of a member, by name.
    gathered: HashMap<String, NetId>,
    /// Where each output of an instance is, by path.
    outputs: HashMap<String, Term>,
}

/// Each port of a block: its path, its name, its flow, its width and its lanes.
type Port<'a> = (&'a str, &'a str, Flow, usize, &'a [(usize, usize)]);

fn ports<'a>(block: &'a Outline) -> impl Iterator<Item = Port<'a>> {
    block.members.iter().filter_map(|member| match &member.items[..] {
        [Item::Signal { flow, value, lanes }] if matches!(flow, Flow::Input | Flow::Output) => {
            Some((&*member.path, &*member.name, *flow, value.width(), *lanes))
        }
        _ => None,
    })
}

impl Builder {
    pub fn build(outline: &Outline, children: &[usize], known: &[Module]) -> (Module, Vec<NetId>) {
        let mut builder = Self::default();
        (builder.module.kind, builder.module.about) = (outline.kind.to_string(), outline.about);
        builder.module.is_external = outline.origin == Origin::External;
        builder.lowering.is_users = outline.origin != Origin::Own;
        builder.module.has_own_enables =
            outline.members.iter().any(|it| it.name == OwnEnables::NAME);
        outline.members.iter().for_each(|member| builder.declare(member));
        builder.lowering.run(&outline.logic.hdl());
        builder.module.faults = std::mem::take(&mut builder.lowering.faults);
        builder.module.truncated = std::mem::take(&mut builder.lowering.truncated);
        let mut first_child = 0;
        for (member, net) in outline.members.iter().zip(builder.nets.clone()) {
            match member.items.first() {
                Some(Item::Signal {
                    flow: Flow::Output | Flow::Local | Flow::Cut { .. }, ..
                }) => builder.drive(member, net),
                Some(Item::Register { .. }) => builder.register(member, net),
                Some(Item::PlainRegister(width)) => {
                    let next = builder.driver(&format!("{}$d", member.path), *width);
                    builder.plain_register(member, net, next)
                }
                Some(&Item::Memory { address_bits, width }) => {
                    builder.memory(member, net, address_bits, width)
                }
                Some(Item::Table { entries, key_bits, is_clocked }) => {
                    builder.table(member, net, (entries, *key_bits), *is_clocked)
                }
                Some(Item::Block(_)) => {
                    builder.instantiate(member, first_child, children, known);
                    first_child += member.items.len();
                }
                _ => {}
            }
        }
        (builder.module, builder.constants)
    }

    /// Makes `path` and its lanes known to the lowering.
    fn expose(
        &mut self,
        path: &str,
        read: Option<Term>,
        written: Option<usize>,
        lanes: &[(usize, usize)],
    ) {
        for (lane, &(from, bits)) in lanes.iter().enumerate() {
            let part = read
                .clone()
                .map(|whole| if bits == 0 { Term::number(0) } else { whole.slice(from, bits) });
            self.expose(&format!("{path}${lane}"), part, written.map(|_| bits), &[]);
        }
        self.lowering.readable.extend(read.map(|term| (path.into(), term)));
        self.lowering.writable.extend(written.map(|width| (path.into(), width)));
    }

    /// Appends `width` bits to the wire called `name`.
    fn gather(&mut self, name: String, width: usize) -> Term {
        let module = &mut self.module;
        let net = *self
            .gathered
            .entry(name.clone())
            .or_insert_with(|| module.declare(name, Kind::Wire, &[]));
        let own = &mut module.nets[net];
        own.width += width;
        own.kind = if own.width == 0 { Kind::Removed } else { Kind::Wire };
        Term::bits(net, own.width - width, width)
    }

    fn declare(&mut self, member: &Member) {
        let widths: Vec<usize> = member.items.iter().map(width).collect();
        let (name, kind) = match member.items.first() {
            Some(Item::Signal { flow: Flow::Input, .. }) => (member.name.clone(), Kind::Input),
            Some(Item::Signal { flow: Flow::Output, .. }) => (member.name.clone(), Kind::Output),
            Some(
                Item::Register { .. }
                | Item::PlainRegister(_)
                | Item::Memory { .. }
                | Item::Table { is_clocked: true, .. },
            ) => (member.name.clone(), Kind::Register),
            Some(Item::Constant(_)) => (member.name.to_uppercase(), Kind::Constant),
            _ => (member.name.clone(), Kind::Wire),
        };
        if let Some(place) = member.path.rsplit_once('$').and_then(|(_, it)| it.parse().ok()) {
            self.lowering.places.insert(member.name.to_uppercase(), place);
        }
        let (net, mut offset) = (self.module.declare(name, kind, &widths), 0);
        self.nets.push(net);
        match (kind, member.items.first()) {
            (_, Some(&Item::Signal { flow: Flow::Cut { on_every_chip }, .. })) => {
                (self.module.nets[net].is_cut, self.module.nets[net].is_kept) =
                    (true, on_every_chip)
            }
            (Kind::Constant, _) => self.constants.push(net),
            (Kind::Register, Some(Item::Register { .. })) => {
                let name = format!("{}_INIT", member.name.to_uppercase());
                self.constants.push(self.module.declare(name, Kind::Constant, &widths));
            }
            _ => {}
        }
        for (index, (item, width)) in member.items.iter().zip(widths).enumerate() {
            let (path, bits) = (member.names(index).0, Some(Term::bits(net, offset, width)));
            offset += width;
            match item {
                Item::Signal { flow, lanes, .. } => {
                    self.expose(&path, bits, (*flow != Flow::Input).then_some(width), lanes)
                }
                Item::Constant(_) => self.expose(&path, bits, None, &[]),
                Item::Static(value) => self.expose(&path, Some(Term::number(*value)), None, &[]),
                Item::Switch(on) => self.expose(&path, Some(Term::number((*on).into())), None, &[]),
                Item::Register { powered, .. } => {
                    self.module.nets[net].value = powered.then(Default::default);
                    self.expose(&format!("{path}$q"), bits, None, &[]);
                    self.expose(&format!("{path}$d"), None, Some(width), &[]);
                    for wire in TIMING {
                        self.expose(&format!("{path}$clock${wire}"), None, Some(1), &[]);
                    }
                }
                Item::PlainRegister(_) => {
                    self.module.nets[net].value = Some(Default::default());
                    self.expose(&format!("{path}$q"), bits, None, &[]);
                    self.expose(&format!("{path}$d"), None, Some(width), &[]);
                    self.expose(&format!("{path}$clock"), None, Some(1), &[]);
                }
                Item::Table { entries, key_bits, .. } => {
                    self.expose(&format!("{path}$data"), bits, None, &[]);
                    self.expose(
                        &format!("{path}$address"),
                        None,
                        Some(address_bits(entries, *key_bits)),
                        &[],
                    );
                    self.expose(&format!("{path}$clock"), None, Some(1), &[]);
                }
                &Item::Memory { address_bits, .. } => {
                    self.expose(&format!("{path}$q"), bits, None, &[]);
                    let inputs = [
                        ("d", width),
                        ("writes", 1),
                        ("address", address_bits),
                        ("write_address", address_bits),
                    ];
                    for (port, width) in inputs {
                        self.expose(&format!("{path}${port}"), None, Some(width), &[]);
                    }
                    for wire in TIMING {
                        self.expose(&format!("{path}$clock${wire}"), None, Some(1), &[]);
                    }
                }
                Item::Block(block) => {
                    for (port, name, flow, width, lanes) in ports(block) {
                        let path = format!("{path}${port}");
                        let wire = (flow == Flow::Output)
                            .then(|| self.gather(format!("{}_{name}", member.name), width));
                        self.outputs.extend(wire.clone().map(|wire| (path.clone(), wire)));
                        self.expose(&path, wire, (flow == Flow::Input).then_some(width), lanes);
                    }
                }
            }
        }
    }

    fn driver(&mut self, path: &str, width: usize) -> Term {
        let undriven =
            || Term { width, ..Term::faulty(format!("nothing drives {path}: assign it")) };
        self.lowering.take(path).unwrap_or_else(undriven)
    }

    /// Adds to `groups` the assignments that drive `target`, whole or lane by lane, and that fill its gaps.
    fn assign(
        &mut self,
        path: &str,
        target: Term,
        lanes: &[(usize, usize)],
        groups: &mut [Group; 2],
    ) {
        let mut push = |group: usize, from: usize, value: Term| {
            let (members, target) =
                (&mut groups[group].members, target.clone().slice(from, value.width));
            if value.width > 0 {
                members.push((members.len(), Statement::Assign { target, value }));
            }
        };
        if lanes.is_empty() || self.lowering.drives(path) {
            return push(0, 0, self.driver(path, target.width));
        }
        let mut end = 0;
        for (lane, &(from, bits)) in lanes.iter().enumerate() {
            push(1, end, Term::number(0).fitted(from - end));
            push(0, from, self.driver(&format!("{path}${lane}"), bits));
            end = from + bits;
        }
        push(1, end, Term::number(0).fitted(target.width - end));
    }

    fn drive(&mut self, member: &Member, net: NetId) {
        let (mut groups, mut offset) = (Default::default(), 0);
        for (index, item) in member.items.iter().enumerate() {
            if let Item::Signal { value, lanes, .. } = item {
                let target = Term::bits(net, offset, value.width());
                self.assign(&member.names(index).0, target, lanes, &mut groups);
                offset += value.width();
            }
        }
        self.module.groups.extend(groups);
    }

    /// The elements of a `Vec` make one register, with a wire for its next value.
    fn register(&mut self, member: &Member, net: NetId) {
        let path = |index| member.names(index).0;
        let timings: Vec<_> = (0..member.items.len())
            .map(|index| {
                TIMING.map(|wire| self.driver(&format!("{}$clock${wire}", path(index)), 1))
            })
            .collect();
        assert!(timings.iter().all(|own| *own == timings[0]), "{} has several clocks", member.name);
        let mut next = self.driver(&format!("{}$d", member.path), width(&member.items[0]));
        if member.is_family {
            let mut groups = Default::default();
            for (index, item) in member.items.iter().enumerate() {
                let target = self.gather(format!("{}_next", member.name), width(item));
                self.assign(&format!("{}$d", path(index)), target, &[], &mut groups);
            }
            self.module.groups.extend(groups);
            next = self.module.whole(self.gathered[&format!("{}_next", member.name)]);
        }
        let (field, about, mut timing) = (member.name.clone(), member.about, timings[0].clone());
        let is_unreset = matches!(member.items[0], Item::Register { is_unreset: true, .. });
        if is_unreset {
            timing[1] = Term::number(0).fitted(1);
        }
        let start = self.module.whole(net + 1);
        self.module.registers.push(Register {
            net,
            field,
            about,
            timing,
            clear: None,
            is_unreset,
            address: None,
            start,
            next,
        });
    }

    fn plain_register(&mut self, member: &Member, net: NetId, next: Term) {
        let clock = self.driver(&format!("{}$clock", member.path), 1);
        self.module.registers.push(unreset(member, net, [clock, Term::number(1).fitted(1)], next));
    }

    /// `net` is the register that it is read into.
    fn memory(&mut self, member: &Member, net: NetId, address_bits: usize, width: usize) {
        let name = format!("{}_table", member.name);
        let memory = self.module.declare(name, Kind::Memory, &vec![width; 1 << address_bits]);
        let mut input = |port: &str, width| self.driver(&format!("{}${port}", member.path), width);
        let [clock, enable, writes] =
            ["clock$clk", "clock$enable", "writes"].map(|it| input(it, 1));
        let [read, written] = ["address", "write_address"].map(|it| input(it, address_bits));
        let write = unreset(member, memory, [clock.clone(), writes], input("d", width));
        let entry = Term::new(Form::Lookup, vec![self.module.whole(memory), read], width);
        self.module.registers.extend([
            Register { address: Some(written), about: "", ..write },
            unreset(member, net, [clock, enable], entry),
        ]);
    }

    fn table(
        &mut self,
        member: &Member,
        net: NetId,
        (entries, key_bits): (&[Vector], usize),
        is_clocked: bool,
    ) {
        let widths = Vec::from_iter(entries.iter().map(Vector::width));
        let table =
            self.module.declare(format!("{}_at", member.name), Kind::Table { key_bits }, &widths);
        self.module.nets[table].value = Some(Vector::join(entries.to_vec()).to_big());
        let address =
            self.driver(&format!("{}$address", member.path), address_bits(entries, key_bits));
        let value =
            Term::new(Form::Lookup, vec![self.module.whole(table), address], widths[0] - key_bits);
        if is_clocked {
            return self.plain_register(member, net, value);
        }
        let assign = Statement::Assign { target: self.module.whole(net), value };
        self.module.groups.push(Group { members: vec![(0, assign)], first_child: 0 });
    }

    fn instantiate(
        &mut self,
        member: &Member,
        first_child: usize,
        children: &[usize],
        known: &[Module],
    ) {
        let (mut group, mut by_lane) = (Group { members: vec![], first_child }, vec![]);
        for (index, item) in member.items.iter().enumerate() {
            let (Item::Block(block), module) = (item, children[first_child + index]) else {
                continue;
            };
            let mut connected = vec![];
            for (place, (port, name, flow, width, lanes)) in
                ports(block).enumerate().filter(|(_, port)| port.3 > 0)
            {
                let path = format!("{}${port}", member.names(index).0);
                let term = if flow == Flow::Output {
                    self.outputs[&path].clone()
                } else if lanes.is_empty() || self.lowering.drives(&path) {
                    self.driver(&path, width)
                } else {
                    let wire = self.gather(format!("{}_{name}", member.name), width);
                    by_lane.resize_with(by_lane.len().max(place + 1), Default::default);
                    self.assign(&path, wire.clone(), lanes, &mut by_lane[place]);
                    wire
                };
                let is_port =
                    |net: &Net| net.name == name && matches!(net.kind, Kind::Input | Kind::Output);
                connected
                    .extend(known[module].nets.iter().position(is_port).map(|net| (net, term)));
            }
            let (field, name) = (member.name.clone(), String::new());
            let element = member.is_family.then_some(Index::fixed(index));
            let instance =
                Instance { module, field, element, name, parameters: vec![], ports: connected };
            group.members.push((index, Statement::Instance(instance)));
        }
        self.module.groups.extend(by_lane.into_iter().flatten().chain([group]));
    }
}
