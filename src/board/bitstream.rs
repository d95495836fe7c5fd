//! From a core to a bitstream.

use std::time::Duration;

use super::monitor::check_self_test_length;
use super::top::{Rate, Top};
use crate::catalogue::Core;
use crate::error::{Error, Result, fail};
use crate::flow::{NO_SEED_ENDED, Report, Workspace};
use crate::progress::during;
use crate::target::{Board, Tool};
use crate::verilog::Netlist;

/// Placement is random, so a design that misses timing gets this many tries.
const SEEDS: u32 = 3;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub board: Board,
    pub rate: Rate,
    pub self_test: bool,
    /// For each seed.
    pub patience: Option<Duration>,
}

pub(crate) struct Built {
    pub bitstream: Vec<u8>,
    pub logic_cells: usize,
    pub mhz: f64,
}

/// `left_out` is told of each seed that nextpnr does not finish in time.
pub(crate) fn build(core: &Core, settings: Settings, left_out: impl Fn(u32)) -> Result<Built> {
    if settings.self_test {
        check_self_test_length(core)?;
    }
    let (board, device) = (&settings.board, settings.board.device);
    let top = Top::new(core, board, settings.rate, settings.self_test)?;
    Tool::YOSYS.find().and(device.router.find()).and(device.packer.0.find())?;
    let (workspace, target) = (Workspace::new()?, board.mhz());
    workspace.write("top.v", Netlist::new(&top, "top", &str::to_string).text())?;
    workspace.write("pins", board.pins)?;
    let script = format!("read_verilog top.v; {} -top top -json top.json", device.synthesis);
    during("synthesising", || workspace.run(Tool::YOSYS, &["-q", "-p", &script]))?;
    let design = [&["--json", "top.json"], device.pins_flags].concat();
    let size = Report::packed(device, &workspace, &design)?;
    let (mut best, frequency) = (0f64, target.to_string());
    let arguments = [&design, device.routed_flags, &["--freq", &frequency]].concat();
    for seed in 1..=SEEDS {
        let place = || size.place(0, &workspace, seed, settings.patience, &arguments);
        let Some(report) = during(&format!("placing and routing, with seed {seed}"), place)? else {
            left_out(seed);
            continue;
        };
        best = best.max(report.mhz()?[0]);
        if best >= target.into() {
            workspace.run(device.packer.0, &[device.packer.1, &[board.bitstream]].concat())?;
            return Ok(Built {
                bitstream: workspace.read(board.bitstream)?,
                logic_cells: report.logic_cells(0),
                mhz: best,
            });
        }
    }
    if best == 0.0 {
        return Err(Error::Tool(NO_SEED_ENDED.into()));
    }
    fail!(
        "the design misses timing: nextpnr estimates {best:.1} MHz, and the board runs at {target} MHz. Give fewer digits or a faster algorithm"
    )
}
