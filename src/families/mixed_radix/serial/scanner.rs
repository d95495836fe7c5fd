//! The slow digits, in a ring that turns one digit a clock. Each pass goes from the slowest digit
//! down, so it knows each digit's direction, and the last digit that it finds able to move is the next to.
//!
//! A digit takes three clocks: it is at the ring's head, it is *read*, and it is *judged*.

use super::prescaler::state;
use super::start::{Layout, Standing};
use crate::circuit::cells::*;
use crate::code::Digit;

/// Finds the next step of a slow digit, one digit a clock.
#[apply(module)]
#[derive(Default)]
pub(super) struct Scanner {
    pub clock: Tick,
    /// The ring's own timing. It resets to the largest shape, and `load` fills it.
    pub capture: Tick,
    pub load: Input,
    pub radices_in: Wire<In>,
    pub word_in: Wire<In>,
    /// The digits above this position are slow.
    pub boundary: Wire<In>,
    /// The last slow digit that moved, and whether to write it into the ring.
    pub latest: Bus<In>,
    pub rewrites: Input,
    pub offer: Wire<Out>,
    pub offer_outer: Wire<Out>,
    pub has_offer: Output,
    /// At the end of a pass: the lowest slow digit that has moved in its sweep.
    pub lowest_moved: Wire<Out>,
    /// The slowest digit is at the head; that at the head has a radix other than 1.
    pub starts_pass: Output,
    pub is_moving: Output,
    pub read_index: Wire<Out>,
    /// The digit that is judged, and whether its radix or its value is out of range.
    pub judged_index: Wire<Out>,
    pub judged_value: Wire<Out>,
    pub state: Bus<Out>,
    pub fault: Output,
    loads: Static<bool>,
    /// The widths of a value and of a radix or a largest value, and where the heads of those rings are.
    bits: Static<usize>,
    top_bits: Static<usize>,
    value_head: Static<usize>,
    top_head: Static<usize>,
    slowest: Fixed,
    second: Fixed,
    /// The largest value of every digit, if they all have the same.
    common_top: Fixed,
    /// The ring of values, with the one that is read lowest.
    values: Reg,
    /// The ring of radices.
    radices: Reg,
    /// The ring of the largest values that the digits may have.
    limits: Reg,
    /// The position of the digit that is next at the head.
    next_index: Reg,
    /// That of the digit at the head.
    head_index: Reg,
    /// That of the digit that is read.
    index: Reg,
    /// That of the digit that is judged.
    position: Reg,
    /// Bit i: the slowest digit is i - 2 clocks past the head.
    starts: Reg,
    /// The digit at the head is the last that moved.
    is_stale: Flag,
    /// The largest value of the digit that is read.
    loaded_top: Reg,
    /// That digit is on its way down.
    odd: Flag,
    /// The value of the digit that is judged.
    value: Reg,
    /// Its value before the largest.
    penultimate: Reg,
    /// It is on its way down.
    down: Flag,
    /// It is 0.
    is_zero: Flag,
    /// It has its largest value.
    is_top: Flag,
    /// It is a slow digit.
    is_slow: Flag,
    /// Its value is past its radix.
    is_past: Flag,
    /// Its radix is out of range.
    is_too_wide: Flag,
    /// The lowest digit so far that can move: {whether it falls, value, position}.
    best: Reg,
    /// There is such a digit.
    has_best: Flag,
    /// The outer digit of its step.
    best_outer: Reg,
    /// The lowest digit so far that has moved.
    lowest: Reg,
    /// The step that the last whole pass found.
    found: Reg,
    /// It found one.
    has_found: Flag,
    /// The outer digit of that step.
    found_outer: Reg,
    countdown: Stepper,
    staleness: Equality,
    at_boundary: Equality,
    may_be_slow: CutNode,
    /// The digit that is judged is a slow one that can move, or that has.
    can_move: CutNode,
    has_moved: CutNode,
    head: Wire<Local>,
    head_radix: Wire<Local>,
    read: Wire<Local>,
    limit: Wire<Local>,
    top: Wire<Local>,
    seen: Bus<Local>,
    at_end: Node,
    at_start: Node,
    goes_on: Node,
}

