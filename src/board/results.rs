//! Reading the line of results that a user's design repeats.

use std::io::{BufRead, ErrorKind, Read};

use num_bigint::BigInt;

use super::line::SIGNED;
use super::receiver::{GARBLED, MOST_NOISE, is_digit};
use super::subjects::results::{CLOCKS, FEWEST_DIGITS, LONGEST_LINE};
use crate::error::{Result, fail};

/// If so many lines bring no two alike in a row, more will not either.
const MOST_LINES: usize = 12;

/// A line without its ending, and each name on it with its value.
pub(crate) struct Results {
    pub line: String,
    pub values: Vec<(String, BigInt)>,
}

/// `None` unless `bytes` are a whole line of results, perhaps after some noise.
fn parse(bytes: &[u8]) -> Option<Results> {
    let start = format!("{}=", CLOCKS.name);
    let at = bytes.windows(start.len()).position(|it| it == start.as_bytes())?;
    let line = str::from_utf8(bytes[at..].strip_suffix(b"\r\n")?).ok()?;
    let field = |(i, field): (usize, &str)| {
        let (name, number) = field.rsplit_once('=')?;
        let (bits, hex) = match number.split_once(SIGNED) {
            Some((bits, hex)) => (Some(bits.parse::<u64>().ok()?), hex),
            None => (None, number),
        };
        let is_whole = name.bytes().all(|it| it.is_ascii_graphic())
            && hex.as_bytes().iter().all(is_digit)
            && (i > 0 || hex.len() >= FEWEST_DIGITS)
            && bits.is_none_or(|bits| bits.div_ceil(4) == hex.len() as u64);
        let value = BigInt::parse_bytes(hex.as_bytes(), 16).filter(|_| is_whole)?;
        let negative = bits.filter(|bits| value.bit(bits - 1));
        Some((name.into(), value - negative.map_or(BigInt::ZERO, |bits| BigInt::from(1) << bits)))
    };
    Some(Results {
        line: line.into(),
        values: line.split(' ').enumerate().map(field).collect::<Option<_>>()?,
    })
}

/// The first line that comes twice in a row. With `waits`, the port may be silent for any time before that.
pub(crate) fn read_results(mut port: impl BufRead, waits: bool) -> Result<Results> {
    let (mut before, mut latest, mut lines) = (None::<Results>, vec![], 0);
    let mut bytes = 0;
    // Short lines of noise count for less.
    while lines < MOST_LINES || bytes <= MOST_NOISE + MOST_LINES * FEWEST_DIGITS {
        let mut line = vec![];
        match (&mut port).take((MOST_NOISE + LONGEST_LINE) as u64).read_until(b'\n', &mut line) {
            // A design that is done is never silent. So it still runs, and what has come was noise.
            Err(error) if waits && error.kind() == ErrorKind::TimedOut => {
                (before, lines, bytes) = (None, 0, 0);
                continue;
            }
            Err(_) | Ok(0) if lines == 0 && line.is_empty() => fail!(
                "no bytes came. Check that the port is the board's, its second if it has two, and that the LED for done is lit"
            ),
            Err(_) | Ok(0) => break,
            Ok(length) => (lines, bytes) = (lines + 1, bytes + length),
        }
        match parse(&line) {
            Some(results) if before.as_ref().is_some_and(|it| it.line == results.line) => {
                return Ok(results);
            }
            results => (before, latest) = (results, line),
        }
    }
    let shown = latest.trim_ascii_end()[..latest.trim_ascii_end().len().min(100)].escape_ascii();
    match before {
        Some(_) => fail!("no whole line came twice in a row; the last was \"{shown}\". {GARBLED}"),
        None if latest.is_ascii()
            && latest.ends_with(b"\r\n")
            && !latest.starts_with(CLOCKS.name.as_bytes()) =>
        {
            fail!(
                "\"{shown}\" is not a line of results. If the board runs a code, give that code and its shape"
            )
        }
        None => fail!("no whole line of results came. {GARBLED}"),
    }
}
