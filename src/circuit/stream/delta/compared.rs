//! `--delta` for any stream, from each finished word and the one before.
//!
//! The changed digit's position and values are ORed together by a tree with a register after
//! every two levels of logic, so they cost latency and not clock rate. The word waits beside them.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{
    Brief, Build, Layer, LayerKind, Source, Trait, lemmas, step_ports, step_widths,
};
use crate::code::Code;
use crate::interface::Role;

/// The first level also picks its entries, so it takes fewer.
const FIRST_FAN_IN: usize = 4;
const LATER_FAN_IN: usize = OrTree::FAN_IN;

/// The clocks that the tree takes.
pub(crate) fn tree_depth(digits: usize) -> usize {
    let first = Some(digits.div_ceil(FIRST_FAN_IN));
    let levels = std::iter::successors(first, |nodes| Some(nodes.div_ceil(LATER_FAN_IN)));
    levels.take_while(|&nodes| nodes > 1).count()
}

pub(crate) const COMPARED: LayerKind = LayerKind::new(
    "compared",
    lemmas!["src/circuit/stream/delta/compared.svh"],
    Build::Wrapper(wrapper),
)
.with(&[Trait::Reports, Trait::EndsInLogic], &[]);

pub(crate) fn compared(code: &Code) -> Layer {
    COMPARED.layer(tree_depth(code.digits()), &[])
}

/// Where two neighbours swap, the lower one is reported. With `--outer`, so is the digit that the stream marks.
fn wrapper(Brief { code, options, .. }: &Brief, _: &Layer, source: Source) -> Engine {
    let (digits, bits, has_outer) = (code.digits(), code.digit_bits(), options.outer);
    let (fields, index_bits) = (step_widths(code, has_outer), Role::Position.width(code));
    let (width, depth) = (fields.iter().sum(), tree_depth(digits));
    // The tree's nodes, level by level. Each node but the root is a register.
    let (mut level, mut parents) = (0..digits.div_ceil(FIRST_FAN_IN), vec![]);
    while level.len() > 1 {
        parents.extend((0..level.len()).map(|i| Static(level.end + i / LATER_FAN_IN)));
        level = level.end..level.end + level.len().div_ceil(LATER_FAN_IN);
    }
    let picker = |first: usize| {
        let own = FIRST_FAN_IN.min(digits - first);
        Picker {
            changed: Wire::new(own),
            is_outer: Wire::new(if has_outer { own } else { 0 }),
            old: Bus::new(own, bits).split(),
            now: Bus::new(own, bits).split(),
            report: Bus::packed(fields.clone()),
            first: Fixed::new(index_bits, first),
            has_outer: Static(has_outer),
            field: fields.iter().map(|&width| Wire::new(width)).collect(),
        }
    };
    source.within(|mut ports, inner| {
        if has_outer {
            ports.extra = Named::default();
        }
        let others: Vec<usize> = ports.extra.iter().map(|(_, bus)| bus.width()).collect();
        let beat: Bus<Local> =
            Bus::packed([digits * bits, digits, 1].into_iter().chain(others.clone()));
        for (name, port) in step_ports(code, true, has_outer).iter() {
            ports.extra = ports.extra.with(name, Bus::whole(port.width()));
        }
        Part::new(Delta {
            ports,
            swaps: Static(code.swaps()),
            fan_in: Static(FIRST_FAN_IN),
            root: Static(level.start),
            depth: Static(depth),
            others: Static(others.len()),
            has_outer: Static(has_outer),
            parent: parents,
            inner,
            group_bits: Static(FIRST_FAN_IN * bits),
            lowest: Wire::new(digits),
            picker: (0..digits).step_by(FIRST_FAN_IN).map(picker).collect(),
            node: vec![Wire::new(width); level.end],
            report: Bus::packed(fields.clone()).split(),
            earlier: Reg::zero(digits * bits),
            partial: (0..level.start).map(|_| Reg::zero(width)).collect(),
            delayed: (0..depth).map(|_| Reg::zero(beat.width())).collect(),
            late: beat.alike().split(),
            beat,
        })
    })
}

/// Among a few neighbouring digits, the index, old value and new value of one that has changed, or else 0.
/// A module for each digit would make one vector of all their reports, on which Icarus spends cubic time.
#[apply(module)]
struct Picker {
    changed: Wire<In>,
    /// Marks the outer digit. Unless that is reported, this has no bits.
    is_outer: Wire<In>,
    old: Bus<In>,
    now: Bus<In>,
    report: Bus<Out>,
    /// The index of the lowest, which is a multiple of their number.
    first: Fixed,
    has_outer: Static<bool>,
    field: Vec<Wire<Local>>,
}

