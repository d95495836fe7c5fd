//! Gowin's `.fs` files as `gowin_pack` writes them, uncompressed. Project Apicula documents the format.
//!
//! Each line is a command or a frame, in the characters 0 and 1. A frame ends with a CRC of all
//! since the one before, and six bytes of FF. A checksum of all the frames follows them.

use crc::{CRC_16_ARC, Crc};

use super::{Read, number};

const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_ARC);
const PREAMBLE: [&[u8]; 3] = [&[0xff; 20], &[0xff; 2], &[0xa5, 0xc3]];
/// The address of the next image in the flash, which no CRC covers.
const NO_NEXT_IMAGE: [u8; 8] = [0xd2, 0, 0xff, 0xff, 0, 0, 0, 0];
const ENDING: [&[u8]; 4] = [&[0xff; 8], &[8, 0, 0, 0], &[0xff; 8], &[0xff; 2]];
/// The bits at the start of each of a GW1N-9C's frames that the checksum leaves out.
const PADDING: usize = 4;

pub(super) fn read(file: &[u8]) -> Option<Read<u32>> {
    let lines = (1..).zip(file.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii));
    let lines: Vec<_> =
        lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(b"//")).collect();
    lines
        .first()?
        .1
        .starts_with(&[b'1'; 16])
        .then(|| commands(Lines { rest: lines.into_iter(), at: 0 }))
}

struct Lines<'a> {
    rest: std::vec::IntoIter<(usize, &'a [u8])>,
    at: usize,
}

impl Lines<'_> {
    fn take(&mut self) -> Read<Vec<u8>> {
        let (at, bits) =
            self.rest.next().ok_or(format!("it is cut short, after line {}", self.at))?;
        self.at = at;
        if !bits.len().is_multiple_of(8) || bits.iter().any(|bit| !b"01".contains(bit)) {
            return Err(format!("line {at} is not whole bytes in 0s and 1s"));
        }
        Ok(bits
            .chunks(8)
            .map(|bits| bits.iter().fold(0, |high, bit| high << 1 | bit & 1))
            .collect())
    }

    fn out_of_place(&self) -> String {
        format!("line {} is unknown or out of place", self.at)
    }

    fn expect(&mut self, lines: &[&[u8]]) -> Read<()> {
        lines.iter().try_for_each(|line| {
            if self.take()? == *line { Ok(()) } else { Err(self.out_of_place()) }
        })
    }

    /// Takes a line that has a CRC, and then `after` more bytes. Returns what comes before the CRC.
    fn checked(&mut self, summed: &mut Vec<u8>, after: usize) -> Read<Vec<u8>> {
        let mut line = self.take()?;
        let rest = line.split_off(line.len().saturating_sub(after));
        summed.extend(&line);
        if CRC.checksum(&std::mem::replace(summed, rest)) != 0 {
            return Err(format!("the CRC in line {} is wrong", self.at));
        }
        line.truncate(line.len().saturating_sub(2));
        Ok(line)
    }
}

fn commands(mut lines: Lines) -> Read<u32> {
    lines.expect(&PREAMBLE)?;
    let (mut identity, mut summed) = (0, vec![]);
    let frames = loop {
        let line = lines.take()?;
        summed.extend(if line == NO_NEXT_IMAGE { &[][..] } else { &line });
        match &line[..] {
            [0x06, 0, 0, 0, rest @ ..] if rest.len() == 4 => identity = number(rest) as u32,
            [0x3b, 0x80, count @ ..] if count.len() == 2 => break number(count),
            [0x10 | 0x51 | 0x0b | 0xd2 | 0x12, ..] => {}
            _ => return Err(lines.out_of_place()),
        }
    };
    let (mut checksum, mut bits) = (0u16, 0);
    for _ in 0..frames {
        let frame = lines.checked(&mut summed, 6)?;
        for bit in (PADDING..8 * frame.len()).map(|at| frame[at / 8] >> (7 - at % 8) & 1) {
            checksum = checksum.wrapping_add(u16::from(bit) << (15 - bits % 16));
            bits += 1;
        }
    }
    lines.checked(&mut summed, 0)?;
    let stated = lines.take()?;
    // Another chip's frames have other padding, and the caller refuses those files anyway.
    let is_known = crate::target::BOARDS.iter().any(|board| board.device.identity == identity);
    if is_known && stated != [&[0x0a, 0, 0, 0, 0, 0][..], &checksum.to_be_bytes()].concat() {
        return Err(format!("the checksum in line {} is wrong", lines.at));
    }
    lines.expect(&ENDING)?;
    lines.rest.next().map_or(Ok(identity), |_| Err("there is more after its last command".into()))
}
