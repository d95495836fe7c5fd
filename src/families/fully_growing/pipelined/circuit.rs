//! The fully-growing cube with a flat clock rate. `docs/pipelines.md` has its invariant and a trace.
//!
//! Only the walker works on every clock. It names a digit and a direction, and the word follows
//! three clocks later. The step after the last word names the digit past the slowest.

use num_bigint::BigUint;

use super::jumps as fully_growing_jumps;
use super::jumps::JumpingDigit;
use super::model::{Leg, Rings};
use super::planner::Planner;
use super::stages::PairStage;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::engine::warm_up::warmed;
use crate::circuit::stream::{Build, LayerKind, Trait, lemmas};
use crate::code::{Code, bits_for};

const LEAD: usize = 3;

pub(crate) const KIND: LayerKind = LayerKind::new(
    "rings",
    lemmas![
        "src/families/fully_growing/pipelined/events.svh",
        "src/families/fully_growing/pipelined/lemmas.svh"
    ],
    Build::Plain(engine),
)
.with(&[Trait::Announces], &[]);

pub(crate) const ONE_DIGIT: LayerKind = LayerKind::new(
    "one-digit",
    lemmas!["src/families/fully_growing/pipelined/jumps.svh"],
    Build::Plain(fully_growing_jumps::lone),
);

fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (n, bits) = (code.digits(), code.digit_bits());
    let model = Rings::at(code, rank);
    let (ring_bits, index_bits) =
        (bits_for(code.highest().max(2) as u64 - 1), Decoder::width(n + 1));
    let (end, stages) = model.planner.events.stages.split_last().expect("the end is a stage");
    let stage = |(i, stage)| PairStage::new(stage, i, ring_bits, index_bits);
    let (paired, single) = model.word.split_at(n - n % 2);
    let cube = Cube {
        ports: EnginePorts::new(n, bits).announcing(),
        digits: Static(n),
        paired: Static(paired.len()),
        stages: Static(stages.len()),
        end_digit: Fixed::new(index_bits, n),
        end_shell: Fixed::new(ring_bits, end.shell),
        stage: stages.iter().enumerate().map(stage).collect(),
        planner: Planner::new(&model.planner, n, ring_bits, index_bits),
        walker: RingWalker::new(&model, ring_bits, index_bits),
        decoder: Decoder::new(n + 1),
        digit: paired.iter().map(|&value| DelayedCounter::new(bits, value)).collect(),
        single: single.iter().map(|&value| JumpingDigit::new(bits, value)).collect(),
        moving: Bus::new(n, 1),
        moved: Bus::new(n, 1),
        ended: Flag::new(false),
    };
    warmed(Part::new(cube), LEAD)
}

/// Makes the steps of one ring after another: four sides, and then the link to the next ring.
#[apply(module)]
#[derive(Default)]
struct RingWalker {
    clock: Tick,
    /// The next ring, and its link.
    next_pair: Wire<In>,
    next_outwards: Input,
    next_size: Wire<In>,
    link_digit: Wire<In>,
    link_down: Input,
    home: Input,
    short: Input,
    take: Output,
    digit: Wire<Out>,
    down: Output,
    sign: Static<usize>,
    sign_bit: Fixed,
    /// The pair that walks.
    pair: Reg,
    /// It goes entry to corner.
    outwards: Flag,
    /// The ring, from 0. On the last side it is the next one.
    size: Reg,
    /// One-hot: the side that this step is on, if any.
    side: Reg,
    /// This step takes digit 0 to 0, before the link.
    entering: Flag,
    /// This step is the link.
    linking: Flag,
    /// A ring follows this step.
    loading: Flag,
    /// The steps that are left on this side, less 2. So its sign marks the last, and every link.
    left: Reg,
    /// The same for the next side.
    reload: Reg,
    /// Likewise, a ring's first.
    first: Reg,
    /// Likewise, this ring's last.
    last: Reg,
    counter: Incrementer,
    first_half: Incrementer,
    last_half: Incrementer,
    ends: Node,
    ends_ring: Node,
    /// The next step is not on a side, unless the last side goes on.
    between: CutNode,
    is_nearly_over: CutNode,
    lower: Wire<Cut>,
    first_is_short: CutNode,
    last_is_short: CutNode,
    leaves_home: CutNode,
    side_is_down: CutNode,
    vertical_out: CutNode,
    vertical_in: CutNode,
    side_after: Wire<Cut>,
    widened: Wire<Local>,
    halves: Vec<Wire<Local>>,
    own_digit: Wire<Local>,
}

