//! The chain of stages for every growth string. `docs/pipelines.md` has its invariant and a trace.
//!
//! Stage 0 gives up a token on every clock, and stage 1 whenever stage 0 passes one on. The others
//! hear of it two clocks later, all at once, so digits 0 and 1 wait that long to be shown.

use num_bigint::BigUint;

use super::model;
use super::model::Stages;
use super::report::Report;
use super::rules::{RulePorts, rule};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::engine::warm_up::warmed;
use crate::circuit::stream::{
    Brief, Build, LayerKind, Plan, Trait, step_ports, step_widths, tree_depth,
};
use crate::code::Code;
use crate::families::proving::lemmas;

/// The stages that run ahead of the others, and by how many clocks.
const EARLY: usize = 2;
const LEAD: usize = 2;

pub(crate) const KIND: LayerKind = LayerKind::new(
    "stages",
    lemmas!["src/families/growth/pipelined/lemmas.svh"],
    Build::Plain(|code, rank| warmed(Part::new(chain(code, rank)), LEAD)),
);

pub(crate) const REPORTING: LayerKind = LayerKind::new(
    "reporting-stages",
    lemmas!["src/families/growth/pipelined/lemmas.svh", "src/families/growth/pipelined/report.svh"],
    Build::Plain(reporting),
)
.with(&[Trait::Reports], &["FAR_CLOCKS"]);

/// The engine reports its own steps if they are wanted, and a few digits are not cheaper to compare.
pub(crate) fn plan(&Brief { code, rank, request, .. }: &Brief) -> Plan {
    if !request.reports || tree_depth(code.digits()) == 0 {
        return KIND.plan(&[]);
    }
    let passing = <Stages>::at(code.shape(), rank).stages.len().saturating_sub(EARLY);
    let near = CarryLookahead::new(&vec![false; passing], EARLY).fast.val();
    REPORTING.plan(&[Report::far_clocks(passing - near)])
}

fn reporting(code: &Code, rank: &BigUint) -> Engine {
    let mut chain = chain(code, rank);
    let near = chain.lookahead.fast.val();
    let far = chain.passing.len() - near;
    chain.ports.extra = step_ports(code, true, false);
    chain.report = vec![Report::new(code, near, far)];
    chain.step = Bus::packed(step_widths(code, false)).split();
    warmed(Part::new(chain), LEAD)
}

fn chain(code: &Code, rank: &BigUint) -> Chain {
    let (model, bits) = (<Stages>::at(code.shape(), rank), code.digit_bits());
    let n = model.stages.len();
    let passes: Vec<bool> = model.stages.iter().skip(EARLY).map(|stage| stage.passes).collect();
    Chain {
        ports: EnginePorts::partly(code.digits(), bits, n),
        stages: Static(n),
        past_slowest: Static(passes.len()),
        stage: (0..n).map(|j| Stage::new(&model.stages[j], bits, j == 0)).collect(),
        rule: (1..n).map(|j| rule(&model, j, bits)).collect(),
        delay: model.stages.iter().take(EARLY).map(|stage| Delay::new(stage, bits)).collect(),
        lookahead: CarryLookahead::new(&passes, EARLY),
        passing: Bus::new(passes.len(), 1),
        taking: Reg::zero(passes.len() + 1),
        moved: Bus::new(n, 1),
        report: vec![],
        step: Bus::default(),
    }
}

/// One digit, and the next token that it offers to the faster ones.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Stage {
    pub clock: Tick,
    /// The token is taken.
    pub take: Input,
    /// For the sweep after the token that the stage above offers.
    pub bound: Wire<In>,
    pub tight: Input,
    pub offer: Wire<Out>,
    pub passes: Output,
    /// The token on offer is the sweep's last move.
    pub closes: Output,
    pub listens: Output,
    pub value: Wire<Out>,
    pub changed: Output,
    /// Tokens are taken on every clock, so nothing can be worked out between them.
    busy: Static<bool>,
    /// The digit.
    shown: Reg,
    /// The last token was a move of this digit.
    moved: Flag,
    /// The digit after the token on offer.
    coming: Reg,
    /// The token on offer is the sweep's last move.
    closing: Flag,
    /// The token on offer is the slower stage's.
    ended: Flag,
    /// The value at which the sweep begins.
    start: Flag,
    /// The token after this one is the sweep's last move.
    foreseen: Flag,
    /// The digit after one more move.
    lowered: Reg,
    incrementer: Incrementer,
    /// The digit after the token on offer is below 4.
    is_small: CutNode,
    /// The next sweep has one move.
    tightens: CutNode,
    foreseeing: Node,
    /// The token that is taken is not the sweep's last move, and is followed by `fresh`.
    renews: CutNode,
    /// That would be a 1, which a sweep skips if it began there.
    skips: CutNode,
    fresh: Wire<Cut>,
    /// In a busy stage: the next token, if it is the first of a sweep.
    loaded: Wire<Cut>,
    /// Otherwise it counts down. These are the bits that then stay.
    counts: CutNode,
    bits: Static<usize>,
    blocked: Wire<Local>,
    stays: Wire<Cut>,
    /// Bit 0 is worked out apart, since a sweep that began at 1 skips it.
    turns_odd: CutNode,
    skips_one: CutNode,
    stays_odd: CutNode,
    lower: Bus<Local>,
    one: Fixed,
    will_pass: CutNode,
}

