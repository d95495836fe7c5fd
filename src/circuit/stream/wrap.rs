//! `--wrap`

use super::{Brief, Build, Layer, LayerKind, Source};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};

pub(crate) const WRAP: LayerKind = LayerKind::new("wrap", &[], Build::Wrapper(wrap));

fn wrap(brief: &Brief, _: &Layer, source: Source) -> Engine {
    assert_eq!(source.lead, 0, "only a stream that starts at once can wrap without a gap");
    let resets_first = Static(brief.resets_first);
    source.within(|ports, inner| {
        Part::new(Wrap { ports, resets_first, lap: Timing::default(), inner })
    })
}

/// Resets the stream as its last word is taken, so that its first word follows.
#[apply(module)]
struct Wrap {
    ports: EnginePorts,
    resets_first: Static<bool>,
    lap: Timing,
    inner: Engine,
}

has_ports!(EnginePorts: Wrap);

impl Logic for Wrap {
    #[hdl_gen]
    fn update(&mut self) {
        self.lap.clk.next = self.clock.clk.val();
        self.lap.rst.next = self.clock.rst.val()
            || (self.inner.last.val() && (!self.resets_first.val() || self.clock.enable.val()));
        self.lap.enable.next = self.clock.enable.val();
        clock!(self, lap, inner);
        self.word.next = self.inner.word.val();
        self.changed.next = self.inner.changed.val();
        self.last.next = self.inner.last.val();
        self.empty.next = self.inner.empty.val();
        for k in 0..self.setting.len() {
            self.inner.setting[k].next = self.setting[k].val();
        }
        for k in 0..self.inner.extra.len() {
            self.extra[k].next = self.inner.extra[k].val();
        }
    }
}
