//! The size and clock rate of a design on a chip. `docs/performance.md` has the method.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::tools::Workspace;
use crate::catalogue::Core;
use crate::error::{Error, Result, fail};
use crate::progress::Stage;
use crate::target::Device;

/// A Verilog module with one clock.
pub(crate) struct Design {
    pub verilog: String,
    /// What follows `hierarchy -top`: the module, and any `-chparam` options.
    pub top: String,
    /// Name, width, and whether it is an input. The clock comes first.
    pub ports: Vec<(String, usize, bool)>,
}

impl From<&Core> for Design {
    fn from(core: &Core) -> Self {
        let ports = core.ports().into_iter().map(|port| (port.name, port.width, port.is_input));
        Self { verilog: core.verilog(), top: core.name.clone(), ports: ports.collect() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Figures {
    pub logic_cells: usize,
    pub block_rams: usize,
    /// The median of `mhz_by_seed`.
    pub mhz: f64,
    /// In rising order.
    pub mhz_by_seed: Vec<f64>,
    /// The seeds that nextpnr did not finish in time, which the median leaves out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub seeds_left_out: Vec<u32>,
}

pub(crate) struct Report {
    device: &'static Device,
    written: Written,
}

/// What nextpnr's `--report` writes.
#[derive(Deserialize)]
struct Written {
    utilization: HashMap<String, Usage>,
    #[serde(default)]
    fmax: HashMap<String, Rate>,
}

#[derive(Deserialize)]
struct Usage {
    used: usize,
    available: usize,
}

#[derive(Deserialize)]
struct Rate {
    achieved: f64,
}

impl Report {
    /// Packs the design that `arguments` name, without placing it.
    pub fn packed(
        device: &'static Device,
        workspace: &Workspace,
        arguments: &[&str],
    ) -> Result<Self> {
        let options = ["-q", "--pack-only", "--report", "size.json"];
        workspace.run(device.router, &[device.router_flags, arguments, &options].concat())?;
        Self::read(device, workspace, "size.json")
    }

    fn read(device: &'static Device, workspace: &Workspace, name: &str) -> Result<Self> {
        serde_json::from_slice(&workspace.read(name)?)
            .map(|written| Self { device, written })
            .map_err(|error| Error::Tool(format!("cannot read nextpnr's report: {error}")))
    }

    fn used(&self, kind: &str) -> usize {
        self.written.utilization.get(kind).map_or(0, |usage| usage.used)
    }

    /// Where flip-flops are cells of their own, the larger of the two counts, less `foreign` flip-flops.
    pub fn logic_cells(&self, foreign: usize) -> usize {
        let registers = self.device.register_cell.map_or(0, |kind| self.used(kind));
        self.used(self.device.logic_cell).max(registers.saturating_sub(foreign))
    }

    /// Places and routes the logic that this report packed, with `extra` more cells. With some seeds
    /// the router never ends, which gives `None`. If there is no room, the error has the figures.
    pub fn place(
        &self,
        extra: usize,
        workspace: &Workspace,
        seed: u32,
        patience: Option<Duration>,
        arguments: &[&str],
    ) -> Result<Option<Self>> {
        let device = self.device;
        let usages = [device.logic_cell].into_iter().chain(device.register_cell);
        let fullest = usages
            .filter_map(|kind| self.written.utilization.get(kind))
            .max_by_key(|usage| 1000 * usage.used / usage.available.max(1));
        let (needed, available) =
            fullest.map_or((0, 0), |usage| (usage.used + extra, usage.available));
        let patience = patience.unwrap_or(Duration::from_millis(30_000 + 100 * needed as u64));
        let (seed, name) = (seed.to_string(), format!("seed{seed}.json"));
        let options = ["-q", "--seed", &seed, "--timing-allow-fail", "--report", &name];
        let run = || {
            let arguments = [device.router_flags, arguments, &options].concat();
            let ended =
                workspace.run_until(device.router, &arguments, Some(Instant::now() + patience))?;
            ended.map(|_| Self::read(device, workspace, &name)).transpose()
        };
        match (needed <= available).then(run) {
            // Cells share clock enables in groups of eight, so the device fills up before its last cell.
            Some(Err(Error::Tool(message)))
                if message.contains("Unable to find legal placement") => {}
            Some(placed) => return placed,
            None => {}
        }
        fail!(
            "the design does not fit: nextpnr cannot place its {needed} logic cells in the {}'s {available}. Give fewer or narrower digits",
            device.name
        )
    }

    /// The slowest clock and the fastest, to a tenth of a MHz.
    pub fn mhz(&self) -> Result<[f64; 2]> {
        let rates = self.written.fmax.values().map(|rate| (rate.achieved * 10.0).round() / 10.0);
        let both = rates.map(|rate| [rate; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        both.ok_or(Error::Tool("nextpnr found no path between registers to time".into()))
    }
}

/// The design between registers, one for each bit of each port, and the number of those.
fn harness(design: &Design, Device { flip_flop, .. }: &Device) -> (String, usize) {
    let (mut hooks, mut taken) = (vec![format!(".{}(clk)", design.ports[0].0)], [0, 0]);
    for (name, width, is_input) in &design.ports[1..] {
        let (side, next) =
            (if *is_input { "inputs" } else { "outputs" }, &mut taken[usize::from(*is_input)]);
        hooks.push(format!(".{name}({side}[{next}+:{width}])"));
        *next += width;
    }
    let text = include_str!("../../synth/harness.v")
        .replace("@FLIP_FLOP@", flip_flop.cell)
        .replace("@TIED@", flip_flop.tied)
        .replace("@C@", flip_flop.clock)
        .replace("@D@", flip_flop.input)
        .replace("@Q@", flip_flop.output)
        .replace("@INPUTS@", &taken[1].to_string())
        .replace("@OUTPUTS@", &taken[0].to_string())
        .replace("@PORTS@", &hooks.join(", "));
    (text, taken[0] + taken[1])
}

/// What to say when no seed has ended.
pub(crate) const NO_SEED_ENDED: &str =
    "nextpnr did not finish with any seed in the time allowed. Raise --time-limit";

/// `patience` is for each seed. By default it is 30 s, and 0.1 s for each logic cell.
pub(crate) fn measure(
    design: &Design,
    device: &'static Device,
    seeds: u32,
    patience: Option<Duration>,
) -> Result<Figures> {
    let yosys = device.yosys()?;
    let (workspace, (harness, registers)) = (Workspace::new()?, harness(design, device));
    workspace.write("core.v", &design.verilog)?;
    workspace.write("harness.v", harness)?;
    let rename = if design.top == "measured" { "" } else { "; rename -top measured" };
    let read = format!("read_verilog -sv -defer core.v; hierarchy -top {}{rename}", design.top);
    let synthesise = |more: &str, top: &str| {
        let script = format!("{read}; {more}{} -top {top} -json {top}.json", device.synthesis);
        workspace.run(yosys, &["-q", "-p", &script]).map(drop)
    };
    // An iCE40's cells are shared with the harness's flip-flops, so there the core is sized alone.
    let is_alone = device.register_cell.is_none();
    let stage = Stage::new("synthesising", None);
    let (alone, harnessed) = rayon::join(
        || if is_alone { synthesise("", "measured") } else { Ok(()) },
        || synthesise("read_verilog harness.v; ", "harness"),
    );
    alone.and(harnessed)?;
    let mut arguments = vec!["--json", "harness.json", "--freq", "400"];
    if let Some(pins) = device.harness_pins {
        workspace.write("pins", pins)?;
        arguments.extend(device.pins_flags);
    }
    let sized = if is_alone { &["--json", "measured.json"][..] } else { &arguments };
    let (size, extra) =
        (Report::packed(device, &workspace, sized)?, if is_alone { registers } else { 0 });
    drop(stage);
    let stage = Stage::new("placing and routing seeds", Some(seeds.into()));
    let place = |seed: u32| {
        size.place(extra, &workspace, seed, patience, &arguments).inspect(|_| stage.advance(1))
    };
    let placed = (1..=seeds).into_par_iter().map(place).collect::<Result<Vec<_>>>()?;
    let seeds_left_out = (1..=seeds).filter(|&seed| placed[seed as usize - 1].is_none()).collect();
    let rates = placed.iter().flatten().map(|report| Ok(report.mhz()?[0]));
    let mut rates = rates.collect::<Result<Vec<f64>>>()?;
    let first = placed.iter().flatten().next().ok_or(Error::Tool(NO_SEED_ENDED.into()))?;
    let size = if is_alone { &size } else { first };
    rates.sort_by(f64::total_cmp);
    let mhz = (rates[(rates.len() - 1) / 2] + rates[rates.len() / 2]) / 2.0;
    Ok(Figures {
        logic_cells: size.logic_cells(registers),
        block_rams: size.used(device.block_ram),
        mhz,
        mhz_by_seed: rates,
        seeds_left_out,
    })
}
