//! The stream with its total.
//!
//! After a restart the stream waits, while the first word's terms are added one a clock. From then on each step
//! adds its new digit's term and takes its old one's away. That takes some clocks, for which the word is held back.
//! Three digits, where the total is four clocks behind:
//!
//! ```text
//! the stream's word    A   A   A   A   B   C   D   E   F
//! looked up           a2  a1  a0   -  AB  BC  CD  DE  EF     a digit of A, or a step
//! the ports' word      .   .   .   .   .   .   .   A   B
//! ```

use super::accumulator::{self, AccumulatorPorts, accumulator};
use super::terms::{self, Terms};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{
    Brief, Build, Layer, LayerKind, Plan, RESTART, Source, Trait, lemmas,
};
use crate::interface::Role;

const FIRST_WORD: &str = Role::FirstWord.name();
const K: &str = Role::Chosen.name();
const TERM_WRITE: &str = Role::TermWrite.name();
const TERM_POSITION: &str = Role::TermPosition.name();
const TERM_VALUE: &str = Role::TermValue.name();
const TERM: &str = Role::Term.name();
const POSITION: &str = Role::Position.name();

pub(crate) const TOTAL: LayerKind = LayerKind::new(
    "total",
    lemmas!["src/circuit/stream/total/lemmas.svh"],
    Build::Wrapper(wrapper),
)
.with(&[Trait::KeepsTerms], &[]);

fn reads(brief: &Brief) -> usize {
    if brief.code.swaps() { 4 } else { 2 }
}

/// `plan`, whose stream reports its steps, with a total of so many bits. Nothing may be wrapped around that.
pub(crate) fn with_total(plan: Plan, brief: &Brief, width: usize) -> Plan {
    let lead = terms::LATENCY + accumulator::latency(width, reads(brief), brief.options.xor);
    // A stream that wraps needs the first word's total at hand before it starts.
    let summing = brief.code.digits().max(2) + if brief.options.wrap { lead } else { 0 };
    assert!(
        plan.setup == 0 || plan.setup >= summing,
        "a load takes longer than its first word's sum"
    );
    Plan { setup: plan.setup.max(summing), ..plan }.within(TOTAL.layer(lead, &[]))
}

fn wrapper(brief: &Brief, layer: &Layer, source: Source) -> Engine {
    let (Brief { code, rank, options, .. }, lead, all_lead) =
        (*brief, layer.lead, source.lead + layer.lead);
    let (n, bits, width) = (code.digits(), code.digit_bits(), options.total.unwrap_or_default());
    let (index_bits, wraps) = (Role::Position.width(code), options.wrap);
    let position_bits = if code.descriptor().hardware.has_mask { 0 } else { index_bits };
    source.within(|mut ports, inner| {
        let step =
            inner.extra.iter().position(|(name, _)| name == POSITION).expect("it reports steps");
        let kept = Vec::from_iter(
            (0..inner.extra.len()).filter(|k| options.delta || !(step..step + 3).contains(k)),
        );
        let extra = inner.extra.iter().enumerate().filter(|it| kept.contains(&it.0));
        let extra: Named<Bus<Out>> =
            extra.map(|(_, (name, bus))| (name, Bus::whole(bus.width()))).collect();
        let inputs =
            [(TERM_WRITE, 1), (TERM_POSITION, position_bits), (TERM_VALUE, bits), (TERM, width)];
        for (name, width) in inputs.into_iter().filter(|it| it.1 > 0) {
            ports.setting = ports.setting.with(name, Bus::whole(width));
        }
        let k_bits = if inner.setting.has(K) { inner.setting[K].width() } else { 0 };
        Part::new(Total {
            has_position: Static(position_bits > 0),
            wraps: Static(wraps),
            loads: Static(options.programmable),
            loads_word: Static(inner.setting.has(FIRST_WORD)),
            loads_k: Static(k_bits > 0),
            lead: Static(lead),
            all_lead: Static(all_lead),
            digit_bits: Static(bits),
            slowest: Static((n - 1) * bits),
            sign: Static(index_bits),
            word_bits: Static(n * bits),
            step: Static(step),
            passed: Static(kept.len()),
            kept: kept.into_iter().map(Static).collect(),
            kept_bits: extra.iter().map(|(_, bus)| Static(bus.width())).collect(),
            waiting: Timing::default(),
            capture: Timing::default(),
            in_reset: Node::default(),
            inner,
            terms: Terms::new(width, [bits, position_bits], reads(brief), options.xor, wraps),
            accumulator: accumulator(width, reads(brief), options.xor, wraps),
            index: Reg::number(index_bits + 1, n - 1),
            count_down: Stepper::one_way(index_bits + 1),
            unsummed: Reg::new(Vector::pack(&code.order().unrank(rank), bits)),
            chosen: Reg::number(k_bits, if k_bits > 0 { n } else { 0 }),
            adding: Reg::zero(terms::LATENCY - 1),
            stepped: Reg::zero(lead),
            restarting: Reg::zero(usize::from(wraps) * terms::LATENCY),
            base: Reg::zero(usize::from(wraps) * width),
            word_late: Reg::zero(lead * n * bits),
            last_late: Reg::zero(lead),
            extra_late: extra.map("_late", |bus| Reg::zero(lead * bus.width())),
            moved: Reg::zero(n),
            is_loading: Node::default(),
            is_summing: Node::default(),
            has_word: Node::default(),
            is_stepping: Node::default(),
            unlike: Bus::new(n, bits).split(),
            differing: Bus::new(n, 1),
            ports: EnginePorts {
                extra: extra.with(Role::Total.name(), Bus::whole(width)),
                filling: Wire::new(all_lead + 1),
                ..ports
            },
        })
    })
}

