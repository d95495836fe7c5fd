//! The stages of the slow pairs in the pipelined fully-growing cube.
//!
//! An event is taken from stage 1 at most every seventh clock, and from each further stage an eighth
//! as often. So a stage spends one clock on deciding, one or two on moving, and three on its next offer.

use super::events::{Event, Stage};
use crate::circuit::cells::*;

/// The flags of an event, from bit 0: the step is down; the level changes shell; the faster digits
/// are 0; they are at the start of their shell.
pub(super) fn kind(event: &Event) -> Vector {
    Vector::from_bits([event.down, event.resizes, event.home, event.bounces])
}

pub(crate) fn plan() -> Flag {
    Flag::new(false).derived()
}

/// Follows one pair along the snail path, and offers its steps and its level's changes of shell.
#[apply(module)]
#[derive(Default)]
pub(crate) struct PairStage {
    pub clock: Tick,
    pub take: Input,
    pub above_digit: Wire<In>,
    pub above_kind: Wire<In>,
    pub above_shell: Wire<In>,
    pub take_above: Output,
    pub digit: Wire<Out>,
    pub kind: Wire<Out>,
    pub shell: Wire<Out>,
    /// It is the odd digit out, which walks one side in each shell.
    single: Static<bool>,
    first_digit: Fixed,
    level_digit: Fixed,
    /// The digit of the event on offer. For a change of shell it is the level's first.
    offer_digit: Reg,
    /// Its flags.
    offer_kind: Reg,
    /// The shell, from 0.
    largest: Reg,
    /// The pair is on its way out.
    outwards: Flag,
    /// No step is left.
    ended: Flag,
    /// The ring of its next step, from 0.
    ring: Reg,
    /// The sides of that ring that are done.
    side: Reg,
    /// The steps that are done on this side.
    along: Reg,
    /// A step was taken.
    stepping: Flag,
    /// It was the last of a side.
    turning: Flag,
    /// It ended a ring, not the last.
    shifting: Flag,
    /// An event was taken after the last step.
    restarting: Flag,
    /// The same, a clock later.
    starting: Flag,
    /// That event was a change of shell.
    resizing: Flag,
    /// That event came from above.
    passing: Flag,
    /// The next step is the last of a side.
    ends_side: Flag,
    /// The ring is the shell.
    at_rim: Flag,
    /// The ring is the first.
    innermost: Flag,
    /// The shell is that of the level above.
    full: Flag,
    /// The shell is the first.
    least: Flag,
    /// The next step is the last of a ring.
    ends_ring: Flag,
    /// That ring is the last.
    last_ring: Flag,
    /// The next step goes from one ring to another.
    crosses: Flag,
    /// A new shell follows.
    goes_on: Flag,
    next_shell: Stepper,
    next_ring: Stepper,
    next_along: Stepper,
    resize: Fixed,
    side_end: Equality,
    rim: Equality,
    fullness: Equality,
    /// The ring at which a shell starts.
    first_ring: Wire<Cut>,
    is_unmoved: CutNode,
    on_first_side: CutNode,
    closes_ring: CutNode,
    finishes: CutNode,
    own_kind: Wire<Cut>,
    backwards: Node,
    vertical: CutNode,
    step: Bus<Local>,
    span: Wire<Local>,
}

impl PairStage {
    /// Element `i` of the chain. `bits` is the width of a ring's size.
    pub fn new(start: &Stage, i: usize, bits: usize, index_bits: usize) -> Self {
        Self {
            above_digit: Wire::new(index_bits),
            above_kind: Wire::new(4),
            above_shell: Wire::new(bits),
            digit: Wire::new(index_bits),
            kind: Wire::new(4),
            shell: Wire::new(bits),
            single: Static(start.is_single),
            first_digit: Fixed::new(index_bits, 2 * i + 2),
            level_digit: Fixed::new(index_bits, 2 * (i + usize::from(!start.is_single))),
            offer_digit: Reg::number(index_bits, start.offer.digit),
            offer_kind: Reg::new(kind(&start.offer)),
            largest: Reg::number(bits, start.shell),
            outwards: Flag::new(start.outwards),
            ended: Flag::new(start.ended),
            ring: Reg::number(bits, start.ring),
            side: Reg::number(2, start.side),
            along: Reg::number(bits + 1, start.along),
            ends_side: plan(),
            at_rim: plan(),
            innermost: plan(),
            full: plan(),
            least: plan(),
            ends_ring: plan(),
            last_ring: plan(),
            crosses: plan(),
            goes_on: plan(),
            next_shell: Stepper::new(bits),
            next_ring: Stepper::new(bits).roomy(),
            next_along: Stepper::new(bits + 1),
            resize: Fixed(kind(&Event { resizes: true, ..Event::default() })),
            side_end: Equality::new(bits + 1),
            rim: Equality::new(bits),
            fullness: Equality::new(bits),
            first_ring: Wire::new(bits),
            own_kind: Wire::new(4),
            step: Bus::new(4, 1),
            span: Wire::new(bits + 1),
            ..Self::default()
        }
    }
}