impl Stage {
    pub fn new(start: &model::Stage, bits: usize, busy: bool) -> Self {
        Self {
            bound: Wire::new(bits),
            offer: Wire::new(bits),
            value: Wire::new(bits),
            busy: Static(busy),
            shown: Reg::number(bits, start.value),
            moved: Flag::new(false),
            coming: Reg::number(bits, start.offer),
            closing: Flag::new(!start.passes && start.offer < 2),
            ended: Flag::new(start.passes),
            start: Flag::new(start.start == 1),
            foreseen: Flag::new(false).derived(),
            lowered: Reg::zero(bits).derived(),
            incrementer: Incrementer::new(bits),
            bits: Static(bits),
            blocked: Wire::new(bits),
            stays: Wire::new(bits - 1),
            lower: Bus::packed([1, bits - 1]),
            fresh: Wire::new(bits),
            loaded: Wire::new(bits),
            one: Fixed::new(bits, 1),
            ..Self::default()
        }
    }
}

impl Logic for Stage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, shown, moved, coming, closing, ended, start, foreseen, lowered);
        self.is_small.next = self.coming.q.val() >> 2 == 0;
        self.tightens.next = self.ended.q.val() && self.tight.val();
        self.foreseeing.next = self.tightens.val()
            || (self.is_small.val()
                && self.coming.q.val().get_bit(1)
                && !self.coming.q.val().get_bit(0));
        self.foreseen.d.next = self.foreseeing.val();
        self.incrementer.value.next = self.coming.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = true;
        self.lowered.d.next = self.incrementer.stepped.val();
        if self.busy.val() {
            self.loaded.next = self.bound.val()
                & self.ended.q.val()
                & !(self.one.val() & (self.tight.val() && self.start.q.val()));
            self.blocked.next = 0.into();
            for distance in 0..self.bits.val() {
                self.blocked.next = self.blocked.val() | (self.coming.q.val() << distance);
            }
            self.stays.next = self.blocked.val().get_bits::<FITTING>(0);
            self.counts.next = !self.ended.q.val() && !self.closing.q.val();
            self.turns_odd.next =
                !self.ended.q.val() && !self.closing.q.val() && !self.coming.q.val().get_bit(0);
            self.skips_one.next = self.coming.q.val() >> 2 == 0 && self.start.q.val();
            self.stays_odd.next = self.closing.q.val() && self.coming.q.val().get_bit(0);
            self.lower[0].next =
                (self.stays_odd.val() || (self.turns_odd.val() && !self.skips_one.val())).into();
            self.lower[1].next = (((self.coming.q.val() >> 1) ^ !self.stays.val())
                & self.counts.val())
            .get_bits::<FITTING>(0);
            self.coming.d.next = self.loaded.val() | self.lower.val();
            self.closing.d.next = self.foreseeing.val();
        } else {
            self.renews.next = self.take.val() && !self.closing.q.val();
            self.skips.next = self.take.val() && self.foreseen.q.val() && self.start.q.val();
            if self.ended.q.val() {
                self.fresh.next = self.bound.val();
            } else {
                self.fresh.next = self.lowered.q.val();
            }
            self.coming.d.next = ((self.fresh.val() & self.renews.val())
                | (self.coming.q.val() & !self.renews.val()))
                & !(self.one.val() & self.skips.val());
            if self.take.val() {
                self.closing.d.next = self.foreseen.q.val();
            } else {
                self.closing.d.next = self.closing.q.val();
            }
        }
        if self.take.val() {
            self.ended.d.next = self.closing.q.val();
        } else {
            self.ended.d.next = self.ended.q.val();
        }
        self.start.d.next = self.start.q.val() ^ (self.take.val() && self.closing.q.val());
        if self.take.val() {
            self.shown.d.next = self.coming.q.val();
        } else {
            self.shown.d.next = self.shown.q.val();
        }
        self.moved.d.next = self.take.val() && !self.ended.q.val();

        self.offer.next = self.coming.q.val();
        self.passes.next = self.ended.q.val();
        self.closes.next = self.closing.q.val();
        self.will_pass.next = self.ended.q.val() || (self.take.val() && self.closing.q.val());
        self.listens.next = self.will_pass.val();
        self.value.next = self.shown.q.val();
        self.changed.next = self.moved.q.val();
    }
}

