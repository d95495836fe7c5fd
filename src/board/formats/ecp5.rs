//! ECP5 bitstreams as `ecppack` writes them, compressed or not. Project Trellis documents the format.
//!
//! A command is one byte and three of parameters. Each CRC covers all since the one before, except
//! for the bytes of FF that may stand between commands.

use crc::{CRC_16_UMTS, Crc, Digest};

use super::{Read, Reader, number, out_of_place};

const PREAMBLE: [u8; 4] = [0xff, 0xff, 0xbd, 0xb3];
static CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_UMTS);
/// For each die: the low bits of its identity, its frames, and the bytes of each.
const DIES: [(usize, usize, usize); 3] =
    [(0x111_1043, 7562, 74), (0x111_2043, 9470, 106), (0x111_3043, 13_294, 142)];

pub(super) fn read(bytes: &[u8]) -> Option<Read<u32>> {
    Some(
        Reader::after(PREAMBLE, bytes)?
            .and_then(|reader| commands(Summed { reader, sum: CRC.digest() })),
    )
}

struct Summed<'a> {
    reader: Reader<'a>,
    sum: Digest<'static, u16>,
}

impl<'a> Summed<'a> {
    fn take(&mut self, length: usize) -> Read<&'a [u8]> {
        self.reader.take(length).inspect(|bytes| self.sum.update(bytes))
    }

    /// Takes the code for `length` bytes. A 0 stands for a byte of zeros, 10 and four more bits for
    /// one from a dictionary, and 11 and eight more for any. The code is padded to whole bytes.
    fn take_compressed(&mut self, length: usize) -> Read<()> {
        let (mut byte, mut left) = (0, 0);
        let mut bit = || -> Read<bool> {
            if left == 0 {
                (byte, left) = (self.take(1)?[0], 8);
            }
            left -= 1;
            Ok(byte >> left & 1 == 1)
        };
        for _ in 0..length {
            if bit()? {
                let more = if bit()? { 8 } else { 4 };
                (0..more).try_for_each(|_| bit().map(drop))?;
            }
        }
        Ok(())
    }

    /// Takes so many bytes and the CRC after them.
    fn check(&mut self, length: usize) -> Read<()> {
        self.take(length + 2)?;
        match std::mem::replace(&mut self.sum, CRC.digest()).finalize() {
            0 => Ok(()),
            _ => Err(format!("the CRC before byte {} is wrong", self.reader.at)),
        }
    }
}

fn commands(mut file: Summed) -> Read<u32> {
    let (mut identity, mut filled, mut checked) = (0, false, false);
    loop {
        let at = file.reader.at;
        if file.reader.bytes.get(at) == Some(&0xff) {
            file.reader.at += 1;
            continue;
        }
        let command = file.take(4)?;
        match *command {
            [0x3b, 0, 0, 0] if identity == 0 => file.sum = CRC.digest(),
            [0xe2, 0, 0, 0] => identity = number(file.take(4)?),
            [0x22, 0, 0, 0] => drop(file.take(4)?),
            [0x46, 0, 0, 0] => {}
            // The flash's read mode, which no CRC covers.
            [0x79, 0x49 | 0x51 | 0x59, 0, 0] if identity == 0 => {}
            // The dictionary for compressed frames.
            [0x02, 0, 0, 0] => drop(file.take(8)?),
            // The address of a block RAM, and its rows of 72 bits.
            [0xf6, 0, 0, 0] => drop(file.take(4)?),
            [0xb2, 0xd0, ..] => file.check(9 * number(&command[2..]))?,
            [0x82 | 0xb8, 0x91, ..] => {
                let Some(&(_, frames, length)) =
                    DIES.iter().find(|die| die.0 == identity & 0xfff_ffff)
                else {
                    return Ok(identity as u32);
                };
                filled = number(&command[2..]) == frames;
                for _ in 0..frames {
                    match command[0] {
                        0x82 => drop(file.take(length)?),
                        _ => file.take_compressed(length.next_multiple_of(8))?,
                    }
                    file.check(0)?;
                    file.take(1)?;
                }
            }
            [0xc2, 0x80, 0, 0] => file.check(4)?,
            [0x5e, 0, 0, 0] if filled && checked => {
                return file.reader.end(&[0xff; 4]).map(|()| identity as u32);
            }
            _ => return Err(out_of_place(at)),
        }
        checked = matches!(command[0], 0xc2 | 0xb2);
    }
}
