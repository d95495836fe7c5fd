//! Loading a bitstream into the board's flash memory.
//!
//! Both programmers can end with status 0 after a failure, so only what they print counts: that
//! the flash was read back and matched, and that the chip then raised CDONE.

use super::formats::ice40;
use crate::error::{Error, Result, fail};
use crate::flow::{Workspace, last_lines};
use crate::progress::during;
use crate::target::{Board, Tool};

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Programmer {
    /// From Project IceStorm
    Iceprog,
    /// With its generic iCE40 board
    #[value(name = "openFPGALoader")]
    OpenFpgaLoader,
}

const NO_BOARD: &str = "Check that the board is plugged in, with a cable that carries data, and that no other program is using it";

/// What a programmer has vouched for.
struct Signs {
    verified: bool,
    started: bool,
}

impl Signs {
    /// It reports `cdone` several times, and only the report after the reset counts.
    fn of_iceprog(log: &str) -> Self {
        let after = log.split_once("VERIFY OK").map(|(_, after)| after);
        let cdone = after.and_then(|after| after.rsplit_once("cdone:")).map(|(_, level)| level);
        Self { verified: after.is_some(), started: cdone.is_some_and(|level| opens(level, "high")) }
    }

    /// Each stage ends with "Done" or "Fail", in capitals that vary with the version.
    fn of_open_fpga_loader(log: &str) -> Self {
        let log = log.to_lowercase();
        let after = log.split_once("verifying write").map_or("", |(_, after)| after);
        let (reading, cdone) = after.split_once("wait for cdone").unwrap_or((after, ""));
        Self {
            verified: reading.lines().any(|line| opens(line, "done")) && !reading.contains("fail"),
            started: opens(cdone, "done") && !cdone.contains("fail"),
        }
    }
}

fn opens(text: &str, word: &str) -> bool {
    text.trim_start_matches(':').split_whitespace().next() == Some(word)
}

/// Uses `programmer`, or else whichever is installed.
pub(crate) fn flash(bitstream: &[u8], board: &Board, programmer: Option<Programmer>) -> Result<()> {
    ice40::check(bitstream)?;
    let fallback = Tool::ICEPROG.find().is_err() && Tool::OPENFPGALOADER.find().is_ok();
    let usual = if fallback { Programmer::OpenFpgaLoader } else { Programmer::Iceprog };
    let (tool, arguments, signs): (_, &[&str], fn(&str) -> Signs) =
        match programmer.unwrap_or(usual) {
            Programmer::Iceprog => (Tool::ICEPROG, &[board.bitstream], Signs::of_iceprog),
            Programmer::OpenFpgaLoader => (
                Tool::OPENFPGALOADER,
                &["-b", board.loader_name, "-f", "--verify", board.bitstream],
                Signs::of_open_fpga_loader,
            ),
        };
    tool.find()?;
    let workspace = Workspace::new()?;
    workspace.write(board.bitstream, bitstream)?;
    let log = during(&format!("loading the board with {}", tool.name()), || {
        workspace.run(tool, arguments)
    })
    .map_err(|error| explain(error, board))?;
    let fault = match signs(&log) {
        Signs { verified: true, started: true } => return Ok(()),
        Signs { verified: false, .. } => {
            "did not report that the flash holds the bitstream. Try again with another cable or \
             port and no hub; if it fails again, the flash may be write-protected or worn"
        }
        Signs { started: false, .. } => {
            "wrote the flash, but did not see CDONE rise, so the FPGA has not started. Check that \
             the bitstream is for this board's chip, then unplug the board and try again"
        }
    };
    fail!("{} {fault}. Its last lines:\n  {}", tool.name(), last_lines(&log))
}

/// Adds the likely mend to a programmer's own failure.
fn explain(error: Error, Board { adapter, .. }: &Board) -> Error {
    let [vendor, product] = [adapter.vendor, adapter.product].map(|id| format!("{id:04x}"));
    let allow = format!(
        "Allow access to USB device {vendor}:{product} with a udev rule such as \
         ATTRS{{idVendor}}==\"{vendor}\", ATTRS{{idProduct}}==\"{product}\", MODE=\"0660\", \
         TAG+=\"uaccess\", then plug the board in again"
    );
    let said = error.to_string().to_lowercase();
    let says = |signs: &[&str]| signs.iter().any(|sign| said.contains(sign));
    // iceprog says that it cannot find a board that it may not open, so both mends are given.
    Error::Tool(if says(&["permission", "access denied", "usb_open() failed"]) {
        format!("{error}\n{allow}")
    } else if says(&["found difference", "verification failed"]) {
        format!("{error}\nTry again with another cable or port and no hub")
    } else {
        format!("{error}\n{NO_BOARD}.\nIf it is, permission may be missing. {allow}")
    })
}
