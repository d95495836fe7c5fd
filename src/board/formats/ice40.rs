//! iCE40 bitstreams, which Project IceStorm documents.
//!
//! A command's high four bits say what it is, and its low four how many bytes its argument has.

use crc::{CRC_16_IBM_3740, Crc};

use super::{Read, Reader, number, out_of_place};

const PREAMBLE: [u8; 4] = [0x7e, 0xaa, 0x99, 0x7e];
const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);
const BANKS: usize = 4;

pub(super) fn read(bytes: &[u8]) -> Option<Read<u32>> {
    Some(Reader::after(PREAMBLE, bytes)?.and_then(commands))
}

fn commands(mut reader: Reader) -> Read<u32> {
    let (mut width, mut height, mut bank) = (0, 0, 0);
    let (mut summed_from, mut checked, mut sizes) = (None, false, [None; BANKS]);
    loop {
        let (at, command) = (reader.at, reader.take(1)?[0]);
        let argument = number(reader.take(usize::from(command & 15))?);
        match (command, argument, summed_from) {
            (0x51, 0..=2, _) => {}
            (0x01, 5, None) => summed_from = Some(reader.at),
            (0x01, 6, _) if checked && !sizes.contains(&None) => {
                return reader.end(&[0]).map(|()| sizes[0].unwrap_or(0));
            }
            (0x11, ..BANKS, Some(_)) => bank = argument,
            (0x62, _, Some(_)) => width = argument + 1,
            (0x72, _, Some(_)) => height = argument,
            (0x82 | 0x92, _, Some(_)) => {}
            // Configuration memory, or block RAM, and two bytes of padding.
            (0x01, 1 | 3, Some(_)) => {
                reader.take(width * height / 8 + 2)?;
                if argument == 1 && height > 0 {
                    sizes[bank] = Some((width << 16 | height) as u32);
                }
            }
            (0x22, _, Some(from)) if CRC.checksum(&reader.bytes[from..reader.at]) == 0 => {}
            (0x22, _, Some(_)) => return Err("its CRC is wrong".into()),
            _ => return Err(out_of_place(at)),
        }
        checked = command == 0x22;
    }
}
