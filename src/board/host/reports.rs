//! Reading the lines of a board that runs a user's design.

use num_bigint::{BigInt, BigUint};

use super::problem::Input;
use crate::board::crc::{START, step};
use crate::board::line::SIGNED;
use crate::board::protocol::{CHECK_DIGITS, Kind, SIGNED_INPUT, Sign, TRAILER};

/// A line whose check is right.
#[derive(Debug)]
pub(crate) struct Report {
    /// What comes before its trailer.
    pub text: String,
    pub(super) kind: Kind,
    signs: u8,
    /// The board's count, which wraps.
    pub(super) count: u64,
}

/// Each check digit is the top of the CRC of the line so far, without the character just before it.
/// The CRC takes the ten bits of each character as they are on the wire, inverted.
pub(super) fn with_check(line: &[u8]) -> Vec<u8> {
    let feed = |state, &byte: &u8| {
        let frame = !(u16::from(byte) << 1) & 0x1ff;
        (0..10).fold(state, |state, at| step(state, frame >> at & 1 == 1))
    };
    let (mut state, mut line) = (line.iter().fold(START, feed), [line, b" "].concat());
    for _ in 0..CHECK_DIGITS {
        let digit = b"0123456789abcdef"[usize::from(state >> 12)];
        state = feed(state, &line[line.len() - 1]);
        line.push(digit);
    }
    [&line[..], b"\r\n"].concat()
}

impl Report {
    /// `None` unless `line` is whole, with its ending.
    pub(super) fn parse(line: &[u8]) -> Option<Self> {
        let checked = &line[..line.len().checked_sub(CHECK_DIGITS + " \r\n".len())?];
        let checked = str::from_utf8(checked).ok().filter(|_| with_check(checked) == line)?;
        let (text, trailer) = checked.rsplit_once(TRAILER)?;
        let kinds = [Kind::Inputs, Kind::Result, Kind::Status, Kind::Unasked];
        let kind = kinds.into_iter().find(|&kind| trailer.starts_with(char::from(kind as u8)))?;
        let signs = u8::from_str_radix(trailer.get(1..2)?, 16).ok()?;
        Some(Self {
            text: text.into(),
            kind,
            signs,
            count: u64::from_str_radix(trailer.get(2..)?, 16).ok()?,
        })
    }

    pub(super) fn has(&self, sign: Sign) -> bool {
        self.signs >> sign as u8 & 1 == 1
    }

    fn fields(&self) -> impl Iterator<Item = (&str, &str)> {
        self.text.split(' ').filter_map(|field| field.rsplit_once('='))
    }

    /// Each name with its value, on a line of a status or a result.
    pub fn values(&self) -> Vec<(&str, BigInt)> {
        let value = |text: &str| {
            let (bits, hex) = text.split_once(SIGNED).unwrap_or(("0", text));
            let (bits, value) =
                (bits.parse::<u64>().ok()?, BigUint::parse_bytes(hex.as_bytes(), 16)?);
            let is_negative = bits > 0 && value.bit(bits - 1);
            Some(BigInt::from(value) - (BigInt::from(u8::from(is_negative)) << bits))
        };
        self.fields().filter_map(|(name, text)| Some((name, value(text)?))).collect()
    }

    pub(super) fn inputs(&self) -> Vec<Input> {
        let input = |(name, text): (&str, &str)| {
            let width = text.trim_start_matches(SIGNED_INPUT).parse().ok()?;
            Some(Input { name: name.into(), width, is_signed: text.starts_with(SIGNED_INPUT) })
        };
        self.fields().filter_map(input).collect()
    }
}