impl Logic for Picker {
    #[hdl_gen]
    fn update(&mut self) {
        for k in 0..self.field.len() {
            self.field[k].next = 0.into();
        }
        for j in 0..self.now.len() {
            self.field[0].next =
                self.field[0].val() | ((self.first.val() | j) & self.changed.val().get_bit(j));
            self.field[1].next =
                self.field[1].val() | (self.old[j].val() & self.changed.val().get_bit(j));
            self.field[2].next =
                self.field[2].val() | (self.now[j].val() & self.changed.val().get_bit(j));
            if self.has_outer.val() {
                self.field[3].next =
                    self.field[3].val() | ((self.first.val() | j) & self.is_outer.val().get_bit(j));
                self.field[4].next =
                    self.field[4].val() | (self.now[j].val() & self.is_outer.val().get_bit(j));
            }
        }
        for k in 0..self.field.len() {
            self.report[k].next = self.field[k].val();
        }
    }
}

/// Reports the digit that has changed, through a tree of ORs.
#[apply(module)]
struct Delta {
    ports: EnginePorts,
    swaps: Static<bool>,
    has_outer: Static<bool>,
    fan_in: Static<usize>,
    root: Static<usize>,
    depth: Static<usize>,
    /// The extra outputs that were there before.
    others: Static<usize>,
    parent: Vec<Static<usize>>,
    inner: Engine,
    group_bits: Static<usize>,
    /// The digit to report.
    lowest: Wire<Local>,
    picker: Vec<Picker>,
    node: Vec<Wire<Local>>,
    report: Bus<Local>,
    /// All of the stream's outputs, and the same `depth` clocks later.
    beat: Bus<Local>,
    late: Bus<Local>,
    /// The word before.
    earlier: Reg,
    /// The nodes of the tree, a clock later.
    partial: Vec<Reg>,
    /// The stream's outputs, while the tree works on them.
    delayed: Vec<Reg>,
}

has_ports!(EnginePorts: Delta);

impl Logic for Delta {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, earlier);
        self.earlier.d.next = self.inner.word.val();
        self.lowest.next = self.inner.changed.val();
        if self.swaps.val() {
            self.lowest.next = self.inner.changed.val() & !(self.inner.changed.val() << 1);
        }
        for i in 0..self.node.len() {
            self.node[i].next = 0.into();
        }
        for i in 0..self.picker.len() {
            self.picker[i].changed.next =
                self.lowest.val().get_bits::<FITTING>(i * self.fan_in.val());
            if self.has_outer.val() {
                self.picker[i].is_outer.next =
                    self.inner.extra[0].val().get_bits::<FITTING>(i * self.fan_in.val());
            }
            self.picker[i].old.next =
                self.earlier.q.val().get_bits::<FITTING>(i * self.group_bits.val());
            self.picker[i].now.next =
                self.inner.word.val().get_bits::<FITTING>(i * self.group_bits.val());
            self.node[i].next = self.picker[i].report.val();
        }
        for i in 0..self.partial.len() {
            self.node[self.parent[i].val()].next =
                self.node[self.parent[i].val()].val() | self.partial[i].q.val();
            self.partial[i].clock.next = self.clock.val();
            self.partial[i].d.next = self.node[i].val();
        }
        self.report.next = self.node[self.root.val()].val();

        self.beat[0].next = self.inner.word.val();
        self.beat[1].next = self.inner.changed.val();
        self.beat[2].next = self.inner.last.val().into();
        for k in 0..self.others.val() {
            self.beat[k + 3].next = self.inner.extra[k].val();
        }
        for i in 0..self.depth.val() {
            self.delayed[i].clock.next = self.clock.val();
            if i == 0 {
                self.delayed[i].d.next = self.beat.val();
            } else {
                self.delayed[i].d.next = self.delayed[i - 1].q.val();
            }
        }
        if self.depth.val() == 0 {
            self.late.next = self.beat.val();
        } else {
            self.late.next = self.delayed[self.depth.val() - 1].q.val();
        }
        self.word.next = self.late[0].val();
        self.changed.next = self.late[1].val();
        self.last.next = self.late[2].val().any();
        self.empty.next = self.inner.empty.val();
        for k in 0..self.others.val() {
            self.extra[k].next = self.late[k + 3].val();
        }
        for k in self.others.val()..self.extra.len() {
            self.extra[k].next = self.report[k - self.others.val()].val();
        }
        for k in 0..self.setting.len() {
            self.inner.setting[k].next = self.setting[k].val();
        }
    }
}
