//! How far a carry would go, known ahead and without a path that spans all digits.
//!
//! A digit that is at its end stays there while the faster ones make a whole sweep, which for j
//! digits takes 2^j clocks or more. So the slow digits' ends can climb one digit a clock. They are
//! only believed when the few fast digits are at their ends too, by when they have had time to.

use super::prelude::*;

/// Says through which digits a carry passes, from their ends of two clocks before.
#[apply(module)]
#[derive(Default)]
pub(crate) struct CarryLookahead {
    pub clock: Tick,
    /// Bit j: digit j would pass a carry on.
    pub passes: Wire<In>,
    /// A carry enters digit 0 on the next clock.
    pub carry: Input,
    /// Bit 0: a carry enters digit 0. Bit j + 1: it passes digit j.
    pub through: Wire<Out>,
    /// One-hot, a clock late: the fast digit at which a carry would stop, or the bit above if it passes them all.
    pub near_stop: Wire<Out>,
    /// The slow digit at which it would then stop, once the ends have climbed.
    pub far_stop: Wire<Out>,
    pub fast: Static<usize>,
    stops: Wire<Local>,
    blocked: Wire<Local>,
    near_passed: Wire<Local>,
    /// Bit j: a carry would pass the fast digits up to j.
    near: Reg,
    /// Bit j: it would pass the slow digits up to the j-th of them, j clocks late.
    far: Reg,
    /// A carry enters digit 0.
    entering: Flag,
    /// It passes all the fast digits.
    climbing: Flag,
    confirmed: Wire<Local>,
}

impl CarryLookahead {
    /// For digits that have `below` faster ones under them.
    pub fn new(passes: &[bool], below: usize) -> Self {
        let digits = passes.len();
        let fast = ((digits + 4).ilog2() as usize + 1).saturating_sub(below).max(1).min(digits);
        let all_so_far = |flags: &[bool]| {
            let leading = flags.iter().take_while(|&&flag| flag).count();
            Reg::new(Vector::from_bits((0..flags.len()).map(|j| j < leading)))
        };
        Self {
            passes: Wire::new(digits),
            through: Wire::new(digits + 1),
            near_stop: Wire::new(fast + 1),
            far_stop: Wire::new(digits - fast),
            near_passed: Wire::new(fast + 1),
            fast: Static(fast),
            stops: Wire::new(fast),
            blocked: Wire::new(fast),
            near: all_so_far(&passes[..fast]),
            far: all_so_far(&passes[fast..]),
            confirmed: Wire::new(digits + 1),
            ..Self::default()
        }
    }

    /// For a `carry` that is always high.
    pub fn steady(passes: &[bool], below: usize) -> Self {
        let lookahead = Self::new(passes, below);
        let climbing = passes[..lookahead.fast.val()].iter().all(|&flag| flag);
        Self { entering: Flag::new(true), climbing: Flag::new(climbing), ..lookahead }
    }
}

impl Logic for CarryLookahead {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, near, far, entering, climbing);
        self.stops.next = (!self.passes.val()).get_bits::<FITTING>(0);
        self.blocked.next = self.stops.val();
        for distance in 1..self.fast.val() {
            self.blocked.next = self.blocked.val() | (self.stops.val() << distance);
        }
        self.near.d.next = !self.blocked.val();
        self.far.d.next = (((self.far.q.val() << 1) | 1) & (self.passes.val() >> self.fast.val()))
            .get_bits::<FITTING>(0);
        self.entering.d.next = self.carry.val();
        self.climbing.d.next = self.carry.val()
            && self.fast.val() > 0
            && self.near.q.val().get_bit(self.fast.val() - 1);
        self.confirmed.next = self.far.q.val() & self.climbing.q.val();
        self.confirmed.next =
            (self.confirmed.val() << self.fast.val()) | (self.near.q.val() & self.entering.q.val());
        self.through.next = (self.confirmed.val() << 1) | self.entering.q.val().to_bits();
        self.near_passed.next = self.near.q.val();
        self.near_stop.next = ((self.near_passed.val() << 1) | 1) & !self.near_passed.val();
        self.far_stop.next = ((self.far.q.val() << 1) | 1) & !self.far.q.val();
    }
}
