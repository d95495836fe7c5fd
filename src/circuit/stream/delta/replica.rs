//! A copy of an engine's digits that follows them some clocks late, in one register however late that is.
//!
//! At most one of the digits changes in a step. A tree picks its new value while its row and column are
//! found, and then it is written into the copy. With a depth of 1, as digit 6 goes from 2 to 3:
//!
//! ```text
//! changed      0  bit 6      0      0
//! now[6]       2      3      3      3
//! value        0      0      3      0
//! index        0      0      6      0     row 1, column 2
//! word[6]      2      2      2      3
//! ```

use std::ops::RangeInclusive;

use crate::circuit::cells::*;
use crate::circuit::engine::ports::width_of;
use crate::code::{Digit, bits_for};

const COLUMNS: usize = 4;

/// One digit of the copy.
#[apply(module)]
#[derive(Default)]
struct CopiedDigit {
    clock: Tick,
    changed: Input,
    now: Wire<In>,
    /// The new value on the clock of a change, and otherwise 0.
    term: Wire<Out>,
    writes: Input,
    moves: Input,
    written: Wire<In>,
    value: Wire<Out>,
    was_written: Output,
    /// The bits that its values need.
    used: Fixed,
    /// The digit.
    copy: Reg,
    /// It has just changed.
    moved: Flag,
}

impl Logic for CopiedDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, copy, moved);
        self.term.next = self.now.val() & self.used.val() & self.changed.val();
        self.moved.d.next = self.moves.val();
        if self.writes.val() {
            self.copy.d.next = self.written.val() & self.used.val();
        } else {
            self.copy.d.next = self.copy.q.val() & self.used.val();
        }
        self.value.next = self.copy.q.val();
        self.was_written.next = self.moved.q.val();
    }
}

/// Tells whether a step is in one row of four digits, and where.
#[apply(module)]
#[derive(Default)]
struct Row {
    clock: Tick,
    changed: Wire<In>,
    /// The one-hot column and the row's number, or 0 if the step is elsewhere.
    term: Bus<Out>,
    /// One-hot: the column that is written now, in whichever row. And for each column, that it is another.
    column: Wire<In>,
    other_column: Wire<In>,
    /// For each of its digits: that it is written now.
    writes: Wire<Out>,
    /// The same from other signals. An iCE40's LUT that fed two registers would take a cell of its own.
    moves: Wire<Out>,
    is_written: Node,
    number: Fixed,
    depth: Static<usize>,
    /// Bit i: the step of i + 1 clocks ago was in this row.
    history: Reg,
    is_hit: CutNode,
}

impl Logic for Row {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, history);
        self.is_hit.next = self.changed.val().any();
        self.history.d.next = (self.history.q.val() << 1) | self.is_hit.val().to_bits();
        self.term[0].next = self.changed.val();
        self.term[1].next = self.number.val() & self.is_hit.val();
        self.is_written.next = self.history.q.val().get_bit(self.depth.val() - 1);
        self.writes.next = self.column.val() & self.is_written.val();
        self.moves.next = !self.other_column.val() & self.is_written.val();
    }
}

/// Follows an engine's digits some clocks late, and names each step a clock before it shows it.
#[apply(module)]
pub(super) struct Replica {
    pub clock: Tick,
    pub changed: Bus<In>,
    pub now: Bus<In>,
    /// The digit that the next clock writes, and its new value. Both are 0 if there is none.
    pub index: Bus<Out>,
    pub value: Wire<Out>,
    pub word: Bus<Out>,
    pub written: Bus<Out>,
    span: Static<usize>,
    digit: Vec<CopiedDigit>,
    row: Vec<Row>,
    values: OrTree,
    places: OrTree,
    place: Bus<Local>,
    other_column: Bus<Local>,
}

impl Replica {
    /// For digits with these first values and ranges. The copy is `depth` + 1 clocks late.
    pub fn new(
        digits: &[(Digit, RangeInclusive<Digit>)],
        bits: usize,
        first_fan_in: usize,
        depth: usize,
    ) -> Self {
        let (n, rows) = (digits.len(), digits.len().div_ceil(COLUMNS));
        let row_bits = bits_for(rows as u64 - 1);
        let digit = |(first, range): &(Digit, RangeInclusive<Digit>)| {
            let used = if *range.start() < 0 { bits } else { width_of(*range.end()) };
            CopiedDigit {
                now: Wire::new(bits),
                term: Wire::new(bits),
                written: Wire::new(bits),
                value: Wire::new(bits),
                used: Fixed((!Vector::zero(used)).fitted(bits)),
                copy: Reg::number(bits, *first),
                ..CopiedDigit::default()
            }
        };
        let row = |number| Row {
            changed: Wire::new(COLUMNS),
            column: Wire::new(COLUMNS),
            other_column: Wire::new(COLUMNS),
            writes: Wire::new(COLUMNS),
            moves: Wire::new(COLUMNS),
            term: Bus::packed([COLUMNS, row_bits]),
            number: Fixed::new(row_bits, number),
            depth: Static(depth),
            history: Reg::zero(depth),
            ..Row::default()
        };
        Self {
            clock: Tick::default(),
            changed: Bus::new(n, 1),
            now: Bus::new(n, bits),
            index: Bus::packed([1, 1, row_bits]),
            value: Wire::new(bits),
            word: Bus::new(n, bits),
            written: Bus::new(n, 1),
            span: Static(OrTree::span(first_fan_in, depth)),
            digit: digits.iter().map(digit).collect(),
            row: (0..rows).map(row).collect(),
            values: OrTree::new(n, bits, first_fan_in, depth),
            places: OrTree::with_late_bits(
                rows,
                COLUMNS + row_bits,
                row_bits,
                OrTree::FAN_IN,
                depth,
            ),
            place: Bus::packed([COLUMNS, row_bits]).split(),
            other_column: Bus::new(COLUMNS, 1),
        }
    }
}

impl Logic for Replica {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, values, places);
        for r in 0..self.row.len() {
            self.row[r].clock.next = self.clock.val();
            self.row[r].changed.next = self.changed.val().get_bits::<FITTING>(4 * r);
            self.places.terms[r].next = self.row[r].term.val();
        }
        self.place.next = self.places.total.val();
        for c in 0..self.other_column.len() {
            self.other_column[c].next = (self.place[0].val().get_bit(c ^ 1)
                || self.place[0].val().get_bit(c ^ 2)
                || self.place[0].val().get_bit(c ^ 3))
            .into();
        }
        for r in 0..self.row.len() {
            self.row[r].column.next = self.place[0].val();
            self.row[r].other_column.next = self.other_column.val();
        }
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].changed.next = self.changed[j].val().any();
            self.digit[j].now.next = self.now[j].val();
            self.values.terms[j].next = self.digit[j].term.val();
            self.digit[j].writes.next = self.row[j / 4].writes.val().get_bit(j & 3);
            self.digit[j].moves.next = self.row[j / 4].moves.val().get_bit(j & 3);
            self.digit[j].written.next = self.values.branches[j / self.span.val()].val();
            self.word[j].next = self.digit[j].value.val();
            self.written[j].next = self.digit[j].was_written.val().into();
        }
        self.index[0].next =
            (self.place[0].val().get_bit(1) || self.place[0].val().get_bit(3)).into();
        self.index[1].next =
            (self.place[0].val().get_bit(2) || self.place[0].val().get_bit(3)).into();
        self.index[2].next = self.place[1].val();
        self.value.next = self.values.total.val();
    }
}
