//! The levels of the pipelined half-growing cube.
//!
//! A level has the turn at most every other clock, and mostly less often. So only its flags change
//! at once. Its numbers follow a clock later, and its plans for the next turn after that.

use super::model::TokenPassing;
use crate::circuit::cells::*;
use crate::families::half_growing::loopless::model::DigitState;

fn plan() -> Flag {
    Flag::new(false).derived()
}

/// The shell that a level walks, and whether another follows it.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Shell {
    pub clock: Tick,
    /// This level changes shell; or the one above does, by moving this level's digit.
    pub resizes: Input,
    pub stretched: Input,
    /// The level makes the last step of its route.
    pub finishes: Input,
    pub above_growing: Input,
    pub above_size: Wire<In>,
    pub above_one: Input,
    /// The digit above is its level's largest, so this level walks shell after shell.
    pub whole: Input,
    pub size: Wire<Out>,
    pub growing: Output,
    pub one: Output,
    /// The next change of shell is to all zeros; and the same a clock later.
    pub dwindling: Output,
    pub vanishes: Output,
    pub quits: Output,
    largest: DelayedCounter,
    /// The next change of shell is outwards.
    outwards: Flag,
    /// The shell is 0.
    is_zero: Flag,
    /// The shell is 1.
    is_one: Flag,
    /// The shell was 2.
    was_two: Flag,
    /// It was the shell of the level above.
    was_full: Flag,
    /// The next change of shell is to all zeros.
    vanishing: Flag,
    /// The route ends with this shell.
    quitting: Flag,
    fullness: Equality,
    changes: Node,
    becomes_one: CutNode,
    is_full: CutNode,
}

impl Shell {
    pub fn new(start: &DigitState, bits: usize) -> Self {
        Self {
            above_size: Wire::new(bits),
            size: Wire::new(bits),
            largest: DelayedCounter::new(bits, start.shell),
            outwards: Flag::new(start.growing),
            is_zero: Flag::new(start.shell == 0),
            is_one: Flag::new(start.shell == 1),
            fullness: Equality::new(bits),
            was_two: plan(),
            was_full: plan(),
            vanishing: plan(),
            quitting: plan(),
            ..Self::default()
        }
    }
}

impl Logic for Shell {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, largest, outwards, is_zero, is_one, was_two, was_full, vanishing, quitting
        );
        self.size.next = self.largest.value.val();
        self.growing.next = self.outwards.q.val();
        self.one.next = self.is_one.q.val();
        self.dwindling.next = self.one.val() && !self.growing.val();
        self.vanishes.next = self.vanishing.q.val();
        self.quits.next = self.quitting.q.val();

        self.changes.next = self.resizes.val() || self.stretched.val();
        self.largest.moves.next = self.changes.val();
        // Only a level that is not growing is stretched.
        self.largest.down.next =
            !(self.growing.val() || (self.stretched.val() && self.above_growing.val()));
        self.outwards.d.next = (self.resizes.val() && self.vanishes.val())
            || (self.growing.val() && !self.finishes.val());
        if self.resizes.val() {
            self.is_zero.d.next = self.vanishes.val();
        } else {
            self.is_zero.d.next = self.is_zero.q.val();
        }
        self.becomes_one.next =
            self.is_zero.q.val() || (self.was_two.q.val() && !self.growing.val());
        if self.changes.val() {
            self.is_one.d.next = self.becomes_one.val();
        } else {
            self.is_one.d.next = self.one.val();
        }

        self.was_two.d.next = self.size.val() >> 1 == 1 && !self.size.val().get_bit(0);
        self.fullness.left.next = self.size.val();
        self.fullness.right.next = self.above_size.val();
        self.was_full.d.next = self.fullness.same.val();
        self.vanishing.d.next = self.dwindling.val();
        // Shell 1 is over before `was_full` has heard of it.
        if self.one.val() {
            self.is_full.next = self.above_one.val();
        } else {
            self.is_full.next = self.was_full.q.val();
        }
        if self.growing.val() {
            self.quitting.d.next = self.is_full.val();
        } else {
            self.quitting.d.next = !self.whole.val();
        }
    }
}

/// Steers a digit from 2 up, and plans who has the turn after it.
#[apply(module)]
#[derive(Default)]
pub(crate) struct LevelControl {
    pub clock: Tick,
    pub turn: Input,
    /// One of the two levels above has the turn.
    pub overtaken: Input,
    /// Bit k: the level k + 1 above has finished.
    pub above_finished: Wire<In>,
    pub value: Wire<In>,
    pub size: Wire<In>,
    pub growing: Input,
    pub dwindling: Input,
    pub vanishes: Input,
    pub quits: Input,
    pub resizes: Output,
    pub stretches: Output,
    pub finishes: Output,
    pub moves: Output,
    /// The direction of this turn's move.
    pub down: Output,
    pub is_largest: Output,
    pub has_finished: Output,
    /// Bit k: the next turn goes to the level k + 1 below, or above.
    pub calls_below: Wire<Out>,
    pub calls_above: Wire<Out>,
    /// The digit's next step is upwards.
    rising: Flag,
    /// The level's next move is a change of shell.
    resizing: Flag,
    /// The digit is the level's largest.
    at_top: Flag,
    /// The level has walked its route.
    finished: Flag,
    /// The next move is a step up to the shell.
    topping: Flag,
    /// The next move is a step down to 0.
    bottoming: Flag,
    /// Bit k: after the next move, the level k + 1 below has the turn.
    below: Reg,
    /// Bit k: the level k + 1 above has it.
    above: Reg,
    changes_shell: CutNode,
    moves_the_next: CutNode,
    closes: CutNode,
    ends_route: CutNode,
    falls: CutNode,
    stays_resizing: CutNode,
    unfinished: Wire<Cut>,
    is_one: CutNode,
    /// A 1 wherever something says that the next move does not reach the shell.
    misses: Wire<Cut>,
    lower: Bus<Local>,
    route: PriorityEncoder,
}

