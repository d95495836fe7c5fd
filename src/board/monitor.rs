//! Reading the board's lines, and checking them against the model.

use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::time::Duration;

use num_bigint::BigUint;
use serialport::SerialPortType;

use super::serial::BAUD;
use super::summary::{SUMMARY_BITS, crc_of};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::small;
use crate::error::{Error, Result, fail, refuse};
use crate::sim::{Beats, Run};
use crate::target::Board;

/// About 11 minutes at 100 MHz.
const LONGEST_SELF_TEST: u64 = 1 << 36;
/// A person presses the button a few times. A board that restarts more often is stuck.
const MOST_RESTARTS: usize = 5;
/// The stray bytes that a port may give as it opens.
const MOST_NOISE: usize = 64;

/// The serial ports that may be one of `boards`, the likeliest first.
pub(crate) fn likely_ports(boards: &[Board]) -> Vec<String> {
    let describe = |port: serialport::SerialPortInfo| match port.port_type {
        SerialPortType::UsbPort(usb) => {
            let mut adapters = boards.iter().map(|board| board.adapter);
            Some(match adapters.find(|it| (it.vendor, it.product) == (usb.vid, usb.pid)) {
                Some(adapter) => (0, format!("{}  {}", port.port_name, adapter.name)),
                None => (1, format!("{}  {}", port.port_name, usb.product.unwrap_or_default())),
            })
        }
        _ => port.port_name.to_lowercase().contains("usb").then_some((1, port.port_name)),
    };
    let mut ports: Vec<_> = serialport::available_ports()
        .unwrap_or_default()
        .into_iter()
        .filter_map(describe)
        .collect();
    ports.sort();
    ports.into_iter().map(|(_, port)| port).collect()
}

pub(crate) fn open(port: &str, timeout: Duration) -> Result<impl BufRead + use<>> {
    let opened = serialport::new(port, BAUD).timeout(timeout).open().map_err(|error| match error.kind {
        serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
            Error::Tool(format!("cannot open {port}: {error}. Join its group, as in `sudo usermod -aG dialout $USER`, and log in again"))
        }
        _ => Error::Input(format!("cannot open {port} as a serial port: {error}. Leave out --port to list the likely ones")),
    })?;
    Ok(BufReader::new(opened))
}

/// Lines that each hold a number of so many bits.
struct Lines<R> {
    port: R,
    bits: usize,
    read: u64,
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
            _ => fail!(
                "the bytes stopped after {} lines. Check the cable, and that the code is the board's",
                self.read
            ),
        }
        self.read += 1;
        Ok(line)
    }

    /// A line as it came, and its number if it is well formed.
    fn parse(&self, line: &[u8]) -> (String, Option<Vector>) {
        let hex = line.strip_suffix(b"\r\n").filter(|hex| hex.iter().all(is_digit));
        let number = hex
            .filter(|_| line.len() == self.length())
            .and_then(|hex| BigUint::parse_bytes(hex, 16))
            .filter(|number| number.bits() <= self.bits as u64);
        (
            line.trim_ascii_end().escape_ascii().to_string(),
            number.map(|number| Vector::from_big(self.bits, &number)),
        )
    }

    fn next(&mut self) -> Result<(String, Option<Vector>)> {
        let line = self.bytes(self.length())?;
        Ok(self.parse(&line))
    }

    /// The first whole line, after any noise and the end of a line that began before the port opened.
    fn first(&mut self) -> Result<(String, Option<Vector>)> {
        let (mut room, mut rejected) = (MOST_NOISE + 2 * self.length(), None);
        loop {
            let line = match (self.bytes(room), rejected) {
                (Err(_), Some(rejected)) => return Ok(rejected),
                (line, _) => line?,
            };
            room -= line.len();
            let body = &line[..line.len().saturating_sub(2)];
            let start = body.iter().rposition(|byte| !is_digit(byte)).map_or(0, |noise| noise + 1);
            rejected = match self.parse(&line[start..]) {
                whole @ (_, Some(_)) => return Ok(whole),
                _ if room == 0 => return Ok(self.parse(&line)),
                _ => Some(self.parse(&line)),
            };
        }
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
    let (text, word) = lines.first()?;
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
        if !lines.next().is_ok_and(|(_, word)| word.as_ref() == Some(&first)) {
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
        let ((text, word), expected) = (lines.next()?, core.encoding.pack(&beats.now.word));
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
            fail!(
                "wrong word at rank {rank}, after {right} right ones: expected \"{expected}\", saw \"{text}\""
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

/// Checks the line that a self-test sends, and returns the count and the CRC.
pub(crate) fn check_summary<R: BufRead>(
    core: &Core,
    open: impl FnOnce() -> Result<R>,
) -> Result<(u64, u32)> {
    check_self_test_length(core)?;
    let (text, summary) = Lines { port: open()?, bits: SUMMARY_BITS, read: 0 }.first()?;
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
