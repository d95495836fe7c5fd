//! Gowin's `.fs` files as `gowin_pack` writes them, compressed or not. Project Apicula documents the format.
//!
//! Each line is a command or a frame, in the characters 0 and 1. A frame ends with a CRC of all
//! since the one before, and six bytes of FF. A checksum follows the frames, and leaves out those of
//! block RAM, which come last.

use crc::{CRC_16_ARC, Crc};

use super::{Read, number};

const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_ARC);
const PREAMBLE: [&[u8]; 3] = [&[0xff; 20], &[0xff; 2], &[0xa5, 0xc3]];
const ENDING: [&[u8]; 4] = [&[0xff; 8], &[8, 0, 0, 0], &[0xff; 8], &[0xff; 2]];
/// A GW1N-9C has so many frames of logic, each of so many bits after its padding.
const LOGIC_FRAMES: usize = 712;
const FRAME_BITS: usize = 2836;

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

/// The sum of some bits, taken as numbers of 16.
fn sum<'a>(bits: impl Iterator<Item = &'a bool>) -> u16 {
    bits.zip((0..16).rev().cycle())
        .fold(0, |sum, (&bit, place)| sum.wrapping_add(u16::from(bit) << place))
}

/// The bits of a frame after its padding. In a compressed one, `keys` stand for 8, 4 and 2 bytes of zeros.
fn frame_bits(frame: &[u8], keys: &[u8]) -> Vec<bool> {
    let expand = |&byte: &u8| match keys.iter().position(|&key| key == byte) {
        Some(key) => std::iter::repeat_n(0, 8 >> key),
        None => std::iter::repeat_n(byte, 1),
    };
    let bytes = frame.iter().flat_map(expand);
    let mut bits: Vec<bool> =
        bytes.flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1 == 1)).collect();
    bits.split_off(bits.len().saturating_sub(FRAME_BITS))
}

fn commands(mut lines: Lines) -> Read<u32> {
    lines.expect(&PREAMBLE)?;
    let (mut identity, mut summed, mut is_compressed, mut keys) = (0, vec![], false, vec![]);
    let frames = loop {
        let line = lines.take()?;
        match &line[..] {
            // The address of the next image in the flash, which no CRC covers. It is 0, or FFF000
            // from Apicula before 0.20.
            [0xd2, 0, 0xff, 0xff, 0, 0, 0, 0] | [0xd2, 0, 0xff, 0xff, 0, 0xff, 0xf0, 0] => continue,
            [0x06, 0, 0, 0, rest @ ..] if rest.len() == 4 => identity = number(rest) as u32,
            [0x10, .., flags, _] => is_compressed = flags & 0x20 != 0,
            // A key of 0 after the first is one that is not used.
            [0x51, .., eight, four, two] if is_compressed => {
                keys = [*eight]
                    .into_iter()
                    .chain([*four, *two].into_iter().filter(|&key| key != 0))
                    .collect()
            }
            [0x51 | 0x0b | 0x12, ..] | [0x3b, 0x80, _, _] => {}
            _ => return Err(lines.out_of_place()),
        }
        summed.extend(&line);
        if line[0] == 0x3b {
            break number(&line[2..]);
        }
    };
    let mut logic = vec![];
    for frame in 0..frames {
        let bytes = lines.checked(&mut summed, 6)?;
        logic.extend((frame < LOGIC_FRAMES).then(|| frame_bits(&bytes, &keys)));
    }
    lines.checked(&mut summed, 0)?;
    // Some versions of Apicula, such as 0.12, sum only the whole bytes of each frame.
    let sums = [FRAME_BITS, FRAME_BITS / 8 * 8]
        .map(|bits| sum(logic.iter().flat_map(|frame| frame.iter().take(bits))));
    let stated = lines.take()?;
    let is_right = |sum: &u16| stated == [&[0x0a, 0, 0, 0, 0, 0][..], &sum.to_be_bytes()].concat();
    // Another chip's frames have other sizes, and the caller refuses those files anyway.
    let is_known = crate::target::BOARDS.iter().any(|board| board.device.identity == identity);
    if is_known && !sums.iter().any(is_right) {
        return Err(format!("the checksum in line {} is wrong", lines.at));
    }
    lines.expect(&ENDING)?;
    lines.rest.next().map_or(Ok(identity), |_| Err("there is more after its last command".into()))
}
