//! Loading a bitstream into the board's flash memory.

use crate::error::{Error, Result, refuse};
use crate::flow::{Tool, Workspace};

/// Every iCE40 bitstream has this near its start.
const PREAMBLE: [u8; 4] = [0x7e, 0xaa, 0x99, 0x7e];

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Programmer {
    /// From Project IceStorm
    Iceprog,
    /// With its generic iCE40 board
    #[value(name = "openFPGALoader")]
    OpenFpgaLoader,
}

const NO_PERMISSION: &str = "Allow access to USB device 0403:6010 with a udev rule such as \
    ATTRS{idVendor}==\"0403\", ATTRS{idProduct}==\"6010\", MODE=\"0660\", TAG+=\"uaccess\", then plug the board in again";
const NO_BOARD: &str = "Check that the board is plugged in, with a cable that carries data, and that no other program is using it";

/// Uses `programmer`, or else whichever is installed.
pub(crate) fn flash(bitstream: &[u8], programmer: Option<Programmer>) -> Result<()> {
    if !bitstream.windows(PREAMBLE.len()).take(1024).any(|window| window == PREAMBLE) {
        refuse!(
            "this is not an iCE40 bitstream: give the top.bin that `loopless bitstream` writes"
        );
    }
    let fallback = Tool::ICEPROG.find().is_err() && Tool::OPENFPGALOADER.find().is_ok();
    let (tool, arguments): (_, &[&str]) = match programmer.unwrap_or(if fallback {
        Programmer::OpenFpgaLoader
    } else {
        Programmer::Iceprog
    }) {
        Programmer::Iceprog => (Tool::ICEPROG, &["top.bin"]),
        Programmer::OpenFpgaLoader => {
            (Tool::OPENFPGALOADER, &["-b", "ice40_generic", "-f", "--verify", "top.bin"])
        }
    };
    tool.find()?;
    let workspace = Workspace::new()?;
    workspace.write("top.bin", bitstream)?;
    workspace.run(tool, arguments).map(drop).map_err(|error| {
        let said = error.to_string().to_lowercase();
        // iceprog says that it cannot find a board that it may not open, so both mends are given.
        let denied = ["permission", "access denied", "usb_open() failed"]
            .iter()
            .any(|sign| said.contains(sign));
        Error::Tool(if denied {
            format!("{error}\n{NO_PERMISSION}")
        } else {
            format!("{error}\n{NO_BOARD}.\nIf it is, permission may be missing. {NO_PERMISSION}")
        })
    })
}
