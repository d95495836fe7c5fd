//! The table of terms, and what is read from it: the first word's digits one by one, and after that each step's.
//!
//! A step reads the new digit's term and the old one's. A swap reads those of both its digits. Each read has a copy of the table.

use crate::circuit::cells::*;

/// The clocks from a step to its operands: one each for the address, the memory and its output.
pub(super) const LATENCY: usize = 3;

/// One copy of the table.
#[apply(module)]
struct Table {
    clock: Tick,
    writes: Input,
    write_address: Wire<In>,
    term: Wire<In>,
    address: Wire<In>,
    read: Wire<Out>,
    /// The term that was asked for.
    entry: Ram,
}

impl Logic for Table {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, entry);
        self.entry.writes.next = self.writes.val();
        self.entry.write_address.next = self.write_address.val();
        self.entry.d.next = self.term.val();
        self.entry.address.next = self.address.val();
        self.read.next = self.entry.q.val();
    }
}

/// Looks up the terms that a step adds and takes away.
#[apply(module)]
pub(super) struct Terms {
    pub clock: Tick,
    /// The core is in reset, and a term is written then.
    pub is_writable: Input,
    pub term_write: Input,
    pub term_position: Wire<In>,
    pub term_value: Wire<In>,
    pub term: Wire<In>,
    /// A digit of the first word is to be read, and not the step.
    pub is_summing: Input,
    pub first_position: Wire<In>,
    pub first_value: Wire<In>,
    pub position: Wire<In>,
    pub previous: Wire<In>,
    pub current: Wire<In>,
    /// These three come two clocks later. Operand 0 counts; the others do; operand 0 is to be `base`.
    pub adds: Input,
    pub subtracts: Input,
    pub restarts: Wire<In>,
    pub base: Wire<In>,
    pub operands: Bus<Out>,
    swaps: Static<bool>,
    is_inverted: Vec<Static<bool>>,
    reading: Timing,
    /// An address has the digit's value, and above it its position.
    written: Bus<Local>,
    wanted: Vec<Bus<Local>>,
    /// The entry that each copy reads next.
    address: Vec<Reg>,
    copy: Vec<Table>,
    /// What each copy has read, or 0.
    operand: Vec<Reg>,
}

impl Terms {
    /// `[value, position]` are the widths of the parts of an address.
    pub fn new(
        width: usize,
        [value, position]: [usize; 2],
        reads: usize,
        is_xor: bool,
        restarts: bool,
    ) -> Self {
        let bits = (value + position).max(2);
        let address = || Bus::laid_out(bits, vec![(0, value), (value, position)]);
        let table = |_| Table {
            clock: Tick::default(),
            writes: Input::default(),
            write_address: Wire::new(bits),
            term: Wire::new(width),
            address: Wire::new(bits),
            read: Wire::new(width),
            entry: Ram::new(bits, width),
        };
        Self {
            clock: Tick::default(),
            is_writable: Input::default(),
            term_write: Input::default(),
            term_position: Wire::new(position),
            term_value: Wire::new(value),
            term: Wire::new(width),
            is_summing: Input::default(),
            first_position: Wire::new(position),
            first_value: Wire::new(value),
            position: Wire::new(position),
            previous: Wire::new(value),
            current: Wire::new(value),
            adds: Input::default(),
            subtracts: Input::default(),
            restarts: Wire::new(restarts.into()),
            base: Wire::new(usize::from(restarts) * width),
            operands: Bus::new(reads, width),
            swaps: Static(reads == 4),
            is_inverted: (0..reads).map(|k| Static(k % 2 == 1 && !is_xor)).collect(),
            reading: Timing::default(),
            written: address(),
            wanted: (0..reads).map(|_| address()).collect(),
            address: (0..reads).map(|_| Reg::zero(bits)).collect(),
            copy: (0..reads).map(table).collect(),
            operand: (0..reads).map(|_| Reg::zero(width)).collect(),
        }
    }
}

impl Logic for Terms {
    #[hdl_gen]
    fn update(&mut self) {
        self.reading.clk.next = self.clock.clk.val();
        self.reading.rst.next = false;
        self.reading.enable.next = self.clock.enable.val() && !self.is_writable.val();
        self.written[0].next = self.term_value.val();
        self.written[1].next = self.term_position.val();
        if self.is_summing.val() {
            self.wanted[0][0].next = self.first_value.val();
            self.wanted[0][1].next = self.first_position.val();
        } else {
            self.wanted[0][0].next = self.current.val();
            self.wanted[0][1].next = self.position.val();
        }
        self.wanted[1][0].next = self.previous.val();
        self.wanted[1][1].next = self.position.val();
        if self.swaps.val() {
            self.wanted[2][0].next = self.previous.val();
            self.wanted[2][1].next = self.position.val() + 1;
            self.wanted[3][0].next = self.current.val();
            self.wanted[3][1].next = self.position.val() + 1;
        }
        for k in 0..self.copy.len() {
            self.address[k].clock.next = self.clock.val();
            self.address[k].d.next = self.wanted[k].val();
            self.copy[k].clock.next = self.reading.val();
            self.copy[k].writes.next = self.term_write.val() && self.is_writable.val();
            self.copy[k].write_address.next = self.written.val();
            self.copy[k].term.next = self.term.val();
            self.copy[k].address.next = self.address[k].q.val();
            self.operand[k].clock.next = self.clock.val();
            if k == 0 {
                self.operand[k].d.next = (self.copy[k].read.val() & self.adds.val())
                    | (self.base.val() & self.restarts.val().any());
            } else if self.is_inverted[k].val() {
                self.operand[k].d.next = !self.copy[k].read.val() & self.subtracts.val();
            } else {
                self.operand[k].d.next = self.copy[k].read.val() & self.subtracts.val();
            }
            self.operands[k].next = self.operand[k].q.val();
        }
    }
}
