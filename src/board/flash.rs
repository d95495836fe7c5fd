//! Loading a bitstream into the board's flash memory.
//!
//! Both programmers can end with status 0 after a failure, so only what they print counts: that
//! the flash was read back and matched, and that the chip then started from it. A Gowin chip's flash
//! cannot be read back, so there the chip has to report the bitstream's checksum after it restarts.

use crate::error::{Error, Result, fail, refuse};
use crate::flow::{Workspace, last_lines};
use crate::progress::during;
use crate::target::{Board, Family, Tool};

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Programmer {
    /// From Project IceStorm, for iCE40 boards
    Iceprog,
    /// For any board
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
    fn of_open_fpga_loader(log: &str, restart: &str) -> Self {
        let log = log.to_lowercase();
        let after = log.split_once("verifying write").map_or("", |(_, after)| after);
        let (reading, restart) = after.split_once(restart).unwrap_or((after, ""));
        Self {
            verified: reading.lines().any(|line| opens(line, "done")) && !reading.contains("fail"),
            started: opens(restart, "done")
                && !restart.contains("fail")
                && !restart.contains("blank"),
        }
    }

    fn of_gowin_driver(log: &str) -> Self {
        let log = log.to_lowercase();
        let after = log.split_once("write flash").map_or("", |(_, after)| after);
        let (writing, check) = after.split_once("crc check").unwrap_or((after, ""));
        Self {
            verified: writing.lines().any(|line| opens(line, "done")) && !writing.contains("fail"),
            started: opens(check, "success") && !check.contains("fail"),
        }
    }
}

fn opens(text: &str, word: &str) -> bool {
    text.trim_start_matches(':').split_whitespace().next() == Some(word)
}

impl Programmer {
    /// `given`, or else whichever is installed and can load the board.
    pub fn choose(given: Option<Self>, board: &Board) -> Result<Self> {
        let is_ice40 = board.device.family == Family::Ice40;
        let is_alone = || Tool::ICEPROG.find().is_err() && Tool::OPENFPGALOADER.find().is_ok();
        match given {
            Some(Self::Iceprog) if !is_ice40 => {
                refuse!("iceprog cannot load the {}: drop --programmer", board.device)
            }
            Some(given) => Ok(given),
            None if is_ice40 && !is_alone() => Ok(Self::Iceprog),
            None => Ok(Self::OpenFpgaLoader),
        }
    }
}

/// For a bitstream that [`board_for`](super::board_for) has passed.
pub(crate) fn flash(bitstream: &[u8], board: &Board, programmer: Programmer) -> Result<()> {
    let (family, loader) = (board.device.family, ["-b", board.loader_name, "-f"]);
    let (tool, flags) = match (programmer, family) {
        (Programmer::Iceprog, _) => (Tool::ICEPROG, vec![]),
        (_, Family::Gowin) => (Tool::OPENFPGALOADER, loader.into()),
        _ => (Tool::OPENFPGALOADER, [&loader[..], &["--verify"]].concat()),
    };
    tool.find()?;
    let workspace = Workspace::new()?;
    workspace.write(board.bitstream, bitstream)?;
    let log = during(&format!("loading the board with {}", tool.name()), || {
        workspace.run(tool, &[&flags[..], &[board.bitstream]].concat())
    })
    .map_err(|error| explain(error, board))?;
    let (signs, sign) = match (programmer, family) {
        (Programmer::Iceprog, _) => (Signs::of_iceprog(&log), "CDONE rise"),
        (_, Family::Ice40) => (Signs::of_open_fpga_loader(&log, "wait for cdone"), "CDONE rise"),
        (_, Family::Ecp5) => (Signs::of_open_fpga_loader(&log, "refresh"), "the refresh succeed"),
        (_, Family::Gowin) => (Signs::of_gowin_driver(&log), "the chip report its checksum"),
    };
    let fault = match signs {
        Signs { verified: true, started: true } => return Ok(()),
        Signs { verified: false, .. } => {
            "did not report that the flash holds the bitstream. Try again with another cable or \
             port and no hub; if it fails again, the flash may be write-protected or worn"
                .into()
        }
        Signs { started: false, .. } => format!(
            "wrote the flash, but did not see {sign}, so the FPGA has not started. Check that \
             the bitstream is for this board's chip, then unplug the board and try again"
        ),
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
    } else if says(&["mismatch between target"]) {
        format!(
            "{error}\nThe board has another chip: build the bitstream with the --board that names it"
        )
    } else if says(&["found difference", "verification failed"]) {
        format!("{error}\nTry again with another cable or port and no hub")
    } else {
        format!("{error}\n{NO_BOARD}.\nIf it is, permission may be missing. {allow}")
    })
}
