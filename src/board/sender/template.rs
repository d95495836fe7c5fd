//! The symbols of a board's lines, as a ROM in logic with one LUT between its registers.
//! It has rows of 16 symbols, and each line starts a row.

use crate::board::line::{Line, Symbol};
use crate::circuit::cells::*;

const COLUMNS: usize = 16;
/// A symbol's ASCII code, and then whether it is a digit, a leading one, a check digit, and the line's last.
pub(super) const SYMBOL: [usize; 5] = [7, 1, 1, 1, 1];

/// Goes through the symbols of a line.
#[apply(module)]
pub(super) struct Template {
    pub clock: Tick,
    /// One-hot: that line's first symbol is to come up.
    pub send: Wire<In>,
    /// The next symbol is.
    pub advances: Input,
    pub symbol: Wire<Out>,
    enables: OwnEnables,
    first_row: Vec<Fixed>,
    entries: Vec<Truth>,
    following: Truth,
    tree: OrTree,
    /// The line that begins.
    beginning: Reg,
    /// Some line does.
    begins: Flag,
    /// The column changes.
    stepping: Flag,
    /// The row does.
    turning: Flag,
    /// The symbol's place in its row.
    column: Reg,
    /// That is the last.
    ends_row: Flag,
    /// One-hot: its row.
    row: Reg,
    /// What each row has in that column.
    looked_up: Vec<Reg>,
    /// The symbol.
    found: Reg,
    next_row: Wire<Local>,
}

fn rows(line: &Line) -> usize {
    line.symbols.len().div_ceil(COLUMNS)
}

impl Template {
    /// The clocks from `send` or `advances` to the symbol.
    pub fn latency(lines: &[Line]) -> usize {
        4 + OrTree::single_lut_clocks(lines.iter().map(rows).sum())
    }

    pub fn new(lines: &[Line], enables: OwnEnables) -> Self {
        let (all_rows, width) = (lines.iter().map(rows).sum(), SYMBOL.iter().sum());
        let coded = |line: &Line, i: usize| {
            let symbol = *line.symbols.get(i)?;
            let (ascii, is_digit) =
                if let Symbol::Text(it) = symbol { (it, false) } else { (0, true) };
            let flags = [
                is_digit,
                symbol == Symbol::Leading,
                symbol == Symbol::Check,
                i + 1 == line.symbols.len(),
            ];
            Some(
                Vector::join(vec![Vector::new(SYMBOL[0], ascii), Vector::from_bits(flags)]).index(),
            )
        };
        let row = |line, row| Truth::new(4, width, |column| coded(line, row * COLUMNS + column));
        let first_row = |i| Fixed(Vector::one_hot(all_rows, lines[..i].iter().map(rows).sum()));
        Self {
            clock: Tick::default(),
            send: Wire::new(lines.len()),
            advances: Input::default(),
            symbol: Wire::new(width),
            enables,
            first_row: (0..lines.len()).map(first_row).collect(),
            entries: lines
                .iter()
                .flat_map(|line| (0..rows(line)).map(move |at| row(line, at)))
                .collect(),
            following: Truth::new(4, 4, |column| Some((column + 1) % COLUMNS)),
            tree: OrTree::of_single_luts(all_rows, width),
            beginning: Reg::zero(lines.len()),
            begins: Flag::new(false),
            stepping: Flag::new(false),
            turning: Flag::new(false),
            column: Reg::zero(4),
            ends_row: Flag::new(false),
            row: Reg::zero(all_rows),
            looked_up: (0..all_rows).map(|_| Reg::zero(width)).collect(),
            found: Reg::zero(width),
            next_row: Wire::new(all_rows),
        }
    }
}

impl Logic for Template {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, tree, beginning, begins, stepping, turning, ends_row, found);
        dff_setup!(self, clock, column, row);
        self.beginning.d.next = self.send.val();
        self.begins.d.next = self.send.val().any();
        self.stepping.d.next = self.send.val().any() || self.advances.val();
        self.turning.d.next =
            self.send.val().any() || (self.advances.val() && self.ends_row.q.val());
        self.following.index.next = self.column.q.val();
        if self.stepping.q.val() {
            self.column.d.next = self.following.value.val() & !self.begins.q.val();
        }
        self.ends_row.d.next = self.column.q.val().all();
        self.next_row.next = (self.row.q.val() << 1) & !self.begins.q.val();
        for i in 0..self.first_row.len() {
            self.next_row.next =
                self.next_row.val() | (self.first_row[i].val() & self.beginning.q.val().get_bit(i));
        }
        if self.turning.q.val() {
            self.row.d.next = self.next_row.val();
        }
        for i in 0..self.entries.len() {
            self.entries[i].index.next = self.column.q.val();
            self.looked_up[i].clock.next = self.clock.val();
            self.looked_up[i].d.next = self.entries[i].value.val();
            self.tree.terms[i].next = self.looked_up[i].q.val() & self.row.q.val().get_bit(i);
        }
        self.found.d.next = self.tree.total.val();
        self.symbol.next = self.found.q.val();
    }
}
