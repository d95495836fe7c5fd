//! From a core to a bitstream.

use std::time::Duration;

use super::monitor::check_self_test_length;
use super::serial::CLOCK_HZ;
use super::top::{Rate, Top};
use crate::catalogue::Core;
use crate::error::{Error, Result, fail};
use crate::flow::{NO_SEED_ENDED, Report, Tool, Workspace};
use crate::verilog::Netlist;

/// Placement is random, so a design that misses timing gets this many tries.
const SEEDS: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Board {
    /// The first Alchitry Cu
    AlchitryCu,
    /// The Alchitry Cu V2, whose LEDs are on other pins
    AlchitryCuV2,
}

impl Board {
    pub fn pins(self) -> &'static str {
        match self {
            Self::AlchitryCu => include_str!("../../constraints/alchitry-cu.pcf"),
            Self::AlchitryCuV2 => include_str!("../../constraints/alchitry-cu-v2.pcf"),
        }
    }
}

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
    let top = Top::new(core, settings.rate, settings.self_test)?;
    Tool::YOSYS.find().and(Tool::NEXTPNR.find()).and(Tool::ICEPACK.find())?;
    let (workspace, target) = (Workspace::new()?, CLOCK_HZ / 1_000_000);
    workspace.write("top.v", Netlist::new(&top, "top", &str::to_string).text())?;
    workspace.write("top.pcf", settings.board.pins())?;
    workspace.run(
        Tool::YOSYS,
        &["-q", "-p", "read_verilog top.v; synth_ice40 -top top -json top.json"],
    )?;
    let design = ["--json", "top.json", "--pcf", "top.pcf"];
    let size = Report::packed(&workspace, &design)?;
    let (mut best, frequency) = (0f64, target.to_string());
    let arguments = [&design[..], &["--asc", "top.asc", "--freq", &frequency]].concat();
    for seed in 1..=SEEDS {
        let Some(report) = size.place(0, &workspace, seed, settings.patience, &arguments)? else {
            left_out(seed);
            continue;
        };
        best = best.max(report.mhz()?);
        if best >= target.into() {
            workspace.run(Tool::ICEPACK, &["top.asc", "top.bin"])?;
            return Ok(Built {
                bitstream: workspace.read("top.bin")?,
                logic_cells: report.logic_cells(),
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
