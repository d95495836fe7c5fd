//! The slow digits of the gated engine, unless they all have radix 2.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::DigitPorts;
use crate::families::mixed_radix::pipelined::slow::{Beginning, SlowPorts};

/// Finds the next slow digit to move, by climbing one digit a clock.
#[apply(module)]
pub(super) struct SlowSweeps {
    ports: SlowPorts,
    highest: Static<usize>,
    digit: Vec<Part<DigitPorts>>,
    ends: Bus<Local>,
    /// Bit i: digits 0 to i are at their ends, as far as that has climbed.
    passes: Reg,
    /// The digit that the next step changes.
    moving: Reg,
    /// The digit that the last step changed.
    moved: Reg,
}

has_ports!(SlowPorts: SlowSweeps);

impl SlowSweeps {
    /// Each digit has `bits` bits in the word. Those that the first step carries through have turned.
    pub fn part(start: &Beginning, digit: Vec<Part<DigitPorts>>, bits: usize) -> Part<SlowPorts> {
        let n = digit.len();
        Part::new(Self {
            ports: SlowPorts {
                word: Bus::new(n, bits),
                changed: Wire::new(n),
                ..Default::default()
            },
            highest: Static(n - 1),
            digit,
            ends: Bus::new(n, 1),
            passes: Reg::new(start.passes()),
            moving: Reg::new(start.moving()),
            moved: Reg::zero(n),
        })
    }
}

impl Logic for SlowSweeps {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, passes, moving, moved);
        for i in 0..self.digit.len() {
            self.digit[i].clock.next = self.clock.val();
            self.digit[i].moves.next = self.moving.q.val().get_bit(i);
            self.digit[i].turn.next = self.warning.val() && self.passes.q.val().get_bit(i);
            self.ends[i].next = self.digit[i].at_end.val().into();
            self.word[i].next = self.digit[i].value.val();
        }
        self.passes.d.next = ((self.passes.q.val() << 1) | 1) & self.ends.val();
        self.moving.d.next =
            ((self.passes.q.val() << 1) | 1) & !self.passes.q.val() & self.warning.val();
        self.moved.d.next = self.moving.q.val();
        self.changed.next = self.moved.q.val();
        self.are_over.next = self.passes.q.val().get_bit(self.highest.val());
    }
}
