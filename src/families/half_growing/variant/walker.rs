//! Digits 0 and 1, which walk two sides of a square and then take one step to the next shell or for a slower digit.
//!
//! That takes at least three clocks, so the shell's number and its comparisons may each be a clock late.
//! Shell 1 also has the corner at which both digits are 0. With `--max 2`, digit 1 first:
//!
//! ```text
//! word         00 01 11 10 20 21 22 12 02
//! at_origin     1  0  0  0  0  0  0  0  0
//! second_side   0  0  1  0  0  0  1  1  0
//! walked        0  0  0  1  0  0  0  0  1
//! stride        1  1  2  1  1  2  3  2  1
//! ```

use super::model::{self, Stages};
use crate::circuit::cells::*;

/// Names each step's digit and direction, from its own walk or from the token on offer.
#[apply(module)]
#[derive(Default)]
pub(super) struct Walker {
    pub clock: Tick,
    pub above_digit: Wire<In>,
    pub above_kind: Wire<In>,
    pub above_shell: Wire<In>,
    pub take_above: Output,
    pub digit: Wire<Out>,
    pub down: Output,
    /// Digit 1 goes up first, and then digit 0 down; otherwise the reverse.
    rising: Flag,
    /// This step is on the second side.
    second_side: Flag,
    /// Both sides have been walked.
    walked: Flag,
    /// Both digits are 0.
    at_origin: Flag,
    /// The shell is 1.
    is_one: Flag,
    /// The shell was 2.
    was_two: Flag,
    /// It was the shell of the level above.
    was_full: Flag,
    /// The token from above was taken.
    passing: Flag,
    largest: DelayedCounter,
    /// Goes up from 1 on the first side, and back on the second.
    stride: UpDown,
    at_corner: Equality,
    fullness: Equality,
    walks: Node,
    closes: CutNode,
    may_turn: CutNode,
    arrives: CutNode,
    may_return: CutNode,
    /// Digit 0 has to go to 0 before the token from above.
    returns: Node,
    /// The step is the token from above, unless that needs both digits at 0 and they are away from there.
    may_relay: CutNode,
    is_away: CutNode,
    relays: Node,
    /// The shell changes, other than on the way to 0.
    resizes: CutNode,
    /// A change of shell is downwards.
    shrinks: CutNode,
    leaves_two: CutNode,
    /// The step, if it is not the token from above.
    own_digit: CutNode,
    own_down: CutNode,
}

impl Walker {
    pub fn new(model: &Stages, bits: usize, index_bits: usize) -> Self {
        let model::Stage { value, shell, rising, .. } = model.stages[0];
        let at_origin = model.first == 0 && value == 0;
        let steps = match (at_origin, rising) {
            (true, true) => 0,
            (true, false) => 2 * shell,
            (false, true) => shell + value - model.first,
            (false, false) => shell + model.first - value,
        };
        Self {
            above_digit: Wire::new(index_bits),
            above_kind: Wire::new(3),
            above_shell: Wire::new(bits),
            digit: Wire::new(index_bits),
            rising: Flag::new(rising),
            second_side: Flag::new((shell..2 * shell).contains(&steps)),
            walked: Flag::new(steps == 2 * shell),
            at_origin: Flag::new(at_origin),
            is_one: Flag::new(shell == 1),
            was_two: Flag::new(shell == 2),
            was_full: Flag::new(shell == model.stages[1].shell),
            largest: DelayedCounter::new(bits, shell),
            stride: UpDown::new(bits.max(2), 1 + steps.min(2 * shell - steps)).guarded(),
            at_corner: Equality::new(bits.max(2)),
            fullness: Equality::new(bits),
            ..Self::default()
        }
    }
}

impl Logic for Walker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rising, second_side, walked, at_origin, is_one, was_two, was_full);
        clock!(self, clock, passing, largest, stride);
        self.take_above.next = self.passing.q.val();
        self.walks.next = !self.walked.q.val() && !self.at_origin.q.val();
        self.stride.allowed.next = (!self.at_origin.q.val()).into();
        self.stride.moves.next = !self.walked.q.val();
        self.stride.down.next = self.second_side.q.val();
        self.at_corner.left.next = self.stride.value.val();
        self.at_corner.right.next = self.largest.value.val();
        self.closes.next = self.stride.value.val() == 2;
        // On the first step the number may still be that of the shell before.
        self.may_turn.next =
            self.walks.val() && (self.is_one.q.val() || !self.largest.changing.val());
        self.arrives.next = self.is_one.q.val() || self.at_corner.same.val();
        if self.second_side.q.val() {
            self.second_side.d.next = !self.closes.val();
        } else {
            self.second_side.d.next = self.may_turn.val() && self.arrives.val();
        }

        self.may_return.next = self.walked.q.val()
            && self.is_one.q.val()
            && !self.rising.q.val()
            && !self.at_origin.q.val();
        self.returns.next = self.may_return.val() && self.above_kind.val().get_bit(1);
        self.walked.d.next = (self.second_side.q.val() && self.closes.val()) || self.returns.val();
        self.at_origin.d.next =
            self.returns.val() || (self.at_origin.q.val() && self.walked.q.val());
        self.rising.d.next = self.rising.q.val() ^ (self.walked.q.val() && !self.returns.val());

        self.may_relay.next =
            self.walked.q.val() && (self.above_kind.val().get_bit(1) || self.was_full.q.val());
        self.is_away.next = self.above_kind.val().get_bit(1)
            && (!self.is_one.q.val() || (!self.rising.q.val() && !self.at_origin.q.val()));
        self.relays.next = self.may_relay.val() && !self.is_away.val();
        self.passing.d.next = self.relays.val();

        // A token that moves digit 0 never sends it to 0 first.
        self.resizes.next = self.walked.q.val()
            && (self.above_kind.val().get_bit(2)
                || (!self.above_kind.val().get_bit(1) && !self.was_full.q.val()));
        self.shrinks.next = self.above_kind.val().get_bit(1)
            || (self.was_full.q.val()
                && self.above_kind.val().get_bit(0)
                && self.above_kind.val().get_bit(2));
        self.leaves_two.next = self.walked.q.val() && self.was_two.q.val();
        self.largest.moves.next = self.resizes.val()
            || (self.walked.q.val() && self.above_kind.val().get_bit(1) && !self.is_one.q.val());
        self.largest.down.next = self.shrinks.val();
        self.is_one.d.next = (self.is_one.q.val() && !self.resizes.val())
            || (self.leaves_two.val() && self.shrinks.val());
        self.was_two.d.next =
            self.largest.value.val() >> 1 == 1 && !self.largest.value.val().get_bit(0);
        self.fullness.left.next = self.largest.value.val();
        self.fullness.right.next = self.above_shell.val();
        self.was_full.d.next = self.fullness.same.val();

        if self.walked.q.val() {
            self.own_digit.next = self.rising.q.val();
            self.own_down.next = self.above_kind.val().get_bit(1);
        } else {
            self.own_digit.next =
                !self.at_origin.q.val() && self.rising.q.val() != self.second_side.q.val();
            self.own_down.next = self.second_side.q.val();
        }
        // With an `if`, Yosys would put this choice on the flip-flops' slower reset inputs.
        self.digit.next = (self.above_digit.val() & self.relays.val())
            | (self.own_digit.val() && !self.relays.val()).to_bits();
        if self.relays.val() {
            self.down.next = self.above_kind.val().get_bit(0);
        } else {
            self.down.next = self.own_down.val();
        }
    }
}
