//! A circuit as data: modules of nets, registers, assignments and instances.

use std::ops::Range;

use num_bigint::BigUint;
use rust_hdl::prelude::ast::VerilogOp;

use super::listing::sentence;
use super::term::{Form, Index, NetId, Term};
use crate::circuit::cells::Vector;

/// Each module comes after those that it instantiates, so the top one is last.
#[derive(Default)]
pub(crate) struct Netlist {
    pub(super) modules: Vec<Module>,
    /// For each module, every place in the circuit where it stands.
    pub(super) uses: Vec<Vec<Use>>,
    /// For each module, words that may tell it from others of its kind, the most telling first.
    pub(super) traits: Vec<Vec<String>>,
    /// A register is written with its reset outside its enable.
    pub(super) resets_first: bool,
    /// Parameters of the top module that a design may set to what it expects. Any other value than
    /// the one here stops elaboration.
    pub(super) facts: Vec<(&'static str, u32)>,
}

/// What differs between the places where one module stands.
pub(super) struct Use {
    /// The value of each of its constants.
    pub constants: Vec<(NetId, Vector)>,
    /// For each of its instances, which use of that module it is.
    pub children: Vec<usize>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Module {
    /// The Rust type that it was made from.
    pub kind: String,
    pub name: String,
    pub about: &'static str,
    /// Synthesis may give its registers clock enables of their own.
    pub has_own_enables: bool,
    /// Some choice in it is written with AND and OR.
    pub has_masks: bool,
    /// It is printed elsewhere, and only its name and ports are known.
    pub is_external: bool,
    /// Statements that could not be lowered.
    pub faults: Vec<String>,
    /// Signals that drop some bits of their value without saying so. A test allows our circuits none.
    pub truncated: Vec<String>,
    pub nets: Vec<Net>,
    pub registers: Vec<Register>,
    /// Folding turns these into `statements` and `loops`.
    pub groups: Vec<Group>,
    pub statements: Vec<Statement>,
    pub loops: Vec<Loop>,
    /// The name of the loops' genvar.
    pub counter: String,
    /// The net that reads whatever bits nothing else does.
    pub sink: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Input,
    Output,
    Wire,
    Register,
    /// The same wherever the module stands.
    Constant,
    Parameter,
    /// A constant of which one element is looked up at a time: by its place, or else by its top `key_bits`.
    Table {
        key_bits: usize,
    },
    /// An array of elements that a register writes one at a time, and that is looked up by place.
    Memory,
    Removed,
}

/// A signal or a constant. The elements of a `Vec` lie side by side in one net.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Net {
    pub name: String,
    pub kind: Kind,
    pub width: usize,
    /// The width of its first element that has bits.
    pub element: usize,
    /// A constant's value, a parameter's default, or a register's value at power-up.
    pub value: Option<BigUint>,
    /// Some of its bits depend on others, within one clock.
    pub is_chain: bool,
    /// Synthesis is to end a LUT here, so in Verilog it passes through a module that is kept.
    pub is_cut: bool,
    /// It is cut for any chip.
    pub is_kept: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Register {
    pub net: NetId,
    /// The field that it was made from, and that field's doc comment.
    pub field: String,
    pub about: &'static str,
    /// Clock, reset and enable.
    pub timing: [Term; 3],
    /// Its asynchronous reset, and the level at which that acts.
    pub clear: Option<(Term, bool)>,
    /// It gets none.
    pub is_unreset: bool,
    /// In a memory, the element that takes `next`.
    pub address: Option<Term>,
    pub start: Term,
    pub next: Term,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Statement {
    Assign { target: Term, value: Term },
    Instance(Instance),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Instance {
    pub module: usize,
    /// The field that it was made from, and which element of it if that is a `Vec`.
    pub field: String,
    pub element: Option<Index>,
    pub name: String,
    /// Each is a net of `module`, and what it is given or drives.
    pub parameters: Vec<(NetId, Term)>,
    pub ports: Vec<(NetId, Term)>,
}

/// The statements that come from one field, each with the number of its element or lane.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Group {
    pub members: Vec<(usize, Statement)>,
    /// Where instances stand in [`Use::children`], from element 0.
    pub first_child: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Loop {
    pub label: String,
    pub range: Range<usize>,
    pub body: Vec<Statement>,
}

impl Net {
    /// A table's entries, each after its address. Any other net has none.
    pub fn entries(&self) -> Vec<(Vector, Vector)> {
        let Kind::Table { key_bits } = self.kind else { return vec![] };
        let (whole, bits) = (
            Vector::from_big(self.width, &self.value.clone().unwrap_or_default()),
            self.element - key_bits,
        );
        let count = self.width / self.element;
        let address = |place: usize| match key_bits {
            0 => Vector::new(count.ilog2() as usize, place),
            _ => whole.slice(place * self.element + bits, key_bits),
        };
        (0..count).map(|place| (address(place), whole.slice(place * self.element, bits))).collect()
    }
}

impl Statement {
    pub fn terms(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Assign { target, value } => vec![target, value],
            Self::Instance(Instance { parameters, ports, .. }) => {
                parameters.iter_mut().chain(ports).map(|(_, term)| term).collect()
            }
        }
    }

    /// The net that it assigns, or a part of which.
    pub fn target(&self) -> Option<NetId> {
        if let Self::Assign { target, .. } = self { target.nets().pop() } else { None }
    }

    pub fn instance(&self) -> Option<&Instance> {
        if let Self::Instance(instance) = self { Some(instance) } else { None }
    }
}

impl Register {
    /// The first sentence of its doc comment.
    pub fn purpose(&self) -> String {
        sentence(self.about)
    }

    /// Whether one block can hold both.
    pub fn is_clocked_like(&self, other: &Self) -> bool {
        (&self.timing, &self.clear) == (&other.timing, &other.clear)
    }

    /// When its synchronous reset acts.
    pub fn restarts(&self, resets_first: bool) -> Term {
        let [_, rst, enable] = self.timing.clone();
        if resets_first { rst } else { Term::binary(enable, &VerilogOp::BitAnd, rst) }
    }

    pub fn reads(&self) -> impl Iterator<Item = &Term> {
        self.timing
            .iter()
            .chain(self.clear.iter().map(|(clear, _)| clear))
            .chain(&self.address)
            .chain([&self.start, &self.next])
    }
}

impl Module {
    pub fn declare(&mut self, name: String, kind: Kind, widths: &[usize]) -> NetId {
        let (width, element) =
            (widths.iter().sum(), widths.iter().copied().find(|&it| it > 0).unwrap_or(0));
        let kind = if width == 0 { Kind::Removed } else { kind };
        self.nets.push(Net {
            name,
            kind,
            width,
            element,
            value: None,
            is_chain: false,
            is_cut: false,
            is_kept: false,
        });
        self.nets.len() - 1
    }

    /// Modules that nothing uses get no name.
    pub fn is_printed(&self) -> bool {
        !self.name.is_empty() && !self.is_external
    }

    /// The comment above it.
    pub fn purpose(&self) -> String {
        let masks = " A choice is in AND and OR where a multiplexer would give a register an enable or a reset of its own, which is slower.";
        sentence(self.about) + if self.has_masks { masks } else { "" }
    }

    pub fn whole(&self, net: NetId) -> Term {
        Term::bits(net, 0, self.nets[net].width)
    }

    /// Before folding: calls `visit` with every term and part of one, innermost first. Targets are among
    /// them if `with_targets`.
    pub fn each_term(&mut self, with_targets: bool, visit: &mut impl FnMut(&mut Term)) {
        for (_, statement) in self.groups.iter_mut().flat_map(|group| &mut group.members) {
            let skipped = usize::from(!with_targets && statement.instance().is_none());
            statement.terms().into_iter().skip(skipped).for_each(|term| term.each_part(visit));
        }
        for Register { timing, clear, address, next, .. } in &mut self.registers {
            let terms = timing.iter_mut().chain(clear.as_mut().map(|it| &mut it.0));
            terms.chain(address).chain([next]).for_each(|term| term.each_part(visit));
        }
    }

    pub fn each_read(&mut self, visit: &mut impl FnMut(&Term)) {
        self.each_term(false, &mut |term| visit(term));
    }

    /// Before folding: puts `value` wherever `net` is read or driven.
    pub fn replace(&mut self, net: NetId, value: &Term) {
        self.each_term(true, &mut |term| match term.form {
            Form::Bits(own, at) if own == net => *term = value.clone().slice(at.at(0), term.width),
            _ => term.simplify(),
        });
    }

    /// Each statement after folding, with the loop that it is in.
    pub fn placed(&self) -> impl Iterator<Item = (&Statement, Option<&Loop>)> {
        let looped =
            self.loops.iter().flat_map(|it| it.body.iter().map(move |own| (own, Some(it))));
        self.statements.iter().map(|statement| (statement, None)).chain(looped)
    }
}

impl Netlist {
    /// The first thing in it that cannot be printed.
    pub(super) fn fault(&self) -> Option<String> {
        self.modules.iter().filter(|it| it.is_printed()).find_map(|module| {
            let mut terms = Vec::from_iter(module.registers.iter().flat_map(Register::reads));
            for (statement, _) in module.placed() {
                match statement {
                    Statement::Assign { value, .. } => terms.push(value),
                    Statement::Instance(it) => terms.extend(it.ports.iter().map(|port| &port.1)),
                }
            }
            let fault =
                module.faults.first().or_else(|| terms.into_iter().find_map(Term::fault))?;
            Some(format!("in {}, {}", module.kind, fault.replace('$', ".")))
        })
    }
}