impl Scanner {
    /// With the slowest digit of `now` at the head, in the middle of a pass.
    pub fn new(layout: &Layout, now: &Standing) -> Self {
        let Layout { digits: n, bits, index_bits, radix_bits, ref tops, .. } = *layout;
        let (top_bits, judged, slow) = (bits.max(radix_bits), 1 % n, layout.boundary() + 1);
        let is_uniform = tops.iter().all(|&top| top == tops[0]);
        let radices = Vec::from_iter(tops.iter().map(|top| top + 1));
        let ring = |digits: &[Digit], bits: usize, is_kept: bool| {
            Reg::new(if is_kept { Vector::pack(digits, bits) } else { Vector::zero(0) })
        };
        let passed = slow.max((judged + 1) % n);
        let (best, found) = (now.mover(passed), now.mover(slow));
        let (step, index) = (layout.step::<Local>(), |j| Reg::number(index_bits, j % n));
        Self {
            radices_in: Wire::new(n * radix_bits),
            word_in: Wire::new(layout.if_loaded(n * bits)),
            boundary: Wire::new(index_bits),
            latest: layout.digit().split(),
            offer: Wire::new(step.width()),
            offer_outer: Wire::new(layout.outer_bits()),
            lowest_moved: Wire::new(layout.outer_bits()),
            read_index: Wire::new(index_bits),
            judged_index: Wire::new(index_bits),
            judged_value: Wire::new(bits),
            state: state(layout),
            loads: Static(layout.loads()),
            bits: Static(bits),
            top_bits: Static(top_bits),
            value_head: Static((n - 1) * bits),
            top_head: Static((n - 1) * top_bits),
            slowest: Fixed::new(index_bits, n - 1),
            second: Fixed::new(index_bits, 1 % n),
            common_top: Fixed::new(if is_uniform { top_bits } else { 0 }, tops[0]),
            values: ring(&now.word, bits, true),
            radices: ring(&radices, top_bits, layout.loads()),
            limits: ring(tops, top_bits, !is_uniform),
            next_index: index(2 * n - 2),
            head_index: index(n - 1),
            index: index(0),
            position: index(judged),
            starts: Reg::new(Vector::from_bits((0..5).map(|i| (2 * n - 2 + i) % n == 0))),
            loaded_top: Reg::zero(radix_bits),
            odd: Flag::new(now.down[0]),
            value: Reg::number(bits, now.word[judged]),
            penultimate: Reg::zero(layout.if_loaded(bits)),
            down: Flag::new(now.down[judged]),
            is_zero: Flag::new(now.word[judged] == 0),
            is_top: Flag::new(now.word[judged] == tops[judged]),
            is_slow: Flag::new(judged >= slow),
            best: Reg::new(now.step(best)),
            has_best: Flag::new(best.is_some()),
            best_outer: now.outer_register(now.outer(best)),
            lowest: now.outer_register(now.lowest_moved(passed)),
            found: Reg::new(now.step(found)),
            has_found: Flag::new(found.is_some()),
            found_outer: now.outer_register(now.outer(found)),
            countdown: Stepper::new(index_bits),
            staleness: Equality::new(index_bits),
            at_boundary: Equality::new(index_bits),
            head: Wire::new(bits),
            head_radix: Wire::new(radix_bits),
            read: Wire::new(bits),
            limit: Wire::new(top_bits),
            top: Wire::new(top_bits),
            seen: step,
            ..Self::default()
        }
    }
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, capture, values, radices);
        clock!(self, clock, limits, next_index, head_index, index, position, starts, is_stale);
        clock!(self, clock, loaded_top, odd, value, penultimate, down, is_zero, is_top, is_slow);
        clock!(self, clock, is_past, is_too_wide, has_best, lowest);
        dff_setup!(self, clock, best, best_outer, found, has_found, found_outer);
        self.countdown.value.next = self.next_index.q.val();
        self.countdown.moves.next = true;
        self.countdown.down.next = true;
        if self.starts.q.val().get_bit(0) {
            self.next_index.d.next = self.slowest.val();
        } else {
            self.next_index.d.next = self.countdown.stepped.val();
        }
        self.head_index.d.next = self.next_index.q.val();
        self.index.d.next = self.head_index.q.val();
        self.position.d.next = self.index.q.val();
        self.starts.d.next =
            (self.starts.q.val() << 1) | (self.next_index.q.val() == self.second.val()).to_bits();

        self.staleness.left.next = self.next_index.q.val();
        self.staleness.right.next = self.latest[0].val();
        self.is_stale.d.next = self.rewrites.val() && self.staleness.same.val();
        if self.is_stale.q.val() {
            self.head.next = self.latest[1].val().get_bits::<FITTING>(0);
        } else {
            self.head.next = self.values.q.val().get_bits::<FITTING>(self.value_head.val());
        }
        self.head_radix.next = self.radices.q.val().get_bits::<FITTING>(self.top_head.val());
        if self.loads.val() && self.load.val() {
            self.values.d.next = self.word_in.val();
            self.radices.d.next = self.radices_in.val();
        } else {
            self.values.d.next = (self.values.q.val() << self.bits.val()) | self.head.val();
            self.radices.d.next =
                (self.radices.q.val() << self.top_bits.val()) | self.head_radix.val();
        }
        self.limits.d.next = (self.limits.q.val() << self.top_bits.val())
            | (self.limits.q.val() >> self.top_head.val());
        self.loaded_top.d.next = self.head_radix.val() - 1;
        self.read.next = self.values.q.val().get_bits::<FITTING>(0);
        self.odd.d.next =
            !self.starts.q.val().get_bit(2) && (self.odd.q.val() ^ self.read.val().get_bit(0));

        self.limit.next = (self.limits.q.val() | self.common_top.val()).get_bits::<FITTING>(0);
        if self.loads.val() {
            self.top.next = self.loaded_top.q.val();
        } else {
            self.top.next = self.limit.val();
        }
        self.value.d.next = self.read.val();
        self.penultimate.d.next = (self.top.val() - 1).get_bits::<FITTING>(0);
        self.down.d.next = self.odd.q.val();
        self.is_zero.d.next = self.read.val() == 0;
        self.is_top.d.next = self.read.val() == self.top.val();
        self.at_boundary.left.next = self.index.q.val();
        self.at_boundary.right.next = self.boundary.val();
        self.may_be_slow.next = self.starts.q.val().get_bit(3) || self.is_slow.q.val();
        self.is_slow.d.next = self.may_be_slow.val() && !self.at_boundary.same.val();
        self.is_past.d.next = self.read.val() > self.top.val();
        self.is_too_wide.d.next = self.top.val() > self.limit.val();

        self.seen[0].next = self.position.q.val();
        self.seen[1].next = self.value.q.val();
        self.seen[2].next = self.down.q.val().into();
        if self.down.q.val() {
            self.at_end.next = self.is_zero.q.val();
            self.at_start.next = self.is_top.q.val();
        } else {
            self.at_end.next = self.is_top.q.val();
            self.at_start.next = self.is_zero.q.val();
        }
        self.goes_on.next = !self.starts.q.val().get_bit(4);
        self.can_move.next = self.is_slow.q.val() && !self.at_end.val();
        self.has_moved.next = self.is_slow.q.val() && !self.at_start.val();
        self.has_best.d.next = self.can_move.val() || (self.has_best.q.val() && self.goes_on.val());
        if self.can_move.val() {
            self.best.d.next = self.seen.val();
            self.best_outer.d.next = self.lowest.q.val() & self.goes_on.val();
        }
        if self.has_moved.val() {
            self.lowest.d.next = self.seen.val().get_bits::<FITTING>(0);
        } else {
            self.lowest.d.next = (self.lowest.q.val() & self.goes_on.val()).get_bits::<FITTING>(0);
        }
        if !self.goes_on.val() {
            self.found.d.next = self.best.q.val();
            self.has_found.d.next = self.has_best.q.val();
            self.found_outer.d.next = self.best_outer.q.val();
        }

        self.offer.next = self.found.q.val();
        self.offer_outer.next = self.found_outer.q.val();
        self.has_offer.next = self.has_found.q.val();
        self.lowest_moved.next = self.lowest.q.val();
        self.starts_pass.next = self.starts.q.val().get_bit(2);
        self.is_moving.next = self.head_radix.val() != 1;
        self.read_index.next = self.index.q.val();
        self.judged_index.next = self.position.q.val();
        self.judged_value.next = self.value.q.val();
        self.state[0].next = self.value.q.val();
        self.state[1].next = self.penultimate.q.val();
        self.state[2].next = self.down.q.val().into();
        self.state[3].next = self.at_end.val().into();
        self.state[4].next = (!self.at_start.val()).into();
        self.state[5].next = 1.into();
        self.fault.next = self.is_past.q.val() || self.is_too_wide.q.val();
    }
}
