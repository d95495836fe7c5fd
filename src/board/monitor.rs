//! Reading the board's lines, and checking them against the model.

use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::time::Duration;

use num_bigint::BigUint;
use serialport::SerialPortType;

use super::serial::BAUD;
use super::summary::{SUMMARY_BITS, crc_of};
use crate::circuit::Core;
use crate::circuit::parts::Vector;
use crate::code::small;
use crate::error::{Error, Result, fail, refuse};
use crate::sim::{Beats, Run};

/// About 11 minutes of the board's time.
const LONGEST_SELF_TEST: u64 = 1 << 36;
const FTDI_2232: (u16, u16) = (0x0403, 0x6010);

/// The serial ports that may be a board, the likeliest first.
pub(crate) fn likely_ports() -> Vec<String> {
    let describe = |port: serialport::SerialPortInfo| match port.port_type {
        SerialPortType::UsbPort(usb) if (usb.vid, usb.pid) == FTDI_2232 => {
            Some((0, format!("{}  FTDI FT2232", port.port_name)))
        }
        SerialPortType::UsbPort(usb) => {
            Some((1, format!("{}  {}", port.port_name, usb.product.unwrap_or_default())))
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
    /// The next line as it came, and its number if it is well formed. The first line may have
    /// lost its beginning, and is then passed over.
    fn next(&mut self) -> Result<(String, Option<Vector>)> {
        let (digits, mut line) = (self.bits.div_ceil(4), vec![]);
        match (&mut self.port).take(digits as u64 + 2).read_until(b'\n', &mut line) {
            Ok(_) if line.ends_with(b"\n") || line.len() == digits + 2 => {}
            _ if self.read == 0 && line.is_empty() => fail!(
                "no bytes came. Check that the port is the board's second one and the bitstream is loaded; \
                 if the code has ended, press the board's button"
            ),
            _ => fail!(
                "the bytes stopped after {} lines. Check the cable, and that the code is the board's",
                self.read
            ),
        }
        self.read += 1;
        if self.read == 1 && line.len() < digits + 2 {
            return self.next();
        }
        let hex = line.strip_suffix(b"\r\n").filter(|hex| {
            hex.len() == digits && hex.iter().all(|c| b"0123456789abcdef".contains(c))
        });
        let number = hex
            .and_then(|hex| BigUint::parse_bytes(hex, 16))
            .filter(|number| number.bits() <= self.bits as u64);
        Ok((
            line.trim_ascii_end().escape_ascii().to_string(),
            number.map(|number| Vector::from_big(self.bits, &number)),
        ))
    }
}

/// Checks words until the core's last, or `most` of them, and returns how many were right.
/// `report` is told of each place where the stream is joined.
pub(crate) fn check_words(
    core: &Core,
    port: impl BufRead,
    most: Option<u64>,
    mut report: impl FnMut(&BigUint),
) -> Result<u64> {
    let (code, whole) = (&core.code, Run::of_lane(core, 0));
    let mut lines = Lines { port, bits: core.word_bits(), read: 0 };
    let (text, word) = lines.next()?;
    let rank = word.and_then(|word| {
        code.rank(&word.unpack(code.digits(), code.digit_bits(), code.is_signed())).ok()
    });
    let end = &whole.rank + &whole.words;
    let Some(mut rank) = rank.filter(|rank| (&whole.rank..&end).contains(&rank)) else {
        fail!(
            "the first whole line, \"{text}\", is not a word of this core. Check that the code and shape are the board's"
        )
    };
    report(&rank);
    let first = core.encoding.pack(&code.order().unrank(&whole.rank));
    let (mut beats, mut right) =
        (Beats::new(core, &Run { rank: rank.clone(), words: end - &rank, ..whole.clone() }), 1);
    while !beats.now.last && most.is_none_or(|most| right < most) {
        beats.advance();
        rank += 1u8;
        let ((text, word), expected) = (lines.next()?, core.encoding.pack(&beats.now.word));
        if word.as_ref() == Some(&first) {
            (beats, rank) = (Beats::new(core, &whole), whole.rank.clone());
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
    let (text, summary) = Lines { port: open()?, bits: SUMMARY_BITS, read: 0 }.next()?;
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
