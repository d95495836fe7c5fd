//! `--count`, and the end of a lane.

use num_bigint::BigUint;

use super::source::{Layer, Source};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::{MAX_DIGITS, MAX_RADIX};
use crate::families::mixed_radix::pipelined::circuit as pipelined;
use crate::families::mixed_radix::pipelined::circuit::Start;
use crate::families::mixed_radix::radices::Radices;
use crate::families::mixed_radix::reflected::Reflected;

/// The radices of a code that has more than so many words.
pub(crate) fn count_radices(words: &BigUint) -> Vec<u32> {
    let bits = words.bits() as usize;
    let radix = if bits <= 4 * MAX_DIGITS { 16 } else { MAX_RADIX };
    vec![radix; bits.div_ceil(radix.ilog2() as usize).min(MAX_DIGITS)]
}

pub(crate) fn count(source: Source, words: &BigUint) -> Source {
    let words = words + source.lead;
    let shape =
        Reflected(Radices::new(&count_radices(&words)).expect("a count fits the limits of a code"));
    let limit = pipelined::reflected(&shape, &(shape.0.count() - words), Start::AtOnce);
    source.within(Layer::Count, |ports, inner| Part::new(Count { ports, inner, limit }))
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
