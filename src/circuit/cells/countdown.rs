//! One digit of a plain counter.
//!
//! It counts down, so that its end is a sign bit and needs no comparison. In radix 5:
//!
//! ```text
//! digit     0    1    2    3    4
//! left     011  010  001  000  111
//! ```

use super::incrementer::Stepper;
use super::prelude::*;
use crate::code::bits_for;

/// One digit of a plain counter, which counts down so that its end is a sign bit.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Countdown {
    pub clock: Tick,
    pub step: Input,
    /// Returns the digit to 0, whatever `step` is.
    pub clear: Input,
    pub at_end: Output,
    /// One step short of the end.
    pub nearly: Output,
    full: Fixed,
    sign: Static<usize>,
    /// The steps that are left, less 1.
    left: Reg,
    incrementer: Stepper,
    low: Wire<Local>,
    /// The bits that fill one LUT are 0.
    is_round: CutNode,
}

impl Countdown {
    pub fn new(radix: u32, digit: u32) -> Self {
        Self::as_wide_as(radix, radix, digit)
    }

    /// With the bits of a countdown of radix `widest`, so that the two share a module.
    pub fn as_wide_as(widest: u32, radix: u32, digit: u32) -> Self {
        let full = i64::from(radix) - 2;
        let sign = if widest == 2 { 0 } else { bits_for(u64::from(widest) - 2) };
        Self {
            full: Fixed::new(sign + 1, full),
            sign: Static(sign),
            left: Reg::number(sign + 1, full - i64::from(digit)),
            incrementer: Stepper::new(sign + 1),
            low: Wire::new(4),
            ..Self::default()
        }
    }
}

impl Logic for Countdown {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, left);
        self.incrementer.value.next = self.left.q.val();
        self.incrementer.moves.next = self.step.val();
        self.incrementer.down.next = true;
        if self.clear.val() {
            self.left.d.next = self.full.val();
        } else {
            self.left.d.next = self.incrementer.stepped.val();
        }
        self.at_end.next = self.left.q.val().get_bit(self.sign.val());
        if self.sign.val() < 3 {
            self.nearly.next = self.left.q.val() == 0;
        } else {
            self.low.next = self.left.q.val().get_bits::<FITTING>(0);
            self.is_round.next = self.low.val() == 0;
            self.nearly.next = self.is_round.val() && self.left.q.val() >> 4 == 0;
        }
    }
}
