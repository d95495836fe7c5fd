//! BellStrings. Positions enter the stack in order, so it is one flag for each digit.
//!
//! Its entries hold 2, 3, 4…, so a digit's bound is the depth plus 2, or 1 on its first move.
//! The depth is counted a clock late, from registered pushes and pops, and corrected by them.
//!
//! ```text
//! word    0000  0001  0011  0012  0010  0110
//! record  0000  0000  0000  0001  0000  0000
//! fresh    111   110   100   100   100   000
//! ```

use super::model::Bell;
use crate::circuit::cells::*;
use crate::circuit::engine::focus::BoundPorts;
use crate::circuit::engine::ports::Engine;
use crate::families::growth::max_right::circuit::bounded;

pub(crate) fn engine(model: &Bell, bits: usize) -> Engine {
    bounded(&model.sweeps, bits, |ports| {
        let n = ports.word.len();
        Part::new(Records {
            ports,
            record: Reg::new(Vector::from_bits((0..n).map(|j| model.records.contains(&j)))),
            fresh: Reg::new(Vector::from_bits((0..n).map(|j| model.fresh[j]))),
            late_bound: Reg::number(bits, model.records.len() + 2),
            incrementer: Incrementer::new(bits),
            low: Bus::new(n, 1),
            pushing: Wire::new(n),
            ..Records::default()
        })
    })
}

/// The stack of records, whose depth bounds the digit that moves.
#[apply(module)]
#[derive(Default)]
struct Records {
    ports: BoundPorts,
    /// The digits that are on the stack.
    record: Reg,
    /// The digits that have never moved.
    fresh: Reg,
    /// The depth of the stack plus 2, a clock late.
    late_bound: Reg,
    /// The last step pushed a digit.
    pushed: Flag,
    /// The last step popped a digit.
    popped: Flag,
    incrementer: Incrementer,
    low: Bus<Local>,
    pushing: Wire<Local>,
}

has_ports!(BoundPorts: Records);

impl Logic for Records {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, record, fresh, late_bound, pushed, popped);
        self.incrementer.value.next = self.late_bound.q.val();
        self.incrementer.moves.next = self.pushed.q.val() || self.popped.q.val();
        self.incrementer.down.next = self.popped.q.val();
        self.late_bound.d.next = self.incrementer.stepped.val();
        for j in 0..self.low.len() {
            self.low[j].next = (self.word[j].val() >> 1 == 0).into();
            self.bound[j].next = self.incrementer.stepped.val();
            self.tight[j].next = self.fresh.q.val().get_bit(j).into();
        }
        self.pushing.next = self.moving.val() & self.low.val() & !self.fresh.q.val();
        self.pushed.d.next = self.pushing.val().any();
        self.popped.d.next = (self.moving.val() & self.record.q.val()).any();
        self.record.d.next = (self.record.q.val() & !self.moving.val()) | self.pushing.val();
        self.fresh.d.next = self.fresh.q.val() & !self.moving.val();
    }
}
