//! The ports of a core around any engine: `valid`, `ready`, and the options.
//!
//! One clock enable runs the whole core, and it is one LUT from `ready`. It stays low once the
//! last word is taken, so the outputs then hold.
//!
//! ```text
//! rst    1 0 0 0 0 0 0
//! ready  . 1 1 0 1 1 1
//! valid  . 0 1 1 1 1 0
//! word   . A A B B C C
//! last   . 0 0 0 0 1 1
//! ```

use num_bigint::BigUint;

use super::stages::{Stages, position_bits};
use crate::catalogue::{Core, Program};
use crate::circuit::cells::*;
use crate::circuit::engines::engine::Engine;
use crate::circuit::engines::{pipelined, programmable};
use crate::code::{MAX_DIGITS, MAX_RADIX, Radices, Reflected};

ports!(
    /// `docs/ports.md` describes them. With lanes, each but `clk` and `rst` has a part for each lane.
    CorePorts {
        clk: Signal<In, Clock>,
        rst: Input,
        ready: Wire<In>,
        load: Optional<Input>,
        radices: Optional<Wire<In>>,
        first_word: Optional<Wire<In>>,
        count: Optional<Wire<In>>,
        valid: Wire<Out>,
        word: Wire<Out>,
        changed: Wire<Out>,
        last: Wire<Out>,
        position: Optional<Wire<Out>>,
        previous: Optional<Wire<Out>>,
        current: Optional<Wire<Out>>,
        error: Optional<Output>,
    }
);

pub(crate) type Circuit = Part<CorePorts>;

impl CorePorts {
    pub fn new(core: &Core, lanes: usize) -> Self {
        let (code, options) = (&core.code, &core.options);
        let input =
            |width: &dyn Fn() -> usize| Optional::when(options.programmable, || Wire::new(width()));
        let delta = |width| Optional::when(options.delta, || Wire::new(lanes * width));
        Self {
            ready: Wire::new(lanes),
            load: Optional::when(options.programmable, Input::default),
            radices: input(&|| code.digits() * Program::widths(code).0),
            first_word: input(&|| code.digits() * code.digit_bits()),
            count: input(&|| Program::widths(code).1),
            valid: Wire::new(lanes),
            word: Wire::new(lanes * core.word_bits()),
            changed: Wire::new(lanes * code.digits()),
            last: Wire::new(lanes),
            position: delta(position_bits(code)),
            previous: delta(code.digit_bits()),
            current: delta(code.digit_bits()),
            error: Optional::when(options.programmable, Output::default),
            ..Self::default()
        }
    }
}

#[derive(LogicBlock)]
pub(crate) struct Handshake {
    ports: CorePorts,
    active_low: Static<bool>,
    wraps: Static<bool>,
    loads: Static<bool>,
    limited: Static<bool>,
    staged: Static<bool>,
    delta: Static<bool>,
    /// The engine or the stages need some clocks before the first word.
    fills: Static<bool>,
    restart: Node,
    advance: Node,
    /// The engine is on this core's last word.
    final_word: Node,
    control: Clocking,
    source: Clocking,
    flow: Optional<Clocking>,
    capture: Optional<Clocking>,
    engine: Engine,
    /// For `--count`: a second engine, started that many words before its end.
    limit: Optional<Engine>,
    stages: Optional<Stages>,
    /// A 1 for each clock until `valid` rises.
    waiting: Reg,
    offering: Flag,
    failed: Optional<Flag>,
}

has_ports!(CorePorts: Handshake);

fn limit(count: &BigUint) -> Engine {
    let bits = count.bits() as usize;
    let radix = if bits <= 4 * MAX_DIGITS { 16 } else { MAX_RADIX };
    let digits = bits.div_ceil(radix.ilog2() as usize).min(MAX_DIGITS);
    let shape =
        Reflected(Radices::new(&vec![radix; digits]).expect("a count fits the limits of a code"));
    pipelined::reflected(&shape, &(shape.0.count() - count))
}

