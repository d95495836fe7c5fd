//! `--delta` for an engine that announces which digit is about to change.
//!
//! One tree reads that digit before the step, and a [`Replica`] reads it after. So no former word is kept.
//! A swap changes an even digit and an odd one, and a replica of each kind then has both values with no announcement.

use super::replica::Replica;
use super::tree_depth;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{
    Brief, Build, Layer, LayerKind, Source, Trait, step_ports, step_widths,
};
use crate::code::Code;

/// The trees of its replicas begin with that fan-in. The proof itself picks its lemmas.
pub(crate) const ANNOUNCED: LayerKind =
    LayerKind::new("announced", &[], Build::Wrapper(wrapper)).with(&[Trait::Reports], &["FAN_IN"]);

/// `None` if the word is too short for this form to save registers.
pub(crate) fn announced(code: &Code) -> Option<Layer> {
    let (n, depth) = (code.digits(), tree_depth(code.digits()));
    let fan_in =
        if n <= OrTree::span(OrTree::PAIR, depth + 1) { OrTree::PAIR } else { 2 * OrTree::PAIR };
    (depth > 0).then(|| ANNOUNCED.layer(depth + 1, &[fan_in]))
}

fn wrapper(Brief { code, rank, .. }: &Brief, layer: &Layer, source: Source) -> Engine {
    let (n, bits, depth) = (code.digits(), code.digit_bits(), layer.lead - 1);
    let (first, fan_in) = (code.order().unrank(rank), layer.number("FAN_IN"));
    let fields = step_widths(code, false);
    let replicas = if code.swaps() { 2 } else { 1 };
    let digits = Vec::from_iter(first.into_iter().zip(code.ranges().iter().cloned()));
    let replica = |k| {
        let own = Vec::from_iter(digits.iter().skip(k).step_by(replicas).cloned());
        Replica::new(&own, bits, fan_in, depth)
    };
    source.within(|ports, inner| {
        let extra = step_ports(code, true, false);
        Part::new(Announced {
            ports: EnginePorts { extra, word: Bus::new(n, bits), ..ports },
            swaps: Static(code.swaps()),
            depth: Static(depth),
            stride: Static(replicas),
            home: (0..n).map(|j| Static(j % replicas)).collect(),
            inner,
            now: Bus::new(n, bits).split(),
            replica: (0..replicas).map(replica).collect(),
            reader: (replicas..2).map(|_| OrTree::new(n, bits, OrTree::PAIR, depth + 1)).collect(),
            written: Bus::new(n, 1),
            odd_index: Wire::new(fields[0]),
            is_odd: Node::default(),
            place: Reg::zero(fields[0]),
            old: Reg::zero(bits),
            fresh: Reg::zero(bits),
            ending: Reg::zero(depth + 1),
        })
    })
}

/// Reports each step as the engine takes it, and shows the word that the steps give.
#[apply(module)]
struct Announced {
    ports: EnginePorts,
    swaps: Static<bool>,
    depth: Static<usize>,
    stride: Static<usize>,
    /// The replica that has each digit.
    home: Vec<Static<usize>>,
    inner: Engine,
    now: Bus<Local>,
    replica: Vec<Replica>,
    /// Reads the digit before it changes. Swaps need none.
    reader: Vec<OrTree>,
    written: Bus<Local>,
    odd_index: Wire<Local>,
    is_odd: Node,
    /// The digit that has just changed.
    place: Reg,
    /// Its value before.
    old: Reg,
    /// Its value now.
    fresh: Reg,
    /// The engine's `last`, on its way beside the step.
    ending: Reg,
}

has_ports!(EnginePorts: Announced);

impl Logic for Announced {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, place, old, fresh, ending);
        self.now.next = self.inner.word.val();
        for k in 0..self.replica.len() {
            self.replica[k].clock.next = self.clock.val();
        }
        for j in 0..self.now.len() {
            self.replica[self.home[j].val()].changed[j / self.stride.val()].next =
                self.inner.changed.val().get_bit(j).into();
            self.replica[self.home[j].val()].now[j / self.stride.val()].next = self.now[j].val();
            self.word[j].next = self.replica[self.home[j].val()].word[j / self.stride.val()].val();
            self.written[j].next =
                self.replica[self.home[j].val()].written[j / self.stride.val()].val();
        }

        if self.swaps.val() {
            // The lower digit is the odd one if the two are not in the same pair.
            self.is_odd.next =
                self.replica[0].index[0].val().any() ^ self.replica[1].index[0].val().any();
            self.odd_index.next = self.replica[1].index.val();
            self.place.d.next = (self.odd_index.val() << 1) | self.is_odd.val().to_bits();
            if self.is_odd.val() {
                self.old.d.next = self.replica[0].value.val();
                self.fresh.d.next = self.replica[1].value.val();
            } else {
                self.old.d.next = self.replica[1].value.val();
                self.fresh.d.next = self.replica[0].value.val();
            }
        } else {
            self.reader[0].clock.next = self.clock.val();
            for j in 0..self.now.len() {
                self.reader[0].terms[j].next =
                    self.now[j].val() & self.inner.changing.val().get_bit(j);
            }
            self.place.d.next = self.replica[0].index.val();
            self.old.d.next = self.reader[0].total.val();
            self.fresh.d.next = self.replica[0].value.val();
        }
        self.ending.d.next = (self.ending.q.val() << 1) | self.inner.last.val().to_bits();

        self.changed.next = self.written.val();
        self.last.next = self.ending.q.val().get_bit(self.depth.val());
        self.extra[0].next = self.place.q.val();
        self.extra[1].next = self.old.q.val();
        self.extra[2].next = self.fresh.q.val();
    }
}
