//! Steps first, and the word from them. `docs/pipelines.md` has a diagram.
//!
//! A step passes the K fast digits, one a clock. If none of them makes it, it takes the step that the
//! scanner has found among the slow digits. Then its new value is worked out, and its position is
//! decoded, which writes that value into the word. Nothing reads the word, so it costs nothing unless it is used.
//!
//! The fast digits are the lowest K whose radix is not 1. After a load, the scanner's first pass checks
//! the digits, writes the first word, and shifts each digit that can move into the stages, where
//! the lowest K stay. Its second pass finds the first slow step.

use super::count::{CountPorts, low_bits, remaining};
use super::prescaler::FastDigit;
use super::scanner::Scanner;
use super::start::{Layout, Standing};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{
    Brief, Build, CUT_SHORT, LayerKind, Plan, RESTART, Trait, step_ports, step_widths,
};
use crate::code::Order;
use crate::families::mixed_radix::programmable::loads::widths;
use crate::families::mixed_radix::reflected::Reflected;
use crate::families::proving::lemmas;
use crate::interface::Role;

const RADICES: &str = Role::Radices.name();
const FIRST_WORD: &str = Role::FirstWord.name();
const COUNT: &str = Role::Count.name();

pub(crate) const KIND: LayerKind = LayerKind::new(
    "serial",
    lemmas![
        "src/families/mixed_radix/serial/lemmas.svh",
        "src/families/mixed_radix/serial/scanner.svh",
        "src/families/mixed_radix/serial/loading.svh"
    ],
    Build::Engine(engine),
)
.with(&[Trait::Reports, Trait::TakesRadix1, Trait::ReplacesAlgorithm], &["K", "R", "LOW"]);

/// The widths of a radix and of the count, if the engine is programmable.
fn loaded_widths(brief: &Brief) -> (usize, usize) {
    if brief.options.programmable { widths(brief.code) } else { (0, 0) }
}

pub(crate) fn plan(brief: &Brief) -> Plan {
    let (radix_bits, count_bits) = loaded_widths(brief);
    let layout = Layout::new(brief.code, radix_bits, brief.options.outer);
    let k = layout.fast.len();
    let setup = layout.if_loaded(2 * layout.digits + k + 4);
    Plan { setup, ..KIND.plan(&[k, radix_bits, low_bits(count_bits)]) }
}

/// Works out each step some words ahead, and keeps the word by applying them.
#[apply(module)]
struct Serial {
    ports: EnginePorts,
    loads: Static<bool>,
    fast: Static<usize>,
    /// Where the step's ports start among the extra outputs.
    first_port: Static<usize>,
    /// Where a step's flags have that it is a slow digit's: 1 with the outer digit, or else 0.
    slow_flag: Static<usize>,
    capture: Timing,
    load: Node,
    prescaler: Vec<FastDigit>,
    scanner: Scanner,
    remaining: Part<CountPorts>,
    /// A 1 for each pass since the load that has reached the digit that is read.
    passes: Reg,
    /// The digit that is read goes into the stages.
    placing: Flag,
    /// The digit that is judged does.
    pushing: Flag,
    /// The digit that is judged goes into the word.
    writing: Flag,
    /// A 1 for each stage that the first step has reached.
    begun: Reg,
    /// The load is out of range.
    refused: Flag,
    /// The step three words ahead: {whether it falls, value before, position}.
    merged: Reg,
    /// Its outer digit, as far as that is known.
    merged_outer: Reg,
    /// {there is no such step, it is a slow digit's}, and with the outer digit, that this is the last slow one that moved.
    merged_flags: Reg,
    /// The step two words ahead: {new value, value before, position}.
    stepped: Reg,
    /// Its outer digit.
    stepped_outer: Reg,
    /// Its flags.
    stepped_flags: Reg,
    /// The last slow digit that moved: {value, position}.
    latest: Reg,
    /// The next step.
    coming: Reg,
    /// Its outer digit.
    coming_outer: Reg,
    /// The step into this word.
    taken: Reg,
    /// Its outer digit.
    taken_outer: Reg,
    /// The digit that has just changed.
    moved: Reg,
    /// This is the last word.
    ended: Flag,
    /// The count goes on after this word.
    short: Flag,
    incrementer: Incrementer,
    decoder: Decoder,
    next_passes: Wire<Local>,
    carries: Node,
    is_step: Node,
    flags: Bus<Local>,
    merged_step: Bus<Local>,
    next_step: Bus<Local>,
    stepped_step: Bus<Local>,
    stepped_digit: Bus<Local>,
    coming_step: Bus<Local>,
    report: Bus<Local>,
    parts: Bus<Local>,
    chosen: Wire<Local>,
    digit: Vec<Held>,
}

