//! The fast digits, as a pipeline with a stage for each. A step enters it as a carry, and the first
//! digit that can move fills it in. The first after that which has moved in its sweep is its outer digit.

use super::start::{Layout, Standing};
use crate::circuit::cells::*;

/// A fast digit, and the step that is passing it.
#[apply(module)]
#[derive(Default)]
pub(super) struct FastDigit {
    pub clock: Tick,
    pub carry_in: Input,
    pub step_in: Wire<In>,
    pub seeks_in: Input,
    pub outer_in: Wire<In>,
    pub carry_out: Output,
    pub step_out: Wire<Out>,
    pub seeks_out: Output,
    pub outer_out: Wire<Out>,
    /// During set-up the digits shift up through the stages: their positions, and a clock later their states.
    pub placing: Input,
    pub place_in: Wire<In>,
    pub place_out: Wire<Out>,
    pub pushing: Input,
    pub state_in: Bus<In>,
    pub state_out: Bus<Out>,
    loads: Static<bool>,
    is_bit: Static<bool>,
    position: Fixed,
    below_top: Fixed,
    /// The digit's position.
    place: Reg,
    /// Its value before the largest.
    penultimate: Reg,
    /// The stage has a digit.
    used: Flag,
    /// The digit.
    count: Reg,
    /// It is on its way down.
    down: Flag,
    /// Its sweep is over.
    ended: Flag,
    /// It has moved in this sweep.
    moved: Flag,
    /// No digit so far can make the step.
    carry: Flag,
    /// The step: {whether it falls, value before, position}.
    step: Reg,
    /// The step has no outer digit so far.
    seeks: Flag,
    /// Its outer digit: {value, position}.
    outer: Reg,
    incrementer: Incrementer,
    own: Bus<Local>,
    moves: Node,
    /// The digit after a move.
    onward: Wire<Cut>,
    finishing: CutNode,
}

/// A digit as it is loaded: its value, its value before the largest, and `down`, `ended`, `moved` and `used`.
pub(super) fn state<D: Default>(layout: &Layout) -> Bus<D> {
    Bus::packed([layout.bits, layout.bits, 1, 1, 1, 1].map(|width| layout.if_loaded(width)))
}

impl FastDigit {
    /// A stage with no digit and no step.
    pub fn empty(layout: &Layout) -> Self {
        let (step, place) = (layout.step::<Local>(), layout.if_loaded(layout.index_bits));
        Self {
            step_in: Wire::new(step.width()),
            outer_in: Wire::new(layout.outer_bits()),
            step_out: Wire::new(step.width()),
            outer_out: Wire::new(layout.outer_bits()),
            place_in: Wire::new(place),
            place_out: Wire::new(layout.index_bits),
            state_in: state(layout).split(),
            state_out: state(layout),
            loads: Static(layout.loads()),
            is_bit: Static(layout.bits == 1),
            place: Reg::number(place, layout.digits - 1),
            penultimate: Reg::zero(layout.if_loaded(layout.bits)),
            count: Reg::zero(layout.bits),
            ended: Flag::new(true),
            step: Reg::zero(step.width()),
            outer: Reg::zero(layout.outer_bits()),
            incrementer: Incrementer::new(layout.bits),
            onward: Wire::new(layout.bits),
            own: step,
            ..Self::default()
        }
    }

    /// Digit `j`, as the step from `before` to `after` leaves it.
    pub fn new(layout: &Layout, j: usize, before: &Standing, after: &Standing) -> Self {
        let mover = before.mover(0).filter(|&mover| mover <= j);
        let outer = before.outer(mover).filter(|&outer| outer <= j);
        Self {
            position: Fixed::new(layout.index_bits, j),
            below_top: Fixed::new(layout.bits, layout.tops[j] - 1),
            count: Reg::number(layout.bits, after.word[j]),
            down: Flag::new(after.down[j]),
            ended: Flag::new(after.at_end[j]),
            moved: Flag::new(after.moved[j]),
            carry: Flag::new(mover.is_none()),
            step: Reg::new(before.step(mover)),
            seeks: Flag::new(mover.is_some() && outer.is_none()),
            outer: before.outer_register(outer),
            ..Self::empty(layout)
        }
    }
}

impl Logic for FastDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, carry, step, seeks, outer);
        dff_setup!(self, clock, place, penultimate, used, count, down, ended, moved);
        self.own[0].next = self.place.q.val() | self.position.val();
        self.own[1].next = self.count.q.val();
        self.own[2].next = self.down.q.val().into();
        self.moves.next = self.carry_in.val() && !self.ended.q.val();
        self.carry.d.next = self.carry_in.val() && self.ended.q.val();
        self.step.d.next = self.step_in.val() | (self.own.val() & self.moves.val());
        self.seeks.d.next = self.moves.val() || (self.seeks_in.val() && !self.moved.q.val());
        self.outer.d.next = (self.outer_in.val()
            | (self.own.val() & (self.seeks_in.val() && self.moved.q.val())))
        .get_bits::<FITTING>(0);

        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = self.down.q.val();
        self.onward.next = self.incrementer.stepped.val();
        if self.is_bit.val() {
            self.finishing.next = true;
        } else if self.down.q.val() {
            self.finishing.next = self.count.q.val() == 1;
        } else {
            self.finishing.next =
                self.count.q.val() == (self.penultimate.q.val() | self.below_top.val());
        }
        if self.loads.val() && self.placing.val() {
            self.place.d.next = self.place_in.val();
        }
        if self.loads.val() && self.pushing.val() {
            self.count.d.next = self.state_in[0].val();
            self.penultimate.d.next = self.state_in[1].val();
            self.down.d.next = self.state_in[2].val().any();
            self.ended.d.next = self.state_in[3].val().any();
            self.moved.d.next = self.state_in[4].val().any();
            self.used.d.next = self.state_in[5].val().any();
        } else {
            if self.moves.val() {
                self.count.d.next = self.onward.val();
            }
            self.down.d.next = self.down.q.val() ^ (self.carry_in.val() && self.ended.q.val());
            if self.carry_in.val() {
                self.moved.d.next = !self.ended.q.val();
                if self.ended.q.val() {
                    self.ended.d.next = self.loads.val() && !self.used.q.val();
                } else {
                    self.ended.d.next = self.finishing.val();
                }
            }
        }

        self.carry_out.next = self.carry.q.val();
        self.step_out.next = self.step.q.val();
        self.seeks_out.next = self.seeks.q.val();
        self.outer_out.next = self.outer.q.val();
        self.place_out.next = self.own[0].val();
        self.state_out[0].next = self.count.q.val();
        self.state_out[1].next = self.penultimate.q.val();
        self.state_out[2].next = self.down.q.val().into();
        self.state_out[3].next = self.ended.q.val().into();
        self.state_out[4].next = self.moved.q.val().into();
        self.state_out[5].next = self.used.q.val().into();
    }
}
