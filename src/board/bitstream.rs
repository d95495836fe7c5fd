//! From a core to a bitstream.

use std::time::Duration;

use super::divider::{BUFFER_MODULE, clock_rates};
use super::monitor::check_self_test_length;
use super::top::{Rate, Top};
use crate::catalogue::Core;
use crate::error::{Error, Result, fail};
use crate::flow::{NO_SEED_ENDED, Report, Workspace};
use crate::progress::during;
use crate::target::Board;
use crate::verilog::Netlist;

/// Placement is random, so a design that misses timing gets this many tries, if it comes this near.
const SEEDS: u32 = 3;
const WITHIN_LUCK: f64 = 0.7;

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
    /// nextpnr's estimate, and the clock that the design runs on.
    pub mhz: f64,
    pub clock_mhz: u32,
}

/// Builds on the fastest clock that the design meets, from the board's own down.
/// `left_out` is told of each seed that nextpnr does not finish in time.
pub(crate) fn build(core: &Core, settings: Settings, left_out: impl Fn(u32)) -> Result<Built> {
    if settings.self_test {
        check_self_test_length(core)?;
    }
    let (mut reached, mut slowest) = (f64::INFINITY, 0);
    for clock_mhz in clock_rates(&settings.board) {
        if f64::from(clock_mhz) <= reached {
            match build_at(core, settings, clock_mhz, &left_out)? {
                Ok(built) => return Ok(built),
                Err(best) => reached = best,
            }
        }
        slowest = clock_mhz;
    }
    fail!(
        "the design misses timing: nextpnr estimates {reached:.1} MHz, and the slowest clock that keeps 1 Mbaud is {slowest} MHz. Give fewer digits or a faster algorithm"
    )
}

/// If the design misses this clock, the inner error is the best that it reached.
fn build_at(
    core: &Core,
    Settings { board, rate, self_test, patience }: Settings,
    clock_mhz: u32,
    left_out: impl Fn(u32),
) -> Result<std::result::Result<Built, f64>> {
    let (top, device) = (Top::new(core, &board, clock_mhz, rate, self_test)?, board.device);
    let (yosys, (packer, packing)) = (device.yosys()?, device.packer);
    packer.find()?;
    let (workspace, button) = (Workspace::new()?, if board.button_low { "rst_n" } else { "rst" });
    let netlist = Netlist::new(&top, "top", &|port| port.replace("restart", button));
    workspace.write("top.v", netlist.tuned(core.device.tuning).text())?;
    workspace.write("pins", board.pins)?;
    let mut script = "read_verilog top.v".to_string();
    if let Some(cell) = device.clock_buffer.filter(|_| clock_mhz < board.mhz()) {
        workspace.write(
            "buffer.v",
            format!("module {BUFFER_MODULE} (input slow, output buffered); {cell} endmodule\n"),
        )?;
        script += "; read_verilog -overwrite buffer.v";
    }
    script += &format!("; {} -top top -json top.json", device.synthesis);
    during("synthesising", || workspace.run(yosys, &["-q", "-p", &script]))?;

    let design = [&["--json", "top.json"], device.pins_flags].concat();
    let size = Report::packed(device, &workspace, &design)?;
    let (mut best, frequency) = (None, clock_mhz.to_string());
    let arguments = [&design, device.routed_flags, &["--freq", &frequency]].concat();
    for seed in 1..=SEEDS {
        let place = || size.place(0, &workspace, seed, patience, &arguments);
        let Some(report) =
            during(&format!("placing and routing for {clock_mhz} MHz, with seed {seed}"), place)?
        else {
            left_out(seed);
            continue;
        };
        // Only the divider is on the board's clock then, and it is the faster of the two.
        let [mhz, fastest] = report.mhz()?;
        if mhz >= clock_mhz.into() && fastest >= board.mhz().into() {
            workspace.run(packer, &[packing, &[board.bitstream]].concat())?;
            let bitstream = workspace.read(board.bitstream)?;
            return Ok(Ok(Built { bitstream, logic_cells: report.logic_cells(0), mhz, clock_mhz }));
        }
        best = Some(mhz.max(best.unwrap_or(0.0)));
        if mhz < WITHIN_LUCK * f64::from(clock_mhz) {
            break;
        }
    }
    best.map(Err).ok_or(Error::Tool(NO_SEED_ENDED.into()))
}