/// A digit of the word.
#[apply(module)]
struct Held {
    clock: Tick,
    writes: Input,
    current: Wire<In>,
    value: Wire<Out>,
    /// The digit.
    number: Reg,
}

impl Logic for Held {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, number);
        if self.writes.val() {
            self.number.d.next = self.current.val();
        }
        self.value.next = self.number.q.val();
    }
}

has_ports!(EnginePorts: Serial);

/// `code` has more than one word, unless it is the largest shape of a programmable engine. Reset then loads
/// it, from `rank` to its end.
fn engine(brief: &Brief, _: &Plan) -> Engine {
    let (Brief { code, rank, options, .. }, (radix_bits, count_bits)) =
        (*brief, loaded_widths(brief));
    let layout = &Layout::new(code, radix_bits, options.outer);
    let Layout { digits: n, bits, index_bits, .. } = *layout;
    let (k, loads, shape) = (layout.fast.len(), layout.loads(), code.shape::<Reflected>());
    let ahead = |words: usize| rank + if loads { 0 } else { words };
    let words = Vec::from_iter((0..k + 4).map(|t| Standing::at(layout, shape, &ahead(t))));

    let mut ports = EnginePorts::new(n, bits);
    if loads {
        let inputs =
            [Role::Radices, Role::FirstWord, Role::Count].map(|it| (it.name(), it.width(code)));
        let inputs = [(RESTART, 2)].into_iter().chain(inputs);
        ports.setting = inputs.map(|(name, width)| (name, Bus::whole(width))).collect();
        (ports.extra, ports.empty) = (ports.extra.with(CUT_SHORT, Bus::whole(1)), Wire::new(1));
    }
    for (name, port) in step_ports(code, options.reports(), options.outer).iter() {
        ports.extra = ports.extra.with(name, Bus::whole(port.width()));
    }

    // The step from `words[t]`. After a load none is under way.
    let mover = |t: usize| words[t].mover(0).filter(|_| !loads);
    let is_fast = |j: &usize| *j <= layout.boundary();
    let outer = |t: usize| {
        words[t].outer(mover(t)).filter(|j| is_fast(j) || mover(t).filter(is_fast).is_none())
    };
    let flags = |t: usize| {
        let is_fast = mover(t).filter(is_fast).is_some();
        let flags = [is_fast && outer(t).is_none(), !is_fast, mover(t).is_none()];
        Reg::new(Vector::from_bits(flags.into_iter().skip(usize::from(!options.outer))) & !loads)
    };
    let whole = |t: usize| {
        let current = Vector::new(bits, mover(t).map_or(0, |j| words[t + 1].word[j]));
        Reg::new(Vector::join(vec![words[t].digit(mover(t)), current]))
    };
    let stage = |(i, &j): (usize, &usize)| match loads {
        true => FastDigit::empty(layout),
        false => FastDigit::new(layout, j, &words[k + 2 - i], &words[k + 3 - i]),
    };
    let held = |&value| Held {
        clock: Tick::default(),
        writes: Input::default(),
        current: Wire::new(bits),
        value: Wire::new(bits),
        number: Reg::new(Vector::new(bits, value) & !loads),
    };
    let step = || Bus::packed([index_bits, bits, bits]);
    Part::new(Serial {
        ports,
        loads: Static(loads),
        fast: Static(k),
        first_port: Static(loads.into()),
        slow_flag: Static(options.outer.into()),
        capture: Timing::default(),
        load: Node::default(),
        prescaler: layout.fast.iter().enumerate().map(stage).collect(),
        scanner: Scanner::new(layout, &words[1]),
        remaining: remaining(&Vector::from_big(count_bits, &(shape.count() - rank))),
        passes: Reg::zero(layout.if_loaded(3)),
        placing: Flag::new(false),
        pushing: Flag::new(false),
        writing: Flag::new(false),
        begun: Reg::zero(layout.if_loaded(k + 2)),
        refused: Flag::new(false),
        merged: Reg::new(words[2].step(mover(2))),
        merged_outer: words[2].outer_register(outer(2)),
        merged_flags: flags(2),
        stepped: whole(1),
        stepped_outer: words[1].outer_register(outer(1)),
        stepped_flags: flags(1),
        latest: Reg::new(words[1].digit(words[1].lowest_moved(layout.boundary() + 1))),
        coming: whole(0),
        coming_outer: words[0].outer_register(words[0].outer(mover(0))),
        taken: Reg::zero(index_bits + 2 * bits),
        taken_outer: Reg::zero(layout.outer_bits()),
        moved: Reg::zero(n),
        ended: Flag::new(!loads && mover(0).is_none()),
        short: Flag::new(false),
        incrementer: Incrementer::new(bits),
        decoder: match loads {
            true => Decoder::new(n),
            false => Decoder::holding(n, mover(0).unwrap_or(0), mover(1).unwrap_or(0)),
        },
        next_passes: Wire::new(layout.if_loaded(3)),
        carries: Node::default(),
        is_step: Node::default(),
        flags: Bus::packed([options.outer.into(), 1, 1]),
        merged_step: layout.step().split(),
        next_step: step(),
        stepped_step: step().split(),
        stepped_digit: layout.digit(),
        coming_step: step().split(),
        report: Bus::packed([index_bits + 2 * bits, layout.outer_bits()]),
        parts: Bus::packed(step_widths(code, options.outer)).split(),
        chosen: Wire::new(n),
        digit: words[0].word.iter().map(held).collect(),
    })
}

