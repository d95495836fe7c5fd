//! One stage of registers, for a stream whose outputs come from logic.

use super::{Brief, Build, Layer, LayerKind, Source, lemmas};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};

pub(crate) const REGISTERED: LayerKind = LayerKind::new(
    "registered",
    lemmas!["src/circuit/stream/retime.svh"],
    Build::Wrapper(registered),
);
/// The same around a stream whose extra output marks the outer digit.
pub(crate) const MARKS_REGISTERED: LayerKind = LayerKind {
    name: "marks-registered",
    lemmas: lemmas!["src/circuit/stream/marks.svh"],
    ..REGISTERED
};

fn registered(_: &Brief, _: &Layer, source: Source) -> Engine {
    source.within(|ports, inner| {
        Part::new(Retime {
            word_held: Reg::zero(ports.word.width()),
            changed_held: Reg::zero(ports.changed.val().width()),
            last_held: Flag::new(false),
            extra_held: ports.extra.map("_held", |bus| Reg::zero(bus.width())),
            ports,
            inner,
        })
    })
}

/// Puts a register on each output of the stream.
#[apply(module)]
struct Retime {
    ports: EnginePorts,
    inner: Engine,
    /// The word.
    word_held: Reg,
    /// The digit that has just changed.
    changed_held: Reg,
    /// This is the last word.
    last_held: Flag,
    /// Belongs to the same word.
    extra_held: Named<Reg>,
}

has_ports!(EnginePorts: Retime);

impl Logic for Retime {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, word_held, changed_held, last_held);
        self.word_held.d.next = self.inner.word.val();
        self.changed_held.d.next = self.inner.changed.val();
        self.last_held.d.next = self.inner.last.val();
        self.word.next = self.word_held.q.val();
        self.changed.next = self.changed_held.q.val();
        self.last.next = self.last_held.q.val();
        self.empty.next = self.inner.empty.val();
        for k in 0..self.setting.len() {
            self.inner.setting[k].next = self.setting[k].val();
        }
        for k in 0..self.extra.len() {
            self.extra_held[k].clock.next = self.clock.val();
            self.extra_held[k].d.next = self.inner.extra[k].val();
            self.extra[k].next = self.extra_held[k].q.val();
        }
    }
}