/// Keeps the total of the word's terms, and holds the word back until that is ready.
#[apply(module)]
struct Total {
    ports: EnginePorts,
    has_position: Static<bool>,
    wraps: Static<bool>,
    loads: Static<bool>,
    loads_word: Static<bool>,
    loads_k: Static<bool>,
    /// The clocks from the stream's word to the ports', and from its engine's.
    lead: Static<usize>,
    all_lead: Static<usize>,
    digit_bits: Static<usize>,
    slowest: Static<usize>,
    sign: Static<usize>,
    word_bits: Static<usize>,
    /// Among the stream's extra outputs: where its step starts, and those that are passed on.
    step: Static<usize>,
    passed: Static<usize>,
    kept: Vec<Static<usize>>,
    kept_bits: Vec<Static<usize>>,
    /// It keeps the stream in reset while the first word is summed, from a clock after the core's own reset. A stream that loads is that slow by itself.
    waiting: Timing,
    /// Its reset is the core's own, and a load overrides a register's next value.
    capture: Timing,
    in_reset: Node,
    inner: Engine,
    terms: Terms,
    accumulator: Part<AccumulatorPorts>,
    /// The digit of the first word that is looked up, down to -1.
    index: Reg,
    count_down: Stepper,
    /// That digit at the top, and the faster ones under it.
    unsummed: Reg,
    /// The digits that count, as the last load gave them.
    chosen: Reg,
    /// Bit i: a term that was looked up i + 1 clocks ago is to be added.
    adding: Reg,
    /// Bit i: the stream's word of i clocks ago came by a step.
    stepped: Reg,
    /// Bit i: its word of i + 1 clocks ago was the first of a lap.
    restarting: Reg,
    /// The first word's total.
    base: Reg,
    /// The stream's words of the last clocks.
    word_late: Reg,
    /// Likewise its last.
    last_late: Reg,
    /// Likewise another output.
    extra_late: Named<Reg>,
    /// The digit that has just changed.
    moved: Reg,
    is_loading: Node,
    is_summing: Node,
    has_word: Node,
    is_stepping: Node,
    unlike: Bus<Local>,
    differing: Bus<Local>,
}

has_ports!(EnginePorts: Total);

