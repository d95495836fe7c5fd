//! ECP5 bitstreams as `ecppack` writes them, uncompressed. Project Trellis documents the format.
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
            [0x82, 0x91, ..] => {
                let Some(&(_, frames, length)) =
                    DIES.iter().find(|die| die.0 == identity & 0xfff_ffff)
                else {
                    return Ok(identity as u32);
                };
                filled = number(&command[2..]) == frames;
                (0..frames)
                    .try_for_each(|_| file.check(length).and_then(|()| file.take(1).map(drop)))?;
            }
            [0xc2, 0x80, 0, 0] => file.check(4)?,
            [0x5e, 0, 0, 0] if filled && checked => {
                return file.reader.end(&[0xff; 4]).map(|()| identity as u32);
            }
            _ => return Err(out_of_place(at)),
        }
        checked = command[0] == 0xc2;
    }
}
