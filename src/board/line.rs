//! The lines that a board sends: text and lower-case hexadecimal, ended by CR LF.

use crate::circuit::cells::*;

/// One character of a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symbol {
    Text(u8),
    /// The next four bits of the number.
    Digit,
    /// The same, but left out while it and all before it are 0.
    Leading,
}

/// A number on a line.
pub(super) struct Field<'a> {
    /// It comes before the number, with `=`, unless it is empty.
    pub name: &'a str,
    pub bits: usize,
    /// It is in two's complement, and is sent as Verilog writes that: `8'shfd`.
    pub is_signed: bool,
}

/// What stands between the width of a signed number and its digits.
pub(super) const SIGNED: &str = "'sh";

impl<'a> Field<'a> {
    pub const fn new(name: &'a str, bits: usize) -> Self {
        Self { name, bits, is_signed: false }
    }
}

/// What every line of a design has, with the fields parted by spaces.
pub(super) struct Line {
    pub symbols: Vec<Symbol>,
    /// The offset and width of each field in the number that is sent. The last field is the lowest, and comes first here.
    layout: Vec<(usize, usize)>,
}

impl Line {
    pub fn new(fields: &[Field]) -> Self {
        let (mut symbols, mut layout, mut end) = (vec![], vec![], 0);
        for (i, Field { name, bits, is_signed }) in fields.iter().enumerate() {
            let label = format!(
                "{}{name}{}{}",
                if i > 0 { " " } else { "" },
                if name.is_empty() { "" } else { "=" },
                if *is_signed { format!("{bits}{SIGNED}") } else { String::new() }
            );
            symbols.extend(label.bytes().map(Symbol::Text));
            symbols.extend(vec![Symbol::Digit; bits.div_ceil(4)]);
        }
        symbols.extend(b"\r\n".map(Symbol::Text));
        for field in fields.iter().rev() {
            layout.push((end, field.bits));
            end += field.bits.next_multiple_of(4);
        }
        Self { symbols, layout }
    }

    /// One number without a name.
    pub fn bare(bits: usize) -> Self {
        Self::new(&[Field::new("", bits)])
    }

    /// Its first so many digits are sent only if they are needed.
    pub fn with_leading(mut self, digits: usize) -> Self {
        let all = self.symbols.iter_mut().filter(|it| **it == Symbol::Digit);
        all.take(digits).for_each(|it| *it = Symbol::Leading);
        self
    }

    pub fn bits(&self) -> usize {
        self.layout.iter().map(|field| field.1.next_multiple_of(4)).sum()
    }

    /// The number that is sent, with a lane for each field, from the last.
    pub fn number(&self) -> Bus<Out> {
        Bus::laid_out(self.bits(), self.layout.clone())
    }
}