impl Logic for Total {
    #[hdl_gen]
    fn update(&mut self) {
        self.waiting.clk.next = self.clock.clk.val();

        self.waiting.enable.next = self.clock.enable.val();
        self.capture.clk.next = self.clock.clk.val();
        self.capture.enable.next = self.clock.enable.val();
        if self.loads.val() {
            self.waiting.rst.next = self.clock.rst.val();
            self.capture.rst.next = self.setting[RESTART].val().get_bit(0);
        } else {
            self.waiting.rst.next = self.filling.val().get_bit(self.all_lead.val());
            self.capture.rst.next = self.clock.rst.val();
        }
        self.in_reset.next = self.capture.rst.val();
        clock!(self, waiting, inner);
        clock!(self, capture, unsummed, chosen);
        clock!(self, clock, terms, accumulator, index, adding, stepped, restarting, base);
        clock!(self, clock, word_late, last_late, moved);
        for k in 0..self.inner.setting.len() {
            self.inner.setting[k].next = self.setting[k].val();
        }

        // The first word, one digit a clock.
        self.is_summing.next = !self.index.q.val().get_bit(self.sign.val());
        self.count_down.value.next = self.index.q.val();
        self.count_down.moves.next = self.is_summing.val();
        self.count_down.down.next = true;
        self.index.d.next = self.count_down.stepped.val();
        self.unsummed.d.next = self.unsummed.q.val() << self.digit_bits.val();
        self.is_loading.next = false;
        if self.loads.val() {
            self.is_loading.next = self.setting[RESTART].val().get_bit(1);
        }
        if self.loads_word.val() && self.is_loading.val() {
            self.unsummed.d.next = self.setting[FIRST_WORD].val();
        }
        self.terms.first_value.next = self.unsummed.q.val().get_bits::<FITTING>(self.slowest.val());
        if self.loads_k.val() {
            self.chosen.d.next = self.chosen.q.val();
            if self.is_loading.val() {
                self.chosen.d.next = self.setting[K].val();
            }
            // The first subset has the index j in digit j.
            self.terms.first_value.next = self.index.q.val().get_bits::<FITTING>(0);
        }

        // What each clock's word does to the total.
        self.has_word.next = !self.filling.val().get_bit(self.lead.val());
        self.is_stepping.next = self.stepped.q.val().get_bit(0);
        self.stepped.d.next = (self.stepped.q.val() << 1)
            | (self.has_word.val()
                && !self.inner.last.val()
                && (self.wraps.val()
                    || self.is_stepping.val()
                    || self.filling.val().get_bit(self.lead.val() - 1)))
            .to_bits();
        self.adding.d.next = (self.adding.q.val() << 1)
            | (self.is_stepping.val()
                || (self.is_summing.val()
                    && (!self.loads_k.val() || self.chosen.q.val() > self.index.q.val())))
            .to_bits();
        self.restarting.d.next = (self.restarting.q.val() << 1)
            | (self.has_word.val() && !self.is_stepping.val()).to_bits();
        if self.has_word.val() {
            self.base.d.next = self.base.q.val();
        } else {
            self.base.d.next = self.accumulator.total.val().get_bits::<FITTING>(0);
        }

        self.terms.is_writable.next = self.in_reset.val();
        self.terms.term_write.next = self.setting[TERM_WRITE].val().any();
        self.terms.term_value.next = self.setting[TERM_VALUE].val();
        self.terms.term.next = self.setting[TERM].val();
        if self.has_position.val() {
            self.terms.term_position.next = self.setting[TERM_POSITION].val();
            self.terms.first_position.next = self.index.q.val().get_bits::<FITTING>(0);
            self.terms.position.next = self.inner.extra[self.step.val()].val();
        }
        self.terms.is_summing.next = self.is_summing.val();
        self.terms.previous.next = self.inner.extra[self.step.val() + 1].val();
        self.terms.current.next = self.inner.extra[self.step.val() + 2].val();
        self.terms.adds.next = self.adding.q.val().get_bit(1);
        self.terms.subtracts.next = self.stepped.q.val().get_bit(2);
        self.terms.restarts.next = (self.restarting.q.val() >> 1).get_bits::<FITTING>(0);
        self.terms.base.next = self.base.q.val();
        self.accumulator.operand.next = self.terms.operands.val();
        self.accumulator.subtracts.next = self.stepped.q.val().get_bit(3);
        self.accumulator.restarts.next = (self.restarting.q.val() >> 2).get_bits::<FITTING>(0);

        // The other outputs wait. Comparing the last two words is cheaper than holding `changed` back too.
        self.word_late.d.next =
            (self.word_late.q.val() << self.word_bits.val()) | self.inner.word.val();
        self.word.next = self
            .word_late
            .q
            .val()
            .get_bits::<FITTING>((self.lead.val() - 1) * self.word_bits.val());
        self.unlike.next = (self.word_late.q.val()
            ^ (self.word_late.q.val() >> self.word_bits.val()))
        .get_bits::<FITTING>((self.lead.val() - 2) * self.word_bits.val());
        for j in 0..self.unlike.len() {
            self.differing[j].next = self.unlike[j].val().any().into();
        }
        self.moved.d.next =
            self.differing.val() & self.stepped.q.val().get_bit(self.lead.val() - 1);
        self.changed.next = self.moved.q.val();
        self.last_late.d.next = (self.last_late.q.val() << 1) | self.inner.last.val().to_bits();
        self.last.next = self.last_late.q.val().get_bit(self.lead.val() - 1);
        self.empty.next = self.inner.empty.val();
        for k in 0..self.extra.len() {
            if k < self.passed.val() {
                self.extra_late[k].clock.next = self.clock.val();
                self.extra_late[k].d.next = (self.extra_late[k].q.val() << self.kept_bits[k].val())
                    | self.inner.extra[self.kept[k].val()].val();
                self.extra[k].next = self.extra_late[k]
                    .q
                    .val()
                    .get_bits::<FITTING>((self.lead.val() - 1) * self.kept_bits[k].val());
            } else {
                self.extra[k].next = self.accumulator.total.val();
            }
        }
    }
}