impl Handshake {
    /// Gives `count` words from `rank`, or all that are left.
    pub fn new(core: &Core, rank: &BigUint, count: Option<&BigUint>) -> Self {
        let (code, options) = (&core.code, &core.options);
        let count = count.filter(|&count| rank + count < code.count());
        let stages = Optional::when(options.delta || options.gray, || {
            Stages::new(code, options.delta, &core.encoding)
        });
        let (engine, lead) = match options.programmable {
            true => (programmable::engine(code, rank), programmable::lead(code)),
            false => (core.algorithm.engine(code, rank), 0),
        };
        let lead = lead + stages.0.as_ref().map_or(0, Stages::latency);
        Self {
            ports: CorePorts::new(core, 1),
            active_low: Static(options.axis),
            wraps: Static(options.wrap),
            loads: Static(options.programmable),
            limited: Static(count.is_some()),
            staged: Static(stages.0.is_some()),
            delta: Static(options.delta),
            fills: Static(lead > 0),
            restart: Node::default(),
            advance: Node::default(),
            final_word: Node::default(),
            control: Clocking::default(),
            source: Clocking::default(),
            flow: Optional::when(stages.0.is_some(), Clocking::default),
            capture: Optional::when(options.programmable, Clocking::default),
            engine,
            limit: Optional(count.map(limit)),
            stages,
            waiting: Reg::new(!Vector::zero(lead.max(1))),
            offering: Flag::new(false),
            failed: Optional::when(options.programmable, Flag::default),
        }
    }
}

impl Logic for Handshake {
    #[hdl_gen]
    fn update(&mut self) {
        if self.active_low.val() {
            self.restart.next = !self.rst.val();
        } else {
            self.restart.next = self.rst.val();
        }
        if self.loads.val() {
            self.capture.clk.next = self.clk.val();
            self.capture.rst.next = self.rst.val() != self.active_low.val();
            self.restart.next = self.restart.val() || self.load.val();
            self.capture.enable.next = self.restart.val();
        }
        if self.limited.val() {
            self.final_word.next = self.limit.last.val();
        } else {
            self.final_word.next = self.engine.last.val();
        }
        if self.staged.val() {
            self.word.next = self.stages.word.val();
            self.changed.next = self.stages.changed.val();
            self.last.next = self.stages.last.val().into();
        } else {
            self.word.next = self.engine.word.val();
            self.changed.next = self.engine.changed.val();
            self.last.next = self.final_word.val().into();
        }
        self.valid.next = self.offering.q.val().into();

        self.advance.next = self.restart.val()
            || (self.fills.val() && self.waiting.q.val().get_bit(0))
            || (self.ready.val().any()
                && (self.fills.val() || self.offering.q.val())
                && (self.wraps.val() || !self.last.val().any()));
        self.control.clk.next = self.clk.val();
        self.control.rst.next = self.restart.val();
        self.control.enable.next = true;
        self.source.clk.next = self.clk.val();
        self.source.rst.next = self.restart.val() || (self.wraps.val() && self.final_word.val());
        self.source.enable.next = self.advance.val();
        clock!(self, control, waiting, offering);
        clock!(self, source, engine);
        self.waiting.d.next = self.waiting.q.val() >> 1;
        self.offering.d.next = (self.waiting.q.val() == 1
            && !(self.loads.val() && self.engine.rejected.val()))
            || (self.offering.q.val()
                && (self.wraps.val() || !(self.ready.val().any() && self.last.val().any())));

        if self.limited.val() {
            clock!(self, source, limit);
        }
        if self.staged.val() {
            self.flow.clk.next = self.clk.val();
            self.flow.rst.next = self.restart.val();
            self.flow.enable.next = self.advance.val();
            clock!(self, flow, stages);
            self.stages.word_in.next = self.engine.word.val();
            self.stages.changed_in.next = self.engine.changed.val();
            self.stages.last_in.next = self.final_word.val();
        }
        if self.delta.val() {
            self.position.next = self.stages.position.val();
            self.previous.next = self.stages.previous.val();
            self.current.next = self.stages.current.val();
        }
        if self.loads.val() {
            clock!(self, control, failed);
            self.engine.capture.next = self.capture.val();
            self.engine.radices.next = self.radices.val();
            self.engine.first_word.next = self.first_word.val();
            self.engine.count.next = self.count.val();
            self.failed.d.next = self.failed.q.val()
                || self.engine.rejected.val()
                || (self.engine.cut_short.val()
                    && self.offering.q.val()
                    && self.ready.val().any()
                    && self.last.val().any());
            self.error.next = self.failed.q.val();
        }
    }
}