impl Logic for Serial {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scanner, remaining, decoder, passes, placing, pushing, writing, begun);
        clock!(self, clock, refused, merged, merged_outer, merged_flags, stepped, stepped_outer);
        clock!(self, clock, stepped_flags, latest, coming, coming_outer, taken, taken_outer);
        clock!(self, clock, moved, ended, short);
        self.capture.clk.next = self.clock.clk.val();
        self.capture.enable.next = self.clock.enable.val();
        if self.loads.val() {
            self.capture.rst.next = self.setting[RESTART].val().get_bit(0);
            self.load.next = self.setting[RESTART].val().get_bit(1);
            self.scanner.radices_in.next = self.setting[RADICES].val();
            self.scanner.word_in.next = self.setting[FIRST_WORD].val();
            self.remaining.count_in.next = self.setting[COUNT].val();
        } else {
            self.capture.rst.next = self.clock.rst.val();
            self.load.next = false;
        }
        self.scanner.capture.next = self.capture.val();
        self.scanner.load.next = self.load.val();
        self.remaining.capture.next = self.capture.val();
        self.remaining.load.next = self.load.val();

        self.next_passes.next = self.passes.q.val()
            | (((self.passes.q.val() << 1) | 1) & self.scanner.starts_pass.val());
        self.passes.d.next = self.next_passes.val();
        self.placing.d.next = self.next_passes.val() == 1 && self.scanner.is_moving.val();
        self.pushing.d.next = self.placing.q.val();
        self.writing.d.next = self.passes.q.val() == 1;
        self.begun.d.next = (self.begun.q.val() << 1) | self.passes.q.val().get_bit(2).to_bits();
        self.refused.d.next = self.refused.q.val()
            || (self.writing.q.val() && self.scanner.fault.val())
            || (self.begun.q.val() >> (self.fast.val() - 1) == 1 && self.remaining.is_zero.val());
        self.remaining.counts.next = self.begun.q.val().get_bit(self.fast.val() + 1);

        for i in 0..self.prescaler.len() {
            self.prescaler[i].clock.next = self.clock.val();
            self.prescaler[i].placing.next = self.placing.q.val();
            self.prescaler[i].pushing.next = self.pushing.q.val();
            if i == 0 {
                self.prescaler[i].carry_in.next =
                    !self.loads.val() || self.passes.q.val().get_bit(2);
                self.prescaler[i].step_in.next = 0.into();
                self.prescaler[i].seeks_in.next = false;
                self.prescaler[i].outer_in.next = 0.into();
                self.prescaler[i].place_in.next = self.scanner.read_index.val();
                self.prescaler[i].state_in.next = self.scanner.state.val();
            } else {
                self.prescaler[i].carry_in.next = self.prescaler[i - 1].carry_out.val();
                self.prescaler[i].step_in.next = self.prescaler[i - 1].step_out.val();
                self.prescaler[i].seeks_in.next = self.prescaler[i - 1].seeks_out.val();
                self.prescaler[i].outer_in.next = self.prescaler[i - 1].outer_out.val();
                self.prescaler[i].place_in.next = self.prescaler[i - 1].place_out.val();
                self.prescaler[i].state_in.next = self.prescaler[i - 1].state_out.val();
            }
        }
        self.scanner.boundary.next = self.prescaler[self.fast.val() - 1].place_out.val();
        self.carries.next = self.prescaler[self.fast.val() - 1].carry_out.val();
        self.merged.d.next = self.prescaler[self.fast.val() - 1].step_out.val()
            | (self.scanner.offer.val() & self.carries.val());
        self.merged_outer.d.next = self.prescaler[self.fast.val() - 1].outer_out.val()
            | (self.scanner.offer_outer.val() & self.carries.val());
        self.flags[0].next = self.prescaler[self.fast.val() - 1].seeks_out.val().into();
        self.flags[1].next = self.carries.val().into();
        self.flags[2].next = (self.carries.val() && !self.scanner.has_offer.val()).into();
        self.merged_flags.d.next = self.flags.val();

        self.merged_step.next = self.merged.q.val();
        self.is_step.next = !self.loads.val() || self.begun.q.val().get_bit(self.fast.val());
        self.incrementer.value.next = self.merged_step[1].val();
        self.incrementer.moves.next = self.is_step.val();
        self.incrementer.down.next = self.merged_step[2].val().any();
        self.next_step[0].next = self.merged_step[0].val()
            | (self.scanner.judged_index.val() & (self.loads.val() && self.writing.q.val()));
        self.next_step[1].next = self.merged_step[1].val();
        self.next_step[2].next = self.incrementer.stepped.val()
            | (self.scanner.judged_value.val() & (self.loads.val() && self.writing.q.val()));
        self.stepped.d.next = self.next_step.val();
        self.stepped_outer.d.next = self.merged_outer.q.val();
        self.stepped_flags.d.next = self.merged_flags.q.val();
        self.decoder.index.next = self.next_step[0].val();
        self.decoder.down.next = self.is_step.val() || self.writing.q.val();

        self.stepped_step.next = self.stepped.q.val();
        self.stepped_digit[0].next = self.stepped_step[0].val();
        self.stepped_digit[1].next = self.stepped_step[2].val();
        if self.stepped_flags.q.val().get_bit(self.slow_flag.val()) {
            self.latest.d.next = self.stepped_digit.val();
        } else if self.loads.val() && !self.begun.q.val().get_bit(1) {
            self.latest.d.next = self.scanner.lowest_moved.val();
        } else {
            self.latest.d.next = self.latest.q.val();
        }
        self.scanner.latest.next = self.latest.q.val();
        self.scanner.rewrites.next = !self.stepped_flags.q.val().get_bit(self.slow_flag.val())
            && (!self.loads.val() || self.begun.q.val().get_bit(1));
        self.coming.d.next = self.stepped.q.val();
        self.coming_outer.d.next = self.stepped_outer.q.val()
            | (self.latest.q.val() & self.stepped_flags.q.val().get_bit(0));

        self.coming_step.next = self.coming.q.val();
        if self.loads.val() {
            self.chosen.next = self.decoder.lowered.val().get_bits::<FITTING>(0);
        } else {
            self.chosen.next = self.decoder.chosen.val().get_bits::<FITTING>(0);
        }
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].writes.next = self.chosen.val().get_bit(j);
            self.digit[j].current.next = self.coming_step[2].val();
            self.word[j].next = self.digit[j].value.val();
        }
        self.moved.d.next = self.chosen.val();
        self.taken.d.next = self.coming.q.val();
        self.taken_outer.d.next = self.coming_outer.q.val();
        self.ended.d.next = self.stepped_flags.q.val().get_bit(self.slow_flag.val() + 1)
            || (self.loads.val() && self.remaining.is_one.val());
        self.short.d.next = !self.remaining.is_one.val();

        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
        self.empty.next = self.refused.q.val().into();
        if self.loads.val() {
            self.extra[0].next = self.short.q.val().into();
        }
        self.report[0].next = self.taken.q.val();
        self.report[1].next = self.taken_outer.q.val();
        self.parts.next = self.report.val();
        for k in self.first_port.val()..self.extra.len() {
            self.extra[k].next = self.parts[k - self.first_port.val()].val();
        }
    }
}