impl LevelControl {
    pub fn new(model: &TokenPassing, i: usize, bits: usize) -> Self {
        let start = model.levels[i];
        Self {
            above_finished: Wire::new(2),
            value: Wire::new(bits),
            size: Wire::new(bits),
            calls_below: Wire::new(3),
            calls_above: Wire::new(3),
            rising: Flag::new(start.rising),
            resizing: Flag::new(start.resizing),
            at_top: Flag::new(start.value == start.shell),
            finished: Flag::new(model.finished[i]),
            topping: plan(),
            bottoming: plan(),
            below: Reg::zero(3).derived(),
            above: Reg::zero(3).derived(),
            unfinished: Wire::new(3),
            misses: Wire::new(bits),
            lower: Bus::new(3, 1),
            ..Self::default()
        }
    }
}

impl Logic for LevelControl {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rising, resizing, at_top, finished, topping, bottoming, below, above);
        self.changes_shell.next = self.turn.val() && self.resizing.q.val();
        self.moves_the_next.next = self.turn.val() && self.resizing.q.val() && self.rising.q.val();
        self.closes.next = self.turn.val() && (self.topping.q.val() || self.bottoming.q.val());
        self.ends_route.next =
            self.turn.val() && (self.topping.q.val() || self.bottoming.q.val()) && self.quits.val();
        if self.resizing.q.val() {
            self.falls.next = !self.growing.val();
        } else {
            self.falls.next = !self.rising.q.val();
        }
        self.resizes.next = self.changes_shell.val();
        self.stretches.next = self.moves_the_next.val();
        self.finishes.next = self.ends_route.val();
        self.moves.next = self.turn.val() && !(self.resizing.q.val() && self.rising.q.val());
        self.down.next = self.falls.val();
        self.is_largest.next = self.at_top.q.val();
        self.has_finished.next = self.finished.q.val();
        self.calls_below.next = self.below.q.val() & self.turn.val();
        self.calls_above.next = self.above.q.val() & self.turn.val();

        self.rising.d.next = self.rising.q.val() ^ self.closes.val();
        self.stays_resizing.next =
            self.resizing.q.val() && (self.vanishes.val() || !self.turn.val());
        self.resizing.d.next =
            (self.closes.val() && !self.quits.val()) || self.stays_resizing.val();
        self.at_top.d.next = (self.turn.val() && self.topping.q.val())
            || (self.at_top.q.val() && (self.resizing.q.val() || !self.turn.val()));
        self.finished.d.next =
            self.ends_route.val() || (self.finished.q.val() && !self.overtaken.val());

        // The digit is 1 below the shell if they differ in just the bits that adding 1 flips.
        self.misses.next = (self.value.val()
            ^ self.size.val()
            ^ (((self.value.val() & !self.size.val()) << 1) | 1))
            | (self.resizing.q.val() || !self.rising.q.val()).to_bits();
        self.topping.d.next = self.misses.val() == 0;
        self.is_one.next = self.value.val() == 1;
        self.bottoming.d.next = !self.resizing.q.val() && !self.rising.q.val() && self.is_one.val();
        self.lower[0].next =
            (self.resizing.q.val() && !self.rising.q.val() && !self.dwindling.val()).into();
        self.lower[1].next = ((self.resizing.q.val() && self.rising.q.val())
            || (!self.resizing.q.val() && self.rising.q.val() == self.value.val().get_bit(0)))
        .into();
        self.lower[2].next =
            (!self.resizing.q.val() && self.rising.q.val() != self.value.val().get_bit(0)).into();
        self.below.d.next = self.lower.val();
        self.route.finished.next = self.above_finished.val();
        self.unfinished.next = self.route.first.val();
        self.above.d.next = self.unfinished.val() & (self.resizing.q.val() && self.dwindling.val());
    }
}

/// Finds the first of three levels that has not finished. The third never has.
#[apply(module)]
pub(super) struct PriorityEncoder {
    pub finished: Wire<In>,
    pub first: Bus<Out>,
}

impl Default for PriorityEncoder {
    fn default() -> Self {
        Self { finished: Wire::new(2), first: Bus::new(3, 1) }
    }
}

impl Logic for PriorityEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.first[0].next = (!self.finished.val().get_bit(0)).into();
        self.first[1].next = (self.finished.val() == 1).into();
        self.first[2].next = self.finished.val().all().into();
    }
}