impl RingWalker {
    fn new(model: &Rings, bits: usize, index_bits: usize) -> Self {
        let (width, planner) = (bits + 2, &model.planner);
        let first = planner.ring.steps(0) - i32::from(planner.link.short);
        let (side, size, reload) = match model.leg {
            Leg::Side(side) => (Some(side), model.ring.size, model.steps((side + 1).min(3))),
            _ => (None, planner.ring.size, first),
        };
        Self {
            next_pair: Wire::new(index_bits - 1),
            next_size: Wire::new(bits),
            link_digit: Wire::new(index_bits),
            digit: Wire::new(index_bits),
            sign: Static(width - 1),
            sign_bit: Fixed(Vector::one_hot(width, width - 1)),
            pair: Reg::number(index_bits - 1, model.ring.pair),
            outwards: Flag::new(model.ring.outwards),
            size: Reg::number(bits, size),
            side: Reg::new(Vector::from_bits((0..4).map(|k| side == Some(k)))),
            entering: Flag::new(model.leg == Leg::Enter),
            linking: Flag::new(model.leg == Leg::Link),
            loading: Flag::new(model.leg == if planner.link.home { Leg::Leave } else { Leg::Link }),
            left: Reg::number(width, model.left - 2),
            reload: Reg::number(width, reload - 2),
            first: Reg::zero(width).derived(),
            last: Reg::zero(width).derived(),
            counter: Incrementer::new(width - 1),
            first_half: Incrementer::new(bits + 1),
            last_half: Incrementer::new(bits + 1),
            lower: Wire::new(width - 1),
            side_after: Wire::new(width),
            widened: Wire::new(width),
            halves: vec![Wire::new(width); 2],
            own_digit: Wire::new(index_bits),
            ..Self::default()
        }
    }
}

impl Logic for RingWalker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, pair, outwards, size, side, entering, linking, loading);
        clock!(self, clock, left, reload, first, last);
        self.take.next = self.loading.q.val();
        self.ends.next = self.left.q.val().get_bit(self.sign.val());
        self.ends_ring.next = self.side.q.val().get_bit(3) && self.ends.val();
        self.between.next = self.side.q.val().get_bit(3)
            || self.entering.q.val()
            || (self.linking.q.val() && !self.loading.q.val());
        if self.ends.val() {
            self.side.d.next = (self.side.q.val() << 1) | self.loading.q.val().to_bits();
        } else {
            self.side.d.next = self.side.q.val() | self.loading.q.val().to_bits();
        }
        self.entering.d.next = self.ends_ring.val() && self.home.val();
        self.linking.d.next = (self.ends_ring.val() && !self.home.val()) || self.entering.q.val();
        self.leaves_home.next = self.linking.q.val() && !self.loading.q.val();
        self.loading.d.next = (self.ends_ring.val() && !self.home.val()) || self.leaves_home.val();
        if self.loading.q.val() {
            self.pair.d.next = self.next_pair.val();
        } else {
            self.pair.d.next = self.pair.q.val();
        }
        if self.loading.q.val() {
            self.outwards.d.next = self.next_outwards.val();
        } else {
            self.outwards.d.next = self.outwards.q.val();
        }
        if self.side.q.val().get_bit(3) {
            self.size.d.next = self.next_size.val();
        } else {
            self.size.d.next = self.size.q.val();
        }

        // A side lacks a step where it touches the entry, and another where the link is short.
        self.first_half.value.next = self.next_size.val();
        self.first_is_short.next = self.next_outwards.val() || self.short.val();
        self.first_half.moves.next = self.first_is_short.val();
        self.first_half.down.next = true;
        self.halves[0].next = self.first_half.stepped.val();
        self.first.d.next =
            (self.halves[0].val() << 1) | (self.next_outwards.val() != self.short.val()).to_bits();
        self.last_half.value.next = self.size.q.val();
        self.last_is_short.next = !self.outwards.q.val() || self.short.val();
        self.last_half.moves.next = self.last_is_short.val();
        self.last_half.down.next = true;
        self.halves[1].next = self.last_half.stepped.val();
        self.last.d.next =
            (self.halves[1].val() << 1) | (self.outwards.q.val() == self.short.val()).to_bits();
        self.widened.next = self.size.q.val();
        if self.side.q.val().get_bit(2) {
            self.side_after.next = self.last.q.val();
        } else {
            self.side_after.next = self.widened.val() << 1;
        }
        if self.between.val() {
            self.reload.d.next = self.first.q.val();
        } else {
            self.reload.d.next = self.side_after.val();
        }
        self.counter.value.next = self.left.q.val().get_bits::<FITTING>(0);
        self.counter.moves.next = true;
        self.counter.down.next = true;
        self.lower.next = self.counter.stepped.val();
        self.is_nearly_over.next = !(self.left.q.val() & !self.sign_bit.val()).any();
        if self.ends.val() {
            self.left.d.next = self.reload.q.val();
        } else {
            self.left.d.next = self.lower.val();
        }
        self.left.d.next = self.left.d.val()
            | (self.sign_bit.val()
                & ((self.ends.val() && self.between.val())
                    || (!self.ends.val() && self.is_nearly_over.val())));

        self.vertical_out.next =
            self.outwards.q.val() && (self.side.q.val().get_bit(0) || self.side.q.val().get_bit(2));
        self.vertical_in.next = !self.outwards.q.val()
            && (self.side.q.val().get_bit(1) || self.side.q.val().get_bit(3));
        self.own_digit.next = self.pair.q.val();
        self.digit.next = (self.own_digit.val() << 1)
            | (self.vertical_out.val() || self.vertical_in.val()).to_bits();
        self.side_is_down.next =
            self.side.q.val().get_bit(0) || self.side.q.val().get_bit(1) || self.entering.q.val();
        self.down.next = self.side_is_down.val();
        if self.linking.q.val() {
            self.digit.next = self.link_digit.val();
            self.down.next = self.link_down.val();
        }
    }
}

