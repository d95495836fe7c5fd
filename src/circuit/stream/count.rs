//! `--count`, and the end of a lane.

use num_bigint::BigUint;

use super::{Brief, Source};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};

/// `counter` makes an engine that has so many words.
pub(crate) fn count(
    brief: &Brief,
    source: Source,
    counter: impl FnOnce(BigUint) -> Engine,
) -> Engine {
    let limit = counter(brief.limit.expect("only a lane with a limit is counted") + source.lead);
    source.within(|ports, inner| Part::new(Count { ports, inner, limit }))
}

/// Ends the stream when a second engine ends, which starts that many words before its last.
#[apply(module)]
struct Count {
    ports: EnginePorts,
    inner: Engine,
    limit: Engine,
}

has_ports!(EnginePorts: Count);

impl Logic for Count {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, limit);
        self.word.next = self.inner.word.val();
        self.changed.next = self.inner.changed.val();
        self.last.next = self.limit.last.val();
        self.empty.next = self.inner.empty.val();
        for k in 0..self.setting.len() {
            self.inner.setting[k].next = self.setting[k].val();
        }
        for k in 0..self.inner.extra.len() {
            self.extra[k].next = self.inner.extra[k].val();
        }
    }
}
