//! `valid` and `ready` around a stream of words.
//!
//! One clock enable runs the whole core, and it is one LUT from `ready`. It stays low once the
//! last word is taken, so the outputs then hold. A free-running core has no `ready` and no enable:
//! its stream runs on after the last word, and is held in reset until `valid` can rise.
//!
//! ```text
//! rst    1 0 0 0 0 0 0
//! ready  . 1 1 0 1 1 1
//! valid  . 0 1 1 1 1 0
//! word   . A A B B C C
//! last   . 0 0 0 0 1 1
//! ```

use super::ports::{Circuit, CorePorts};
use super::{Brief, Enable, Plan, Source};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::Engine;
use crate::code::bits_for;

pub(crate) fn handshake(brief: &Brief, plan: &Plan) -> Circuit {
    let (Source { engine, lead }, latency, setup) = (plan.build(brief), plan.latency(), plan.setup);
    let (is_free, is_endless) = (brief.options.free_running, brief.options.wrap);
    // Most of a set-up is counted in binary, and only the last few clocks in `waiting`.
    let shifted = if setup > 0 { lead + 2 } else { latency };
    let reads_last = plan.enable == Enable::Holding && !is_free;
    let counted = latency - shifted;
    let counter_bits = if counted > 0 { bits_for(counted as u64) + 1 } else { 0 };
    let takes_ready = plan.enable == Enable::Early && !is_free && !brief.resets_first;
    Part::new(Handshake {
        ports: CorePorts {
            ready: Wire::new(usize::from(!is_free)),
            setting: engine.setting.map("", |bus| Bus::whole(bus.width())),
            valid: Bus::whole(1),
            word: Bus::whole(engine.word.width()),
            changed: Bus::whole(engine.changed.val().width()),
            last: Bus::whole(1),
            extra: engine.extra.map("", |bus| Bus::whole(bus.width())),
            empty: Wire::new(engine.empty.val().width()),
            ..CorePorts::default()
        },
        free: Static(is_free),
        fills: Static(lead + setup > 0),
        is_held: Static(is_free && setup + lead == 0 && !plan.is_enabled_early()),
        highest: Fixed(Vector::one_hot(shifted, shifted - 1)),
        sign: Static(counter_bits.max(1) - 1),
        counts: Static(counted > 0),
        preparing: Reg::number(counter_bits, counted.max(1) - 1),
        endless: Static(is_endless),
        stops: Static(plan.enable == Enable::Stopping),
        self_stopping: Static(matches!(plan.enable, Enable::Split | Enable::Holding)),
        takes_ready: Static(takes_ready),
        resets_first: Static(brief.resets_first),
        advance: Node::default(),
        early: Node::default(),
        control: Timing::default(),
        source: Timing::default(),
        engine,
        reads_last: Static(reads_last),
        waiting: Reg::new(!Vector::zero(if reads_last { 0 } else { shifted })),
        offering: Flag::new(false),
    })
}

/// Offers the engine's word, and enables the engine when the word is taken.
#[apply(module)]
struct Handshake {
    ports: CorePorts,
    free: Static<bool>,
    /// The stream needs some clocks before its first word.
    fills: Static<bool>,
    /// The stream would run ahead of `valid`, so it is kept in reset until that rises.
    is_held: Static<bool>,
    counts: Static<bool>,
    sign: Static<usize>,
    highest: Fixed,
    endless: Static<bool>,
    /// The plan's enable is [`Enable::Stopping`]; it is [`Enable::Split`] or [`Enable::Holding`].
    stops: Static<bool>,
    self_stopping: Static<bool>,
    /// All of the engine is under the early enable, which is also high until `valid` rises.
    takes_ready: Static<bool>,
    /// The engine's `last` is low after reset and stays high after the end, so `waiting` is not needed.
    reads_last: Static<bool>,
    /// The chip's flip-flops reset even when they are not enabled.
    resets_first: Static<bool>,
    advance: Node,
    early: Node,
    control: Timing,
    source: Timing,
    engine: Engine,
    /// The clocks, less 1, until `waiting` starts to empty.
    preparing: Reg,
    /// A 1 for each clock until `valid` rises.
    waiting: Reg,
    /// A word is on offer.
    offering: Flag,
}

has_ports!(CorePorts: Handshake);

impl Logic for Handshake {
    #[hdl_gen]
    fn update(&mut self) {
        self.advance.next = self.free.val()
            || self.rst.val()
            || (self.fills.val() && self.waiting.q.val().get_bit(0))
            || (self.ready.val().all()
                && (self.fills.val() || self.offering.q.val())
                && (self.endless.val()
                    || self.stops.val()
                    || self.self_stopping.val()
                    || !self.engine.last.val()));
        self.early.next = self.free.val()
            || self.ready.val().any()
            || (!self.resets_first.val() && self.rst.val())
            || (self.takes_ready.val() && self.waiting.q.val().get_bit(0));
        self.engine.early_enable.next = self.early.val().into();
        self.engine.offered.next = self.offering.q.val().into();
        self.engine.filling.next = self.waiting.q.val().get_bits::<FITTING>(0);
        self.control.clk.next = self.clk.val();
        self.control.rst.next = self.rst.val();
        self.control.enable.next = true;
        self.source.clk.next = self.clk.val();
        self.source.rst.next =
            self.rst.val() || (self.is_held.val() && self.waiting.q.val().get_bit(0));
        if self.takes_ready.val() {
            self.source.enable.next = self.early.val();
        } else {
            self.source.enable.next = self.advance.val();
        }
        clock!(self, control, preparing, waiting);
        clock!(self, source, engine);
        self.preparing.d.next = self.preparing.q.val() - 1;
        self.waiting.d.next = self.waiting.q.val() >> 1;
        if self.counts.val() {
            self.waiting.d.next = (self.waiting.q.val() >> 1)
                | (self.waiting.q.val()
                    & self.highest.val()
                    & !self.preparing.q.val().get_bit(self.sign.val()));
        }
        if self.stops.val() || self.takes_ready.val() {
            // Nothing but the enable then depends on `ready`, so both can be placed by the enable's buffer.
            clock!(self, source, offering);
            self.offering.d.next = self.endless.val() || !self.engine.last.val();
        } else if self.reads_last.val() {
            clock!(self, control, offering);
            self.offering.d.next = self.endless.val()
                || !self.engine.last.val()
                || (self.offering.q.val() && !self.ready.val().all());
        } else {
            clock!(self, control, offering);
            self.offering.d.next = (self.waiting.q.val() == 1 && !self.engine.empty.val().any())
                || (self.offering.q.val()
                    && (self.endless.val() || !(self.ready.val().all() && self.engine.last.val())));
        }

        self.valid.next = self.offering.q.val().into();
        self.word.next = self.engine.word.val();
        self.changed.next = self.engine.changed.val();
        self.last.next = self.engine.last.val().into();
        self.empty.next = self.engine.empty.val();
        for k in 0..self.setting.len() {
            self.engine.setting[k].next = self.setting[k].val();
        }
        for k in 0..self.extra.len() {
            self.extra[k].next = self.engine.extra[k].val();
        }
    }
}
