//! One digit from 2 up. Its tokens are taken at most every third clock: one for its state to follow
//! the take, and one to plan the next token and what taking that will do.

use super::model;
use crate::circuit::cells::*;

/// One digit with its level's shell, and the token that it offers to the faster ones.
#[apply(module)]
#[derive(Default)]
pub(super) struct Stage {
    pub clock: Tick,
    pub take: Input,
    pub above_digit: Wire<In>,
    pub above_kind: Wire<In>,
    pub above_shell: Wire<In>,
    pub take_above: Output,
    pub digit: Wire<Out>,
    pub kind: Wire<Out>,
    pub shell: Wire<Out>,
    index: Fixed,
    dial: UpDown,
    largest: UpDown,
    /// The digit goes up in this shell.
    rising: Flag,
    /// It has no step left.
    ended: Flag,
    /// The token from above was taken.
    passing: Flag,
    /// The digit that the token on offer moves.
    which: Reg,
    /// Bit 0: it moves down. 1: the faster digits go to all zeros first. 2: it is digit 0.
    what: Reg,
    /// It moves this digit.
    stepping: Flag,
    /// That is the digit's last step in this shell.
    closing: Flag,
    /// It changes this level's shell.
    resizing: Flag,
    /// It is the token from above.
    relaying: Flag,
    /// The shell was 1. A level that has changed shell makes a step before that matters.
    was_one: Flag,
    /// It was the shell of the level above.
    was_full: Flag,
    /// The digit was 1 below the shell.
    was_near: Flag,
    fullness: Equality,
    /// The level changes shell after the last step.
    goes_on: CutNode,
    /// The token after the last step is downwards.
    leaves_down: CutNode,
    /// A 1 wherever something says that the next step does not reach the shell.
    misses: Wire<Cut>,
    nearly_zero: CutNode,
    flags: Bus<Local>,
}

impl Stage {
    pub fn new(start: &model::Stage, j: usize, bits: usize, index_bits: usize) -> Self {
        let (token, plan) = (start.offer, || Flag::new(false).derived());
        Self {
            above_digit: Wire::new(index_bits),
            above_kind: Wire::new(3),
            above_shell: Wire::new(bits),
            digit: Wire::new(index_bits),
            kind: Wire::new(3),
            shell: Wire::new(bits),
            index: Fixed::new(index_bits, j),
            dial: UpDown::new(bits, start.value).guarded(),
            largest: UpDown::new(bits, start.shell).guarded(),
            rising: Flag::new(start.rising),
            ended: Flag::new(start.ended),
            which: Reg::number(index_bits, token.digit),
            what: Reg::new(Vector::from_bits([token.down, token.home, token.digit == 0])),
            stepping: plan(),
            closing: plan(),
            resizing: plan(),
            relaying: plan(),
            was_one: plan(),
            was_full: plan(),
            was_near: plan(),
            fullness: Equality::new(bits),
            misses: Wire::new(bits),
            flags: Bus::new(3, 1),
            ..Self::default()
        }
    }
}

impl Logic for Stage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, dial, largest, rising, ended, passing, which, what);
        clock!(self, clock, stepping, closing, resizing, relaying, was_one, was_full, was_near);
        self.shell.next = self.largest.value.val();
        self.take_above.next = self.passing.q.val();
        self.digit.next = self.which.q.val();
        self.kind.next = self.what.q.val();

        self.fullness.left.next = self.shell.val();
        self.fullness.right.next = self.above_shell.val();
        self.was_full.d.next = self.fullness.same.val();
        self.was_one.d.next = self.shell.val() == 1;
        if self.above_kind.val().get_bit(1) {
            self.goes_on.next = !self.was_one.q.val();
            self.leaves_down.next = !self.was_one.q.val() || self.above_kind.val().get_bit(0);
        } else {
            self.goes_on.next = !self.was_full.q.val();
            self.leaves_down.next = self.was_full.q.val() && self.above_kind.val().get_bit(0);
        }
        if !self.ended.q.val() {
            self.which.d.next = self.index.val();
        } else if self.goes_on.val() {
            self.which.d.next = self.index.val() & self.rising.q.val();
        } else {
            self.which.d.next = self.above_digit.val();
        }
        if self.ended.q.val() {
            self.flags[0].next = self.leaves_down.val().into();
        } else {
            self.flags[0].next = (!self.rising.q.val()).into();
        }
        self.flags[1].next = (self.ended.q.val()
            && (self.rising.q.val() || (self.above_kind.val().get_bit(1) && self.was_one.q.val())))
        .into();
        self.flags[2].next = (self.ended.q.val()
            && ((self.goes_on.val() && !self.rising.q.val())
                || (!self.goes_on.val() && self.above_kind.val().get_bit(2))))
        .into();
        self.what.d.next = self.flags.val();
        self.stepping.d.next = !self.ended.q.val() || (self.goes_on.val() && self.rising.q.val());
        self.resizing.d.next =
            self.ended.q.val() && (self.goes_on.val() || self.above_kind.val().get_bit(2));
        self.relaying.d.next = self.ended.q.val() && !self.goes_on.val();

        // The digit is 1 below the shell if they differ in just the bits that adding 1 flips.
        self.misses.next = self.dial.value.val()
            ^ self.shell.val()
            ^ (((self.dial.value.val() & !self.shell.val()) << 1) | 1);
        self.was_near.d.next = self.misses.val() == 0;
        self.nearly_zero.next = self.dial.value.val() == 1;
        if self.rising.q.val() {
            self.closing.d.next = self.was_near.q.val();
        } else {
            self.closing.d.next = self.nearly_zero.val();
        }

        self.dial.allowed.next = self.take.val().into();
        self.dial.moves.next = self.stepping.q.val();
        self.dial.down.next = self.kind.val().get_bit(0);
        self.largest.allowed.next = self.take.val().into();
        self.largest.moves.next = self.resizing.q.val();
        self.largest.down.next = self.kind.val().get_bit(0);
        self.rising.d.next = self.rising.q.val() ^ (self.take.val() && self.ended.q.val());
        if self.take.val() {
            self.ended.d.next = !self.ended.q.val() && self.closing.q.val();
        } else {
            self.ended.d.next = self.ended.q.val();
        }
        self.passing.d.next = self.take.val() && self.relaying.q.val();
    }
}
