//! The stages of the slow pairs in the pipelined fully-growing cube.
//!
//! An event is taken from stage 1 at most every seventh clock, and from each further stage an eighth
//! as often. So a stage spends one clock on deciding, one or two on moving, and three on its next offer.

use super::events::{Event, Stage};
use crate::circuit::cells::*;

/// The flags of an event, in the bits that they have on a wire.
fn kind(event: &Event) -> Vector {
    Vector::from_bits([event.down, event.resizes, event.home, event.bounces])
}

/// An event on its way down the chain.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Offer {
    pub clock: Tick,
    pub next_digit: Wire<In>,
    pub next_kind: Wire<In>,
    pub digit: Wire<Out>,
    pub kind: Wire<Out>,
    pub down: Output,
    pub resizes: Output,
    pub home: Output,
    pub bounces: Output,
    /// The digit that steps, or the first digit of the level that changes shell.
    which: Reg,
    /// Bit 0: the step is down. 1: the level changes shell. 2: the faster digits are 0. 3: they
    /// are at the start of their shell.
    what: Reg,
}

impl Offer {
    pub fn new(start: &Event, index_bits: usize) -> Self {
        Self {
            next_digit: Wire::new(index_bits),
            next_kind: Wire::new(4),
            digit: Wire::new(index_bits),
            kind: Wire::new(4),
            which: Reg::number(index_bits, start.digit),
            what: Reg::new(kind(start)),
            ..Self::default()
        }
    }
}

impl Logic for Offer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, which, what);
        self.which.d.next = self.next_digit.val();
        self.what.d.next = self.next_kind.val();
        self.digit.next = self.which.q.val();
        self.kind.next = self.what.q.val();
        self.down.next = self.what.q.val().get_bit(0);
        self.resizes.next = self.what.q.val().get_bit(1);
        self.home.next = self.what.q.val().get_bit(2);
        self.bounces.next = self.what.q.val().get_bit(3);
    }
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
    offer: Offer,
    largest: UpDown,
    /// The pair is on its way out.
    outwards: Flag,
    /// It has no step left in this shell.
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
    /// It was the last of a ring, and another follows.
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
    /// The level changes shell after the last step.
    goes_on: Flag,
    next_ring: Incrementer,
    next_along: Incrementer,
    resize: Fixed,
    own: Node,
    backwards: Node,
    vertical: Node,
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
            offer: Offer::new(&start.offer, index_bits),
            largest: UpDown::new(bits, start.shell),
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
            next_ring: Incrementer::new(bits),
            next_along: Incrementer::new(bits + 1),
            resize: Fixed(kind(&Event { resizes: true, ..Event::default() })),
            step: Bus::new(4, 1),
            span: Wire::new(bits + 1),
            ..Self::default()
        }
    }
}

impl Logic for PairStage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, offer, largest, outwards, ended, ring, side, along);
        clock!(self, clock, stepping, turning, shifting, restarting, starting, resizing, passing);
        clock!(self, clock, ends_side, at_rim, innermost, full, least, ends_ring, last_ring);
        clock!(self, clock, crosses, goes_on);
        self.shell.next = self.largest.value.val();
        self.digit.next = self.offer.digit.val();
        self.kind.next = self.offer.kind.val();
        self.take_above.next = self.passing.q.val();

        self.stepping.d.next = self.take.val() && !self.ended.q.val();
        self.turning.d.next = self.take.val() && !self.ended.q.val() && self.ends_side.q.val();
        self.shifting.d.next = self.take.val() && self.ends_ring.q.val() && !self.last_ring.q.val();
        self.restarting.d.next = self.take.val() && self.ended.q.val();
        self.resizing.d.next = self.take.val() && self.offer.resizes.val();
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
        if !self.starting.q.val() {
            self.ring.d.next = self.next_ring.stepped.val();
        } else {
            self.ring.d.next = self.shell.val() & (self.single.val() || !self.outwards.q.val());
        }
        self.largest.moves.next = self.resizing.q.val();
        self.largest.down.next = !self.outwards.q.val();
        self.outwards.d.next = self.single.val()
            || (self.outwards.q.val() ^ (self.restarting.q.val() && !self.resizing.q.val()));
        self.ended.d.next =
            (self.stepping.q.val() && self.ends_ring.q.val() && self.last_ring.q.val())
                || (self.ended.q.val() && !self.restarting.q.val());

        self.span.next = self.ring.q.val();
        self.ends_side.d.next = self.along.q.val() == (self.span.val() << 1) | 1;
        self.at_rim.d.next = self.ring.q.val() == self.shell.val();
        self.innermost.d.next = self.ring.q.val() == 0;
        self.full.d.next = self.shell.val() == self.above_shell.val();
        self.least.d.next = self.shell.val() == 0;
        self.ends_ring.d.next =
            self.ends_side.q.val() && (self.single.val() || self.side.q.val().all());
        if self.outwards.q.val() {
            self.last_ring.d.next = self.at_rim.q.val();
            self.crosses.d.next = self.side.q.val() == 0 && self.along.q.val() == 0;
            self.goes_on.d.next = !self.full.q.val();
        } else {
            self.last_ring.d.next = self.innermost.q.val();
            self.crosses.d.next = self.ends_side.q.val() && self.side.q.val().all();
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
        self.own.next = self.ended.q.val() && self.goes_on.q.val();
        self.step[1].next = false.into();
        if !self.ended.q.val() {
            self.offer.next_digit.next = self.first_digit.val() | self.vertical.val();
        } else if self.own.val() {
            self.offer.next_digit.next = self.level_digit.val();
        } else {
            self.offer.next_digit.next = self.above_digit.val();
        }
        if !self.ended.q.val() {
            self.offer.next_kind.next = self.step.val();
        } else if self.own.val() {
            self.offer.next_kind.next = self.resize.val();
        } else {
            self.offer.next_kind.next = self.above_kind.val();
        }
    }
}
