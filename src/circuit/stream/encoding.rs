//! `--encoding gray`

use super::{Brief, Build, Layer, LayerKind, Source, Trait};
use crate::circuit::cells::*;

use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::Digit;

pub(crate) const GRAY: LayerKind =
    LayerKind::new("gray", &[], Build::Wrapper(encoded)).with(&[Trait::EndsInLogic], &[]);

fn encoded(Brief { encoding, .. }: &Brief, _: &Layer, source: Source) -> Engine {
    let (bits, digits) = (encoding.bits, source.engine.changed.val().width());
    let encoder = |j| Encoder::new(bits, encoding.offset(j));
    source.within(|ports, inner| {
        Part::new(GrayCoded {
            ports: EnginePorts { word: Bus::new(digits, bits), ..ports },
            inner,
            plain: Bus::new(digits, bits).split(),
            encoder: (0..digits).map(encoder).collect(),
        })
    })
}

/// One digit in a binary Gray code, with its values moved up by an offset.
#[apply(module)]
pub(crate) struct Encoder {
    pub value: Wire<In>,
    pub coded: Wire<Out>,
    offset: Fixed,
    /// The places that a carry can cross, or 0 if the sum is left to a carry chain.
    ripples: Static<usize>,
    carries: Wire<Local>,
}

impl Encoder {
    pub fn new(bits: usize, offset: Digit) -> Self {
        Self {
            value: Wire::new(bits),
            coded: Wire::new(bits),
            offset: Fixed::new(bits, offset),
            ripples: Static(0),
            carries: Wire::new(bits),
        }
    }

    /// A narrow digit's sum is plain logic, which synthesis can merge with the logic around it.
    pub fn in_logic(self) -> Self {
        let bits = self.offset.0.width();
        Self { ripples: Static(if bits <= WIDEST_IN_LOGIC { bits - 1 } else { 0 }), ..self }
    }
}

impl Logic for Encoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.carries.next = 0.into();
        for _place in 0..self.ripples.val() {
            self.carries.next = ((self.value.val() & self.offset.val())
                | ((self.value.val() | self.offset.val()) & self.carries.val()))
                << 1;
        }
        if self.ripples.val() > 0 {
            self.coded.next = self.value.val() ^ self.carries.val();
        } else {
            self.coded.next = (self.value.val() + self.offset.val()) ^ self.offset.val();
        }
        self.coded.next = self.coded.val() ^ (self.coded.val() >> 1);
    }
}

/// Codes each digit so that a step of 1 toggles one wire.
#[apply(module)]
struct GrayCoded {
    ports: EnginePorts,
    inner: Engine,
    plain: Bus<Local>,
    encoder: Vec<Encoder>,
}

has_ports!(EnginePorts: GrayCoded);

impl Logic for GrayCoded {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner);
        self.plain.next = self.inner.word.val();
        for j in 0..self.encoder.len() {
            self.encoder[j].value.next = self.plain[j].val();
            self.word[j].next = self.encoder[j].coded.val();
        }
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
