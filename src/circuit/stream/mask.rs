//! `--mask`
//!
//! A step flips the two bits that `previous` and `current` name. Decoding them takes three clocks,
//! and the word waits beside them.

use super::loader::RESTART;
use super::{Brief, Build, Layer, LayerKind, Source, lemmas};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::{Code, Digit};
use crate::interface::Role;

const DEPTH: usize = 3;
const K: &str = Role::Chosen.name();

pub(super) const MASK: LayerKind =
    LayerKind::new("mask", lemmas!["src/circuit/stream/mask.svh"], Build::Wrapper(wrapper));

pub(crate) fn mask() -> Layer {
    MASK.layer(DEPTH, &[])
}

/// The `mask` port for `word`.
pub(crate) fn mask_of(code: &Code, word: &[Digit]) -> Vector {
    let mut mask = Vector::zero(Role::Mask.width(code));
    word.iter().for_each(|&index| mask.insert(index as usize, &true.into()));
    mask
}

/// The stream's last extra outputs are those of `--delta`, which are passed on if that is wanted too.
/// A programmable stream's first word has the indices below its last setting, k.
fn wrapper(Brief { code, rank, options, .. }: &Brief, _: &Layer, source: Source) -> Engine {
    let (extras, wraps) = (source.engine.extra.len(), Static(options.wrap));
    let kept = if options.reports() { extras } else { extras - 3 };
    let first = mask_of(code, &code.order().unrank(rank));
    source.within(|ports, inner| {
        let extra: Named<Bus<Out>> = inner
            .extra
            .iter()
            .take(kept)
            .map(|(name, bus)| (name, Bus::whole(bus.width())))
            .collect();
        let k_bits = inner.setting.has(K).then(|| inner.setting[K].width());
        let lowest = 0..ports.changed.val().width();
        let indices = Vec::from_iter(lowest.filter_map(|j| Some(Fixed::new(k_bits?, j))));
        let widths = [ports.word.width(), ports.changed.val().width(), 1];
        let beat: Bus<Local> =
            Bus::packed(widths.into_iter().chain(extra.iter().map(|(_, bus)| bus.width())));
        Part::new(Mask {
            ports: EnginePorts {
                extra: extra.with(Role::Mask.name(), Bus::whole(first.width())),
                ..ports
            },
            kept: Static(kept),
            extras: Static(extras),
            wraps,
            loads: Static(inner.setting.len() > 0),
            capture: Timing::default(),
            loaded: Bus::spaced(first.width(), 1, 0..indices.len()),
            indices,
            inner,
            leaving: Decoder::new(first.width()),
            joining: Decoder::new(first.width()),
            chosen: Reg::new(first.clone()),
            first: Fixed(first),
            delayed: (0..DEPTH).map(|_| Reg::zero(beat.width())).collect(),
            late: beat.alike().split(),
            beat,
        })
    })
}

/// Keeps a bit for each value, which is set while some digit has that value.
#[apply(module)]
struct Mask {
    ports: EnginePorts,
    kept: Static<usize>,
    extras: Static<usize>,
    wraps: Static<bool>,
    loads: Static<bool>,
    indices: Vec<Fixed>,
    /// The mask resets to that of the largest shape, and a load overrides its next value.
    capture: Timing,
    loaded: Bus<Local>,
    first: Fixed,
    inner: Engine,
    leaving: Decoder,
    joining: Decoder,
    /// All of the stream's outputs, and the same three clocks later.
    beat: Bus<Local>,
    late: Bus<Local>,
    /// The mask.
    chosen: Reg,
    /// The stream's outputs, while the decoders work on them.
    delayed: Vec<Reg>,
}

has_ports!(EnginePorts: Mask);

impl Logic for Mask {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, leaving, joining);
        self.beat[0].next = self.inner.word.val();
        self.beat[1].next = self.inner.changed.val();
        self.beat[2].next = self.inner.last.val().into();
        for k in 0..self.kept.val() {
            self.beat[k + 3].next = self.inner.extra[k].val();
        }
        for i in 0..self.delayed.len() {
            self.delayed[i].clock.next = self.clock.val();
            if i == 0 {
                self.delayed[i].d.next = self.beat.val();
            } else {
                self.delayed[i].d.next = self.delayed[i - 1].q.val();
            }
        }
        self.late.next = self.delayed[2].q.val();

        self.leaving.index.next = self.inner.extra[self.extras.val() - 2].val();
        self.leaving.down.next = false;
        self.joining.index.next = self.inner.extra[self.extras.val() - 1].val();
        self.joining.down.next = false;
        // Without a step both name the same bit, which then stays.
        self.chosen.d.next =
            (self.chosen.q.val() ^ self.leaving.chosen.val() ^ self.joining.chosen.val())
                .get_bits::<FITTING>(0);
        if self.wraps.val() && self.late[2].val().any() {
            self.chosen.d.next = self.first.val().get_bits::<FITTING>(0);
        }

        if self.loads.val() {
            self.capture.clk.next = self.clock.clk.val();
            self.capture.rst.next = self.setting[RESTART].val().get_bit(0);
            self.capture.enable.next = self.clock.enable.val();
            clock!(self, capture, chosen);
            for j in 0..self.indices.len() {
                self.loaded[j].next = (self.setting[K].val() > self.indices[j].val()).into();
            }
            if self.setting[RESTART].val().get_bit(1) {
                self.chosen.d.next = self.loaded.val().get_bits::<FITTING>(0);
            }
        } else {
            clock!(self, clock, chosen);
        }

        self.word.next = self.late[0].val();
        self.changed.next = self.late[1].val();
        self.last.next = self.late[2].val().any();
        self.empty.next = self.inner.empty.val();
        for k in 0..self.extra.len() {
            if k < self.kept.val() {
                self.extra[k].next = self.late[k + 3].val();
            } else {
                self.extra[k].next = self.chosen.q.val();
            }
        }
        for k in 0..self.setting.len() {
            self.inner.setting[k].next = self.setting[k].val();
        }
    }
}
