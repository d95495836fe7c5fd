//! Reading a board's lines of bare numbers, through whatever noise a port gives as it opens.

use std::io::{BufRead, Read};

use num_bigint::BigUint;

use crate::circuit::cells::Vector;
use crate::error::{Result, fail};

/// The stray bytes that a port may give as it opens.
pub(super) const MOST_NOISE: usize = 64;
pub(super) const GARBLED: &str = "The serial line has garbled or lost bytes. Check that --baud is the \
    bitstream's, and that the port is the board's second if it has two. If so, the adapter may not \
    keep up, as is common on a Tang Nano: build and listen with --baud 115200";

/// Lines that each hold a number of so many bits.
pub(super) struct Lines<R> {
    port: R,
    bits: usize,
    read: u64,
}

/// One line as it came.
pub(super) struct Line {
    pub text: String,
    /// Its number, if it is well formed.
    pub number: Option<Vector>,
    /// It has a byte that no design sends.
    is_garbled: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(port: R, bits: usize) -> Self {
        Self { port, bits, read: 0 }
    }

    fn length(&self) -> usize {
        self.bits.div_ceil(4) + 2
    }

    /// The bytes up to a line feed, or `most` of them.
    fn bytes(&mut self, most: usize) -> Result<Vec<u8>> {
        let mut line = vec![];
        match (&mut self.port).take(most as u64).read_until(b'\n', &mut line) {
            Ok(_) if line.ends_with(b"\n") || line.len() == most => {}
            _ if self.read == 0 && line.is_empty() => fail!(
                "no bytes came. Check that the port is the board's, its second if it has two, and the bitstream is loaded; \
                 if the code has ended, press the board's button"
            ),
            _ if self.parse(&line).is_garbled => {
                fail!("\"{}\" is not a line that a board sends. {GARBLED}", line.escape_ascii())
            }
            _ => fail!(
                "the bytes stopped after {} lines. Check the cable, and that the code is the board's",
                self.read
            ),
        }
        self.read += 1;
        Ok(line)
    }

    fn parse(&self, line: &[u8]) -> Line {
        let hex = line.strip_suffix(b"\r\n").filter(|hex| hex.iter().all(is_digit));
        let number = hex
            .filter(|_| line.len() == self.length())
            .and_then(|hex| BigUint::parse_bytes(hex, 16))
            .filter(|number| number.bits() <= self.bits as u64);
        Line {
            text: line.trim_ascii_end().escape_ascii().to_string(),
            number: number.map(|number| Vector::from_big(self.bits, &number)),
            is_garbled: !line.iter().all(|byte| is_digit(byte) || b"\r\n".contains(byte)),
        }
    }

    pub fn next(&mut self) -> Result<Line> {
        let line = self.bytes(self.length())?;
        Ok(self.parse(&line))
    }

    /// The first whole line, after any noise and the end of a line that began before the port opened.
    pub fn first(&mut self) -> Result<Line> {
        let (mut room, mut rejected) = (MOST_NOISE + 2 * self.length(), None);
        let last = loop {
            let line = match (self.bytes(room), rejected) {
                (Err(_), Some(rejected)) => break rejected,
                (line, _) => line?,
            };
            room -= line.len();
            let body = &line[..line.len().saturating_sub(2)];
            let start = body.iter().rposition(|byte| !is_digit(byte)).map_or(0, |noise| noise + 1);
            rejected = match self.parse(&line[start..]) {
                whole @ Line { number: Some(_), .. } => return Ok(whole),
                _ if room == 0 => break self.parse(&line),
                _ => Some(self.parse(&line)),
            };
        };
        if last.is_garbled {
            fail!("\"{}\" is not a line that a board sends. {GARBLED}", last.text);
        }
        Ok(last)
    }
}

pub(super) fn is_digit(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'a'..=b'f')
}
