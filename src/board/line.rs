//! The lines that a board sends: text and lower-case hexadecimal, ended by CR LF.

use super::protocol::{CHECK_DIGITS, COUNT_BITS, Kind, SIGNS, TRAILER};
use crate::circuit::cells::*;

/// One character of a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symbol {
    Text(u8),
    /// The next four bits of the number.
    Digit,
    /// The same, but left out while it and all before it are 0.
    Leading,
    /// Four bits of the CRC of the line so far.
    Check,
}

const ENDING: [Symbol; 2] = [Symbol::Text(b'\r'), Symbol::Text(b'\n')];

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

/// What every line of one kind has, with the fields parted by spaces.
pub(super) struct Line {
    pub symbols: Vec<Symbol>,
    /// The width of each field in the number that is sent. The last field is the lowest, and comes first here.
    widths: Vec<usize>,
}

impl Line {
    pub fn new(fields: &[Field]) -> Self {
        let mut symbols = vec![];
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
        symbols.extend(ENDING);
        Self { symbols, widths: fields.iter().rev().map(|field| field.bits).collect() }
    }

    pub fn text(text: &str) -> Self {
        Self { symbols: text.bytes().map(Symbol::Text).chain(ENDING).collect(), widths: vec![] }
    }

    /// With a trailer: its kind, two more fields for the flags and the count, and a check.
    pub fn checked(mut self, kind: Kind) -> Self {
        self.symbols.truncate(self.symbols.len() - ENDING.len());
        self.symbols.extend(TRAILER.bytes().chain([kind as u8]).map(Symbol::Text));
        self.symbols.extend([Symbol::Digit; SIGNS.div_ceil(4) + COUNT_BITS.div_ceil(4)]);
        self.symbols.extend(
            [Symbol::Text(b' ')].into_iter().chain([Symbol::Check; CHECK_DIGITS]).chain(ENDING),
        );
        self.widths.splice(..0, [COUNT_BITS, SIGNS]);
        self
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

    pub fn fields(&self) -> usize {
        self.widths.len()
    }

    pub fn bits(&self) -> usize {
        self.widths.iter().map(|width| width.next_multiple_of(4)).sum()
    }

    /// The numbers that these lines send, with a lane for each field: the first line's, from its last field, and so on.
    pub fn number(lines: &[Self]) -> Bus<Out> {
        let place = |end: &mut usize, &width: &usize| {
            Some((std::mem::replace(end, *end + width.next_multiple_of(4)), width))
        };
        let layout = lines.iter().flat_map(|line| &line.widths).scan(0, place).collect();
        Bus::laid_out(lines.iter().map(Self::bits).sum(), layout)
    }
}