impl Logic for PairStage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, offer_digit, offer_kind, largest, outwards, ended, ring, side, along);
        clock!(self, clock, stepping, turning, shifting, restarting, starting, resizing, passing);
        clock!(self, clock, ends_side, at_rim, innermost, full, least, ends_ring, last_ring);
        clock!(self, clock, crosses, goes_on);
        self.shell.next = self.largest.q.val();
        self.digit.next = self.offer_digit.q.val();
        self.kind.next = self.offer_kind.q.val();
        self.take_above.next = self.passing.q.val();

        self.stepping.d.next = self.take.val() && !self.ended.q.val();
        self.turning.d.next = self.take.val() && !self.ended.q.val() && self.ends_side.q.val();
        self.shifting.d.next = self.take.val() && self.ends_ring.q.val() && !self.last_ring.q.val();
        self.restarting.d.next = self.take.val() && self.ended.q.val();
        self.resizing.d.next = self.take.val() && self.offer_kind.q.val().get_bit(1);
        self.passing.d.next = self.take.val() && self.ended.q.val() && !self.goes_on.q.val();
        self.starting.d.next = self.restarting.q.val();

        self.next_along.value.next = self.along.q.val();
        self.next_along.moves.next = self.stepping.q.val();
        self.next_along.down.next = false;
        self.along.d.next = self.next_along.stepped.val() & !self.turning.q.val();
        self.side.d.next = self.side.q.val() + (self.turning.q.val() && !self.single.val());
        self.next_ring.value.next = self.ring.q.val();
        self.next_ring.moves.next = self.shifting.q.val();
        self.next_ring.down.next = !self.outwards.q.val();
        self.first_ring.next = self.shell.val() & (self.single.val() || !self.outwards.q.val());
        if self.starting.q.val() {
            self.ring.d.next = self.first_ring.val();
        } else {
            self.ring.d.next = self.next_ring.stepped.val();
        }
        self.next_shell.value.next = self.largest.q.val();
        self.next_shell.moves.next = self.resizing.q.val();
        self.next_shell.down.next = !self.outwards.q.val();
        self.largest.d.next = self.next_shell.stepped.val();
        self.outwards.d.next = self.single.val()
            || (self.outwards.q.val() ^ (self.restarting.q.val() && !self.resizing.q.val()));
        self.finishes.next =
            self.stepping.q.val() && self.ends_ring.q.val() && self.last_ring.q.val();
        self.ended.d.next = self.finishes.val() || (self.ended.q.val() && !self.restarting.q.val());

        self.span.next = self.ring.q.val();
        self.side_end.left.next = self.along.q.val();
        self.side_end.right.next = (self.span.val() << 1) | 1;
        self.ends_side.d.next = self.side_end.same.val();
        self.rim.left.next = self.ring.q.val();
        self.rim.right.next = self.shell.val();
        self.at_rim.d.next = self.rim.same.val();
        self.innermost.d.next = self.ring.q.val() == 0;
        self.fullness.left.next = self.shell.val();
        self.fullness.right.next = self.above_shell.val();
        self.full.d.next = self.fullness.same.val();
        self.least.d.next = self.shell.val() == 0;
        self.ends_ring.d.next =
            self.ends_side.q.val() && (self.single.val() || self.side.q.val().all());
        self.is_unmoved.next = self.along.q.val() == 0;
        self.on_first_side.next = self.outwards.q.val() && self.side.q.val() == 0;
        self.closes_ring.next =
            !self.outwards.q.val() && self.ends_side.q.val() && self.side.q.val().all();
        self.crosses.d.next =
            (self.on_first_side.val() && self.is_unmoved.val()) || self.closes_ring.val();
        if self.outwards.q.val() {
            self.last_ring.d.next = self.at_rim.q.val();
            self.goes_on.d.next = !self.full.q.val();
        } else {
            self.last_ring.d.next = self.innermost.q.val();
            self.goes_on.d.next = self.above_kind.val().get_bit(2) && !self.least.q.val();
        }

        // The faster digits are at the start of their route between an odd place and the next.
        self.backwards.next = self.along.q.val().get_bit(0) == self.outwards.q.val();
        self.vertical.next = !self.single.val()
            && self.side.q.val().get_bit(0) != self.outwards.q.val()
            && !self.crosses.q.val();
        if self.single.val() {
            self.step[0].next = (!self.ends_side.q.val()).into();
            self.step[2].next = self.ends_side.q.val().into();
            self.step[3].next = (self.backwards.val() && !self.ends_side.q.val()).into();
        } else {
            self.step[0].next = (self.side.q.val().get_bit(1) == self.crosses.q.val()).into();
            self.step[2].next = (self.backwards.val() && self.at_rim.q.val()).into();
            self.step[3].next = (self.backwards.val() && !self.at_rim.q.val()).into();
        }
        self.step[1].next = false.into();
        self.own_kind.next = self.step.val();
        if !self.ended.q.val() {
            self.offer_digit.d.next = self.first_digit.val() | self.vertical.val().to_bits();
        } else if self.goes_on.q.val() {
            self.offer_digit.d.next = self.level_digit.val();
        } else {
            self.offer_digit.d.next = self.above_digit.val();
        }
        if !self.ended.q.val() {
            self.offer_kind.d.next = self.own_kind.val();
        } else if self.goes_on.q.val() {
            self.offer_kind.d.next = self.resize.val();
        } else {
            self.offer_kind.d.next = self.above_kind.val();
        }
    }
}
