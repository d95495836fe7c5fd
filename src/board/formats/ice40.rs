//! Reading an iCE40 bitstream to its end, so that a damaged one never reaches a board.
//!
//! After an optional comment and a preamble come commands. A command's high four bits say what it
//! is, and its low four how many bytes its argument has. Project IceStorm documents them.

use crc::{CRC_16_IBM_3740, Crc};

use crate::error::{Result, refuse};

const PREAMBLE: [u8; 4] = [0x7e, 0xaa, 0x99, 0x7e];
const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);
const BANKS: usize = 4;

type Read<T> = std::result::Result<T, String>;

/// Refuses anything but a whole bitstream whose CRC covers all its data and is right.
pub fn check(bytes: &[u8]) -> Result<()> {
    let Some(start) = bytes.windows(PREAMBLE.len()).take(1024).position(|found| found == PREAMBLE)
    else {
        refuse!("this is not an iCE40 bitstream: give the top.bin that `loopless bitstream` writes")
    };
    let mut reader = Reader { bytes, at: start + PREAMBLE.len() };
    if let Err(fault) = comment(&bytes[..start]).and_then(|()| reader.commands()) {
        refuse!(
            "the bitstream is damaged: {fault}. Copy it again, or make it with `loopless bitstream`"
        );
    }
    Ok(())
}

/// Text between FF 00 and 00 FF. Lattice's tools may put the second pair a little early.
fn comment(bytes: &[u8]) -> Read<()> {
    match bytes {
        [] => Ok(()),
        [0xff, 0, rest @ ..] if rest.windows(2).any(|pair| pair == [0, 0xff]) => Ok(()),
        _ => Err("what comes before its preamble is no comment".into()),
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    fn take(&mut self, length: usize) -> Read<&[u8]> {
        let taken = self.bytes[self.at..].get(..length);
        self.at += length;
        taken.ok_or_else(|| format!("it is cut short, at {} bytes", self.bytes.len()))
    }

    fn commands(&mut self) -> Read<()> {
        let (mut width, mut height, mut bank) = (0, 0, 0);
        let (mut summed_from, mut checked, mut filled) = (None, false, [false; BANKS]);
        loop {
            let (at, command) = (self.at, self.take(1)?[0]);
            let bytes = self.take(usize::from(command & 15))?.iter();
            let argument = bytes.fold(0usize, |high, &low| high << 8 | usize::from(low));
            match (command, argument, summed_from) {
                (0x51, 0..=2, _) => {}
                (0x01, 5, None) => summed_from = Some(self.at),
                (0x01, 6, _) if checked && filled == [true; BANKS] => return self.padding(),
                (0x11, ..BANKS, Some(_)) => bank = argument,
                (0x62, _, Some(_)) => width = argument + 1,
                (0x72, _, Some(_)) => height = argument,
                (0x82 | 0x92, _, Some(_)) => {}
                // Configuration memory, or block RAM, and two bytes of padding.
                (0x01, 1 | 3, Some(_)) => {
                    self.take(width * height / 8 + 2)?;
                    filled[bank] |= argument == 1 && height > 0;
                }
                (0x22, _, Some(from)) if CRC.checksum(&self.bytes[from..self.at]) == 0 => {}
                (0x22, _, Some(_)) => return Err("its CRC is wrong".into()),
                _ => return Err(format!("the command at byte {at} is unknown or out of place")),
            }
            checked = command == 0x22;
        }
    }

    /// The chip needs some clocks after the wake-up command. A copy of a flash goes on with FF.
    fn padding(&mut self) -> Read<()> {
        let is_clean = self.take(1)? == [0]
            && self.bytes[self.at..].iter().all(|byte| [0, 0xff].contains(byte));
        if is_clean { Ok(()) } else { Err("there is more after its last command".into()) }
    }
}
