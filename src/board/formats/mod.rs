//! Reading a bitstream to its end, so that a damaged one, or one for another chip, never reaches a board.

mod ecp5;
mod gowin;
mod ice40;

use crate::error::{Result, refuse};
use crate::target::{BOARDS, Board, Family};

/// The error says what is wrong with the file.
type Read<T> = std::result::Result<T, String>;
/// The identity of the chip that a bitstream is for, or `None` if it is in another format.
type Format = fn(&[u8]) -> Option<Read<u32>>;

const FORMATS: [(Family, Format); 3] =
    [(Family::Ice40, ice40::read), (Family::Ecp5, ecp5::read), (Family::Gowin, gowin::read)];

/// `given`, or else the first board that has the bitstream's chip. Refuses anything but a whole
/// bitstream for that chip, whose CRCs cover all its data and are right.
pub(crate) fn board_for(bytes: &[u8], given: Option<Board>) -> Result<Board> {
    let (family, identity) = match FORMATS
        .iter()
        .find_map(|(family, read)| Some((*family, read(bytes)?)))
    {
        Some((family, Ok(identity))) => (family, identity),
        Some((_, Err(fault))) => {
            refuse!(
                "the bitstream is damaged: {fault}. Copy it again, or make it with `loopless bitstream`"
            )
        }
        None => refuse!(
            "this is not an iCE40, ECP5 or Gowin bitstream: give the file that `loopless bitstream` writes"
        ),
    };
    let fits = |board: &&Board| (board.device.family, board.device.identity) == (family, identity);
    match (given.iter().chain(BOARDS).find(fits), given) {
        (Some(found), Some(given)) if found.name != given.name => refuse!(
            "the bitstream is for the {}, and {} has the {}: make it again with `loopless bitstream --board {1}`",
            found.device,
            given.name,
            given.device
        ),
        (Some(found), _) => Ok(*found),
        (None, _) => refuse!(
            "the bitstream is for another {family} chip than those of the boards: make it with `loopless bitstream`"
        ),
    }
}

/// The commands of a Lattice bitstream.
struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    /// Just after `preamble`, if that comes soon. Only a comment, between FF 00 and 00 FF, may come
    /// before it. Lattice's tools may put the second pair a little early.
    fn after(preamble: [u8; 4], bytes: &'a [u8]) -> Option<Read<Self>> {
        let start = bytes.windows(preamble.len()).take(1024).position(|found| found == preamble)?;
        let is_comment = match &bytes[..start] {
            [0xff, 0, rest @ ..] => rest.windows(2).any(|pair| pair == [0, 0xff]),
            other => other.is_empty(),
        };
        let reader = is_comment.then_some(Self { bytes, at: start + preamble.len() });
        Some(reader.ok_or("what comes before its preamble is no comment".into()))
    }

    fn take(&mut self, length: usize) -> Read<&'a [u8]> {
        let taken = self.bytes[self.at..].get(..length);
        self.at += length;
        taken.ok_or_else(|| format!("it is cut short, at {} bytes", self.bytes.len()))
    }

    /// The chip needs these clocks after the last command. A copy of a flash goes on with FF.
    fn end(&mut self, padding: &[u8]) -> Read<()> {
        let is_clean = self.take(padding.len())? == padding
            && self.bytes[self.at..].iter().all(|byte| [padding[0], 0xff].contains(byte));
        if is_clean { Ok(()) } else { Err("there is more after its last command".into()) }
    }
}

fn number(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |high, &low| high << 8 | usize::from(low))
}

fn out_of_place(at: usize) -> String {
    format!("the command at byte {at} is unknown or out of place")
}
