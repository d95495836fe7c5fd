//! The reflected successor as logic.

use num_bigint::BigUint;

use crate::circuit::cells::*;
use crate::circuit::engine::memoryless::{Memoryless, RulePorts};
use crate::circuit::engine::ports::Engine;
use crate::code::Code;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let n = code.digits();
    let top =
        code.ranges().iter().map(|range| Fixed::new(code.digit_bits(), *range.end())).collect();
    Memoryless::engine(code, rank, |ports| {
        Part::new(Parity {
            ports,
            slowest: Static(n - 1),
            top,
            odd: several(n),
            at_end: Bus::new(n, 1),
        })
    })
}

/// A digit goes down when the slower digits have an odd sum; the fastest that can move does.
#[apply(module)]
struct Parity {
    ports: RulePorts,
    slowest: Static<usize>,
    top: Vec<Fixed>,
    odd: Vec<Node>,
    at_end: Bus<Local>,
}

has_ports!(RulePorts: Parity);

impl Logic for Parity {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.top.len() {
            self.odd[self.slowest.val() - i].next = i > 0
                && self.odd[self.slowest.val() - i + 1].val()
                    ^ self.word[self.slowest.val() - i + 1].val().get_bit(0);
        }
        for j in 0..self.top.len() {
            self.down[j].next = self.odd[j].val().into();
            self.at_end[j].next =
                (self.word[j].val() == (self.top[j].val() & !self.odd[j].val())).into();
        }
        self.moves.next = (self.at_end.val() + 1) & !self.at_end.val();
    }
}
