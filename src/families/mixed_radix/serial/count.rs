//! The words that a programmable engine has left to give, counted down at any width.
//!
//! Only the low bits count on every clock. The others are in limbs, which have the low bits' whole period
//! to learn, one limb a clock, how far the next borrow will go.

use crate::circuit::cells::*;

const LIMB_BITS: usize = 8;

/// The low bits of a count of `bits` bits.
pub(super) fn low_bits(bits: usize) -> usize {
    (bits.div_ceil(LIMB_BITS) + 8).next_power_of_two().ilog2().min(bits as u32) as usize
}

/// Some high bits of the count.
#[apply(module)]
#[derive(Default)]
struct Limb {
    clock: Tick,
    capture: Tick,
    load: Input,
    count_in: Wire<In>,
    wrapped: Input,
    /// The limbs below are 0; and so is this one.
    reached: Input,
    passed: Output,
    /// Its bits.
    left: Reg,
    /// They are 0.
    empty: Flag,
    /// So are those of the limbs below.
    passes: Flag,
    /// A borrow reaches it.
    borrowing: Flag,
}

impl Logic for Limb {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, capture, left);
        clock!(self, clock, empty, passes, borrowing);
        if self.load.val() {
            self.left.d.next = self.count_in.val();
        } else {
            self.left.d.next = self.left.q.val() - self.borrowing.q.val();
        }
        self.empty.d.next = self.left.q.val() == 0;
        self.passes.d.next = self.empty.q.val() && self.reached.val();
        self.borrowing.d.next = self.wrapped.val() && self.reached.val();
        self.passed.next = self.passes.q.val();
    }
}

ports!(
    /// A count that is loaded. An engine that takes none has no bits here.
    CountPorts {
        clock: Tick,
        /// It resets to the count of the largest shape.
        capture: Tick,
        load: Input,
        count_in: Wire<In>,
        counts: Input,
        is_zero: Output,
        is_one: Output,
    }
);

/// Counts down from a number that is loaded.
#[apply(module)]
#[derive(Default)]
struct Remaining {
    ports: CountPorts,
    parts: Bus<Local>,
    /// The low bits.
    low: Reg,
    /// They have just passed 0.
    wrapped: Flag,
    limb: Vec<Limb>,
    is_short: Node,
}

has_ports!(CountPorts: Remaining);

/// Reset loads `count`.
pub(super) fn remaining(count: &Vector) -> Part<CountPorts> {
    let (bits, low) = (count.width(), low_bits(count.width()));
    let limbs = (low..bits).step_by(LIMB_BITS).map(|at| (at, LIMB_BITS.min(bits - at)));
    let limb = |(at, width)| Limb {
        count_in: Wire::new(width),
        left: Reg::new(count.slice(at, width)),
        ..Limb::default()
    };
    Part::new(Remaining {
        ports: CountPorts { count_in: Wire::new(bits), ..CountPorts::default() },
        parts: Bus::laid_out(bits, [(0, low)].into_iter().chain(limbs.clone()).collect()).split(),
        low: Reg::new(count.slice(0, low)),
        limb: limbs.map(limb).collect(),
        ..Remaining::default()
    })
}

impl Logic for Remaining {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, capture, low);
        clock!(self, clock, wrapped);
        self.parts.next = self.count_in.val();
        if self.load.val() {
            self.low.d.next = self.parts[0].val();
        } else {
            self.low.d.next = self.low.q.val() - self.counts.val();
        }
        self.wrapped.d.next = self.counts.val() && self.low.q.val() == 0;
        self.is_short.next = true;
        for k in 0..self.limb.len() {
            self.limb[k].clock.next = self.clock.val();
            self.limb[k].capture.next = self.capture.val();
            self.limb[k].load.next = self.load.val();
            self.limb[k].count_in.next = self.parts[k + 1].val();
            self.limb[k].wrapped.next = self.wrapped.q.val();
            self.limb[k].reached.next = k == 0 || self.limb[k - 1].passed.val();
            self.is_short.next = self.limb[k].passed.val();
        }
        self.is_zero.next = self.is_short.val() && self.low.q.val() == 0;
        self.is_one.next = self.is_short.val() && self.low.q.val() == 1;
    }
}