/// Holds a digit back for two clocks.
#[apply(module)]
#[derive(Default)]
struct Delay {
    clock: Tick,
    early: Wire<In>,
    changing: Input,
    value: Wire<Out>,
    changed: Output,
    /// The same, a clock sooner.
    coming: Wire<Out>,
    is_due: Output,
    /// The digit, one clock late.
    once: Reg,
    /// The digit, two clocks late.
    twice: Reg,
    /// Whether it changed, one and two clocks late.
    moved: Reg,
}

impl Delay {
    fn new(start: &model::Stage, bits: usize) -> Self {
        Self {
            early: Wire::new(bits),
            value: Wire::new(bits),
            coming: Wire::new(bits),
            once: Reg::number(bits, start.value),
            twice: Reg::number(bits, start.value),
            moved: Reg::zero(LEAD),
            ..Self::default()
        }
    }
}

impl Logic for Delay {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, once, twice, moved);
        self.once.d.next = self.early.val();
        self.twice.d.next = self.once.q.val();
        self.moved.d.next = (self.moved.q.val() << 1) | self.changing.val().to_bits();
        self.value.next = self.twice.q.val();
        self.changed.next = self.moved.q.val().get_bit(1);
        self.coming.next = self.once.q.val();
        self.is_due.next = self.moved.q.val().get_bit(0);
    }
}

/// A stage for each digit, with a rule between neighbours that bounds the faster one.
#[apply(module)]
struct Chain {
    ports: EnginePorts,
    stages: Static<usize>,
    past_slowest: Static<usize>,
    stage: Vec<Stage>,
    /// Element `j` gives the bound of stage `j`.
    rule: Vec<Part<RulePorts>>,
    delay: Vec<Delay>,
    lookahead: CarryLookahead,
    passing: Bus<Local>,
    /// Bit j: stage j + 2 gives up its token; past the slowest on the last word.
    taking: Reg,
    moved: Bus<Local>,
    /// For `--delta`, or none.
    report: Vec<Report>,
    step: Bus<Local>,
}

has_ports!(EnginePorts: Chain);

impl Logic for Chain {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lookahead, taking);
        for j in 0..self.stage.len() {
            self.stage[j].clock.next = self.clock.val();
            if j < 2 {
                self.stage[j].take.next = j == 0 || self.stage[0].passes.val();
                self.delay[j].clock.next = self.clock.val();
                self.delay[j].early.next = self.stage[j].value.val();
                self.delay[j].changing.next = self.stage[j].changed.val();
                self.word[j].next = self.delay[j].value.val();
                self.moved[j].next = self.delay[j].changed.val().into();
            } else {
                self.stage[j].take.next = self.taking.q.val().get_bit(j - 2);
                self.passing[j - 2].next = self.stage[j].passes.val().into();
                self.word[j].next = self.stage[j].value.val();
                self.moved[j].next = self.stage[j].changed.val().into();
            }
            // The slowest stage has one sweep, which reset has begun.
            if j + 1 < self.stages.val() {
                self.stage[j].bound.next = self.rule[j].bound.val();
                self.stage[j].tight.next = self.rule[j].tight.val();
            } else {
                self.stage[j].bound.next = 0.into();
                self.stage[j].tight.next = false;
            }
        }
        for j in 0..self.rule.len() {
            self.rule[j].clock.next = self.clock.val();
            self.rule[j].offer.next = self.stage[j + 1].offer.val();
            self.rule[j].listens.next = self.stage[j + 1].listens.val();
            if j + 2 < self.stages.val() {
                self.rule[j].slower.next = self.rule[j + 1].faster.val();
                self.rule[j].own_bound.next = self.rule[j + 1].bound.val();
            } else {
                self.rule[j].slower.next = 0.into();
                self.rule[j].own_bound.next = 0.into();
            }
        }
        self.lookahead.passes.next = self.passing.val();
        self.lookahead.carry.next =
            self.stage[0].passes.val() && (self.stages.val() == 1 || self.stage[1].passes.val());
        self.taking.d.next = self.lookahead.through.val();
        self.changed.next = self.moved.val();
        self.last.next = self.taking.q.val().get_bit(self.past_slowest.val());

        for r in 0..self.report.len() {
            self.report[r].clock.next = self.clock.val();
            for j in 0..self.stage.len() {
                if j < 2 {
                    self.report[r].value[j].next = self.delay[j].value.val();
                    self.report[r].coming[j].next = self.delay[j].coming.val();
                    self.report[r].due[j].next = self.delay[j].is_due.val().into();
                } else {
                    self.report[r].value[j].next = self.stage[j].value.val();
                    self.report[r].coming[j].next = self.stage[j].offer.val();
                }
            }
            self.report[r].due[2].next = self.taking.q.val().get_bit(0).into();
            self.report[r].near_stop.next = self.lookahead.near_stop.val();
            self.report[r].far_stop.next = self.lookahead.far_stop.val();
            self.step.next = self.report[r].step.val();
            for k in 0..self.step.len() {
                self.extra[k].next = self.step[k].val();
            }
        }
    }
}
