//! The size and clock rate of a design on an iCE40 HX8K. `docs/performance.md` has the method.

use std::collections::HashMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Tool, Workspace};
use crate::circuit::Core;
use crate::error::{Error, Result, fail};

const NEXTPNR_DEVICE: [&str; 4] = ["--hx8k", "--package", "cb132", "-q"];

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
}

/// What nextpnr's `--report` writes.
#[derive(Deserialize)]
pub(crate) struct Report {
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
    /// Runs nextpnr with these arguments, and a report called `name`.
    pub fn of(workspace: &Workspace, name: &str, arguments: &[&str]) -> Result<Self> {
        workspace
            .run(Tool::NEXTPNR, &[&NEXTPNR_DEVICE, arguments, &["--report", name]].concat())?;
        serde_json::from_slice(&workspace.read(name)?)
            .map_err(|error| Error::Tool(format!("cannot read nextpnr's report: {error}")))
    }

    fn used(&self, kind: &str) -> usize {
        self.utilization.get(kind).map_or(0, |usage| usage.used)
    }

    pub fn logic_cells(&self) -> usize {
        self.used("ICESTORM_LC")
    }

    /// Places and routes the logic that this report packed, with `extra` more cells.
    /// If there is no room, the error has the figures.
    pub fn place(
        &self,
        extra: usize,
        workspace: &Workspace,
        name: &str,
        arguments: &[&str],
    ) -> Result<Self> {
        let needed = self.logic_cells() + extra;
        let available = self.utilization.get("ICESTORM_LC").map_or(0, |usage| usage.available);
        match (needed <= available).then(|| Self::of(workspace, name, arguments)) {
            // Cells share clock enables in groups of eight, so the device fills up before its last cell.
            Some(Err(Error::Tool(message)))
                if message.contains("Unable to find legal placement") => {}
            Some(placed) => return placed,
            None => {}
        }
        fail!(
            "the design does not fit: nextpnr cannot place its {needed} logic cells in the HX8K's {available}. Give fewer or narrower digits"
        )
    }

    /// The slowest clock, to a tenth of a MHz.
    pub fn mhz(&self) -> Result<f64> {
        let slowest = self
            .fmax
            .values()
            .map(|rate| (rate.achieved * 10.0).round() / 10.0)
            .min_by(f64::total_cmp);
        slowest.ok_or(Error::Tool("nextpnr found no path between registers to time".into()))
    }
}

/// The design between registers, one for each bit of each port, and the number of those.
fn harness(design: &Design) -> (String, usize) {
    let (mut hooks, mut taken) = (vec![format!(".{}(clk)", design.ports[0].0)], [0, 0]);
    for (name, width, is_input) in &design.ports[1..] {
        let (side, next) =
            (if *is_input { "inputs" } else { "outputs" }, &mut taken[usize::from(*is_input)]);
        hooks.push(format!(".{name}({side}[{next}+:{width}])"));
        *next += width;
    }
    let text = include_str!("../../synth/harness.v")
        .replace("@INPUTS@", &taken[1].to_string())
        .replace("@OUTPUTS@", &taken[0].to_string())
        .replace("@PORTS@", &hooks.join(", "));
    (text, taken[0] + taken[1])
}

pub(crate) fn measure(design: &Design, seeds: u32) -> Result<Figures> {
    Tool::NEXTPNR.find()?;
    let (workspace, (harness, registers)) = (Workspace::new()?, harness(design));
    workspace.write("core.v", &design.verilog)?;
    workspace.write("harness.v", harness)?;
    let rename = if design.top == "measured" { "" } else { "; rename -top measured" };
    let read = format!("read_verilog -sv -defer core.v; hierarchy -top {}{rename}", design.top);
    let yosys =
        |script: &str| workspace.run(Tool::YOSYS, &["-q", "-p", &format!("{read}; {script}")]);
    let (alone, harnessed) = rayon::join(
        || yosys("synth_ice40 -top measured -json core.json"),
        || yosys("read_verilog harness.v; synth_ice40 -top harness -json harness.json"),
    );
    alone.and(harnessed)?;
    let size = Report::of(&workspace, "size.json", &["--json", "core.json", "--pack-only"])?;
    let place = |seed: u32| {
        let arguments = [
            "--json",
            "harness.json",
            "--seed",
            &seed.to_string(),
            "--freq",
            "400",
            "--timing-allow-fail",
        ];
        size.place(registers, &workspace, &format!("seed{seed}.json"), &arguments)?.mhz()
    };
    let mut rates = (1..=seeds).into_par_iter().map(place).collect::<Result<Vec<f64>>>()?;
    rates.sort_by(f64::total_cmp);
    let mhz = (rates[(rates.len() - 1) / 2] + rates[rates.len() / 2]) / 2.0;
    Ok(Figures {
        logic_cells: size.logic_cells(),
        block_rams: size.used("ICESTORM_RAM"),
        mhz,
        mhz_by_seed: rates,
    })
}
