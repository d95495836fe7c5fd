//! Reading the board's lines, and checking them against the model.

use std::io::{BufRead, Read};
use std::time::Duration;

use num_bigint::BigUint;

use super::divider::clock_rates;
use super::summary::{SUMMARY_BITS, crc_of};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::small;
use crate::error::{Result, fail, refuse};
use crate::sim::{Beats, Run};
use crate::target::Board;

/// About 11 minutes at 100 MHz.
const LONGEST_SELF_TEST: u64 = 1 << 36;
/// A person presses the button a few times. A board that restarts more often is stuck.
const MOST_RESTARTS: usize = 5;
/// The stray bytes that a port may give as it opens.
const MOST_NOISE: usize = 64;
const GARBLED: &str = "The serial line has garbled or lost bytes. Check that --baud is the \
    bitstream's, and that the port is the board's second if it has two. If so, the adapter may not \
    keep up, as is common on a Tang Nano: give both bitstream and monitor --baud 115200";

/// Lines that each hold a number of so many bits.
struct Lines<R> {
    port: R,
    bits: usize,
    read: u64,
}

/// One line as it came.
struct Line {
    text: String,
    /// Its number, if it is well formed.
    number: Option<Vector>,
    /// It has a byte that no design sends.
    is_garbled: bool,
}

impl<R: BufRead> Lines<R> {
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

    fn next(&mut self) -> Result<Line> {
        let line = self.bytes(self.length())?;
        Ok(self.parse(&line))
    }

    /// The first whole line, after any noise and the end of a line that began before the port opened.
    fn first(&mut self) -> Result<Line> {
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

fn is_digit(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'a'..=b'f')
}

/// Checks words until the core's last, or `most` in a row, and returns how many in a row were
/// right. `report` is told of each place where the stream is joined.
pub(crate) fn check_words(
    core: &Core,
    port: impl BufRead,
    most: Option<u64>,
    mut report: impl FnMut(&BigUint),
) -> Result<u64> {
    let (code, whole) = (&core.code, Run::of_lane(core, 0));
    let mut lines = Lines { port, bits: core.word_bits(), read: 0 };
    let Line { text, number: word, .. } = lines.first()?;
    let rank = word.and_then(|word| {
        code.rank(&word.unpack(code.digits(), code.digit_bits(), code.is_signed())).ok()
    });
    let end = &whole.rank + &whole.words;
    let Some(mut rank) = rank.filter(|rank| (&whole.rank..&end).contains(&rank)) else {
        fail!(
            "the first whole line, \"{text}\", is not a word of this core. Check that the code and shape are the board's"
        )
    };
    let first = core.encoding.pack(&code.order().unrank(&whole.rank));
    report(&rank);
    if rank > whole.rank && &rank + 1u8 == end && most != Some(1) {
        if !lines.next().is_ok_and(|line| line.number.as_ref() == Some(&first)) {
            fail!(
                "only the last word came, which shows no step. Press the board's button while monitor runs"
            );
        }
        rank = whole.rank.clone();
        report(&rank);
    }
    let mut beats =
        Beats::new(core, &Run { rank: rank.clone(), words: end - &rank, ..whole.clone() });
    let (mut right, mut restarts) = (1, 0);
    while !beats.now.last && most.is_none_or(|most| right < most) {
        beats.advance();
        rank += 1u8;
        let Line { text, number: word, .. } = lines.next()?;
        let expected = core.encoding.pack(&beats.now.word);
        if word.as_ref() == Some(&first) {
            if restarts == MOST_RESTARTS {
                fail!(
                    "the board keeps restarting, the last time after {right} words in a row. Check that its button is not held down, and that the code is the board's"
                );
            }
            (beats, rank) = (Beats::new(core, &whole), whole.rank.clone());
            (right, restarts) = (0, restarts + 1);
            report(&rank);
        } else if word.as_ref() != Some(&expected) {
            // A board that has sent a well-formed line sends no other kind.
            let cause = if word.is_none() { format!(". {GARBLED}") } else { String::new() };
            fail!(
                "wrong word at rank {rank}, after {right} right ones: expected \"{expected}\", saw \"{text}\"{cause}"
            );
        }
        right += 1;
    }
    Ok(right)
}

pub(super) fn check_self_test_length(core: &Core) -> Result<()> {
    if core.words(0) > LONGEST_SELF_TEST.into() {
        refuse!("a self-test of {} words is past the limit of 2^36: give a --count", core.words(0));
    }
    Ok(())
}

/// The longest that a self-test can run on one of `boards`, which is on its slowest divided clock.
pub(crate) fn self_test_time(core: &Core, boards: &[Board], baud: u32) -> Duration {
    let slowest_mhz = boards.iter().flat_map(|board| clock_rates(board, baud)).min().unwrap_or(1);
    Duration::from_micros(small(&core.words(0).min(LONGEST_SELF_TEST.into()))) / slowest_mhz
}

/// Checks the line that a self-test sends, and returns the count and the CRC.
pub(crate) fn check_summary<R: BufRead>(
    core: &Core,
    open: impl FnOnce() -> Result<R>,
) -> Result<(u64, u32)> {
    check_self_test_length(core)?;
    let mut lines = Lines { port: open()?, bits: SUMMARY_BITS, read: 0 };
    let Line { text, number: summary, .. } = lines.first()?;
    let Some(summary) = summary else {
        fail!("\"{text}\" is not a self-test's line. Build the bitstream with --self-test")
    };
    let (words, rank) = (small(&core.words(0)), &core.ranges[0].0);
    let crc = crc_of(
        &core.code,
        &core.code.unrank(rank)?,
        core.code.steps_from(rank)?.take(words as usize - 1),
    );
    let (seen_words, seen_crc) = (summary.slice(32, 64).index() as u64, summary.index() as u32);
    if (seen_words, seen_crc) != (words, crc) {
        fail!(
            "the self-test failed: expected {words} words with CRC {crc:08x}, saw {seen_words} with CRC {seen_crc:08x}"
        );
    }
    Ok((words, crc))
}