/// Events from the slow pairs, rings from the events, steps from the rings, and the word.
#[apply(module)]
struct Cube {
    ports: EnginePorts,
    digits: Static<usize>,
    paired: Static<usize>,
    stages: Static<usize>,
    end_digit: Fixed,
    end_shell: Fixed,
    /// Element `i` is pair `i + 1`.
    stage: Vec<PairStage>,
    planner: Planner,
    walker: RingWalker,
    decoder: Decoder,
    digit: Vec<DelayedCounter>,
    /// The odd digit out, if there is one.
    single: Vec<JumpingDigit>,
    moving: Bus<Local>,
    moved: Bus<Local>,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: Cube);

impl Logic for Cube {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, planner, walker, decoder, ended);
        for i in 0..self.stage.len() {
            self.stage[i].clock.next = self.clock.val();
            if i == 0 {
                self.stage[i].take.next = self.planner.take_event.val();
            } else {
                self.stage[i].take.next = self.stage[i - 1].take_above.val();
            }
            if i + 1 < self.stages.val() {
                self.stage[i].above_digit.next = self.stage[i + 1].digit.val();
                self.stage[i].above_kind.next = self.stage[i + 1].kind.val();
                self.stage[i].above_shell.next = self.stage[i + 1].shell.val();
            } else {
                self.stage[i].above_digit.next = self.end_digit.val();
                self.stage[i].above_kind.next = 0.into();
                self.stage[i].above_shell.next = self.end_shell.val();
            }
        }
        if self.stages.val() == 0 {
            self.planner.offered_digit.next = self.end_digit.val();
            self.planner.offered_kind.next = 0.into();
        } else {
            self.planner.offered_digit.next = self.stage[0].digit.val();
            self.planner.offered_kind.next = self.stage[0].kind.val();
        }
        self.planner.take.next = self.walker.take.val();
        self.walker.next_pair.next = self.planner.pair.val();
        self.walker.next_outwards.next = self.planner.outwards.val();
        self.walker.next_size.next = self.planner.size.val();
        self.walker.link_digit.next = self.planner.digit.val();
        self.walker.link_down.next = self.planner.down.val();
        self.walker.home.next = self.planner.home.val();
        self.walker.short.next = self.planner.short.val();
        self.decoder.index.next = self.walker.digit.val();
        self.decoder.down.next = self.walker.down.val();
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.decoder.chosen.val().get_bit(j);
            self.digit[j].down.next = self.decoder.lowered.val().get_bit(j);
            self.word[j].next = self.digit[j].value.val();
            self.moving[j].next = self.digit[j].changing.val().into();
            self.moved[j].next = self.digit[j].changed.val().into();
        }
        for j in self.paired.val()..self.digits.val() {
            self.single[0].clock.next = self.clock.val();
            self.single[0].moves.next = self.decoder.chosen.val().get_bit(j);
            self.single[0].down.next = self.decoder.lowered.val().get_bit(j);
            self.word[j].next = self.single[0].value.val();
            self.moving[j].next = self.single[0].changing.val().into();
            self.moved[j].next = self.single[0].changed.val().into();
        }
        self.ended.d.next = self.decoder.chosen.val().get_bit(self.digits.val());
        self.changing.next = self.moving.val();
        self.changed.next = self.moved.val();
        self.last.next = self.ended.q.val();
    }
}
