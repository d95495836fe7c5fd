//! From the index of a digit to orders for every digit.

use super::prelude::*;

/// Decodes an index by row and column, with a register between, so that no net reaches every digit.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Decoder {
    pub clock: Tick,
    pub index: Wire<In>,
    pub down: Input,
    /// Bit j, two clocks later: the index was j; and `down` was set too.
    pub chosen: Bus<Out>,
    pub lowered: Bus<Out>,
    column_bits: Static<usize>,
    /// The index. At first it is past them all.
    held: Reg,
    /// Its direction.
    falling: Flag,
    /// One-hot: the low bits of the index.
    column: Reg,
    /// One-hot: its high bits.
    row: Reg,
    /// The same, if the direction is down.
    falling_row: Reg,
    low: Wire<Local>,
    in_column: Bus<Local>,
    in_row: Bus<Local>,
}

impl Decoder {
    /// The width of an index below `choices`.
    pub fn width(choices: usize) -> usize {
        crate::code::bits_for(choices as u64)
    }

    pub fn new(choices: usize) -> Self {
        let width = Self::width(choices);
        let column_bits = width / 2;
        let (columns, rows) = (1 << column_bits, choices.div_ceil(1 << column_bits));
        Self {
            index: Wire::new(width),
            chosen: Bus::new(rows, columns),
            lowered: Bus::new(rows, columns),
            column_bits: Static(column_bits),
            held: Reg::new(!Vector::zero(width)),
            column: Reg::zero(columns),
            row: Reg::zero(rows),
            falling_row: Reg::zero(rows),
            low: Wire::new(column_bits),
            in_column: Bus::new(columns, 1),
            in_row: Bus::new(rows, 1),
            ..Self::default()
        }
    }

    /// It shows `chosen` now, and `next` after one clock.
    pub fn holding(choices: usize, chosen: usize, next: usize) -> Self {
        let (idle, width) = (Self::new(choices), Self::width(choices));
        let (columns, rows) = (idle.in_column.len(), idle.in_row.len());
        Self {
            held: Reg::number(width, next),
            column: Reg::new(Vector::one_hot(columns, chosen % columns)),
            row: Reg::new(Vector::one_hot(rows, chosen / columns)),
            ..idle
        }
    }
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held, falling, column, row, falling_row);
        self.held.d.next = self.index.val();
        self.falling.d.next = self.down.val();
        self.low.next = self.held.q.val().get_bits::<FITTING>(0);
        for c in 0..self.in_column.len() {
            self.in_column[c].next = (self.low.val() == c).into();
        }
        for r in 0..self.in_row.len() {
            self.in_row[r].next = (self.held.q.val() >> self.column_bits.val() == r).into();
            self.chosen[r].next = self.column.q.val() & self.row.q.val().get_bit(r);
            self.lowered[r].next = self.column.q.val() & self.falling_row.q.val().get_bit(r);
        }
        self.column.d.next = self.in_column.val();
        self.row.d.next = self.in_row.val();
        self.falling_row.d.next = self.in_row.val() & self.falling.q.val();
    }
}
