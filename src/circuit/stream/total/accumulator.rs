//! Adds up the terms that come and go. The sum is kept in carry-save form, so no carry passes more than two bits in a clock.

use super::adder::Adder;
use crate::circuit::cells::*;

ports!(
    /// Every other operand is to be taken away. For a sum, those come inverted.
    AccumulatorPorts {
        clock: Tick,
        operand: Bus<In>,
        /// Those operands are there, and not just zeros.
        subtracts: Input,
        /// The total so far is dropped. Unless that can happen, it has no bits.
        restarts: Wire<In>,
        total: Wire<Out>,
    }
);

has_ports!(AccumulatorPorts: Parity, Sum);

/// The clocks from the operands to the total.
pub(super) fn latency(width: usize, operands: usize, is_xor: bool) -> usize {
    if is_xor { 1 } else { operands / 2 + Adder::latency(width) }
}

/// There are two operands or four.
pub(super) fn accumulator(
    width: usize,
    operands: usize,
    is_xor: bool,
    restarts: bool,
) -> Part<AccumulatorPorts> {
    let ports = AccumulatorPorts {
        operand: Bus::new(operands, width).split(),
        restarts: Wire::new(restarts.into()),
        total: Wire::new(width),
        ..AccumulatorPorts::default()
    };
    if is_xor {
        return Part::new(Parity { ports, parity: Reg::zero(width), change: Wire::new(width) });
    }
    let has_four = operands == 4;
    Part::new(Sum {
        ports,
        gather: Vec::from_iter(has_four.then(|| Compressor::new(width))),
        has_four: Static(has_four),
        gathered: Reg::zero(usize::from(has_four) * width),
        gathered_carries: Reg::zero(usize::from(has_four) * width),
        restarting: Reg::zero((has_four && restarts).into()),
        keeps: Node::default(),
        add: Compressor::new(width),
        saved: Reg::zero(width),
        saved_carries: Reg::zero(width),
        adder: Adder::new(width),
    })
}

/// Keeps the XOR of its operands.
#[apply(module)]
struct Parity {
    ports: AccumulatorPorts,
    /// The total.
    parity: Reg,
    change: Wire<Local>,
}

impl Logic for Parity {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, parity);
        self.change.next = 0.into();
        for k in 0..self.operand.len() {
            self.change.next = self.change.val() ^ self.operand[k].val();
        }
        self.parity.d.next = (self.parity.q.val() & !self.restarts.val().any()) ^ self.change.val();
        self.total.next = self.parity.q.val();
    }
}

/// Two rows of full adders, which turn four numbers and two single bits into two numbers with the same sum.
#[apply(module)]
struct Compressor {
    first: Wire<In>,
    second: Wire<In>,
    third: Wire<In>,
    fourth: Wire<In>,
    first_carry: Input,
    second_carry: Input,
    bits: Wire<Out>,
    carries: Wire<Out>,
    half_bits: Wire<Cut>,
    majority: Wire<Cut>,
    half_carries: Wire<Local>,
}

impl Compressor {
    fn new(width: usize) -> Self {
        Self {
            first: Wire::new(width),
            second: Wire::new(width),
            third: Wire::new(width),
            fourth: Wire::new(width),
            first_carry: Input::default(),
            second_carry: Input::default(),
            bits: Wire::new(width),
            carries: Wire::new(width),
            half_bits: Wire::new(width),
            majority: Wire::new(width),
            half_carries: Wire::new(width),
        }
    }
}

impl Logic for Compressor {
    #[hdl_gen]
    fn update(&mut self) {
        self.half_bits.next = self.first.val() ^ self.second.val() ^ self.third.val();
        self.majority.next = (self.first.val() & self.second.val())
            | ((self.first.val() | self.second.val()) & self.third.val());
        self.half_carries.next = (self.majority.val() << 1) | self.first_carry.val().to_bits();
        self.bits.next = self.half_bits.val() ^ self.half_carries.val() ^ self.fourth.val();
        self.carries.next = (((self.half_bits.val() & self.half_carries.val())
            | ((self.half_bits.val() | self.half_carries.val()) & self.fourth.val()))
            << 1)
            | self.second_carry.val().to_bits();
    }
}

/// Keeps the sum of its operands as two numbers, and adds those in a pipeline.
#[apply(module)]
struct Sum {
    ports: AccumulatorPorts,
    has_four: Static<bool>,
    gather: Vec<Compressor>,
    /// With the next, the sum of four operands.
    gathered: Reg,
    /// The rest of that sum.
    gathered_carries: Reg,
    /// The total so far is dropped as those are added.
    restarting: Reg,
    keeps: Node,
    add: Compressor,
    /// With the next, the total.
    saved: Reg,
    /// The rest of the total.
    saved_carries: Reg,
    adder: Adder,
}

impl Logic for Sum {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, gathered, gathered_carries, restarting, saved, saved_carries, adder);
        if self.has_four.val() {
            self.gather[0].first.next = self.operand[0].val();
            self.gather[0].second.next = self.operand[1].val();
            self.gather[0].third.next = self.operand[2].val();
            self.gather[0].fourth.next = self.operand[3].val();
            self.gather[0].first_carry.next = self.subtracts.val();
            self.gather[0].second_carry.next = self.subtracts.val();
            self.gathered.d.next = self.gather[0].bits.val();
            self.gathered_carries.d.next = self.gather[0].carries.val();
            self.restarting.d.next = self.restarts.val();
            self.keeps.next = !self.restarting.q.val().any();
            self.add.third.next = self.gathered.q.val();
            self.add.fourth.next = self.gathered_carries.q.val();
            self.add.second_carry.next = false;
        } else {
            self.keeps.next = !self.restarts.val().any();
            self.add.third.next = self.operand[0].val();
            self.add.fourth.next = self.operand[1].val();
            self.add.second_carry.next = self.subtracts.val();
        }
        self.add.first.next = self.saved.q.val() & self.keeps.val();
        self.add.second.next = self.saved_carries.q.val() & self.keeps.val();
        self.add.first_carry.next = false;
        self.saved.d.next = self.add.bits.val();
        self.saved_carries.d.next = self.add.carries.val();
        self.adder.left.next = self.saved.q.val();
        self.adder.right.next = self.saved_carries.q.val();
        self.total.next = self.adder.sum.val();
    }
}
