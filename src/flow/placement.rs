//! Running nextpnr, and reading what it says of size and timing.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, Instant};

use serde::Deserialize;

use super::tools::Workspace;
use crate::error::{Error, Result, fail};
use crate::target::Device;

/// What to say when no seed has ended.
pub(crate) const NO_SEED_ENDED: &str =
    "nextpnr did not finish with any seed in the time allowed. Raise --time-limit";
/// What to say when every seed that ended breaks a hold time.
pub(crate) const NO_SEED_HOLDS: &str = "nextpnr reports a hold violation with every seed, so the \
    design would fail at any clock rate. Give fewer digits, or a faster algorithm";

/// Why a seed's placement is of no use at any clock rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unusable {
    /// With some seeds the router never ends.
    OutOfTime,
    BreaksHold,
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
    #[serde(default)]
    constraint: f64,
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

    pub fn used(&self, kind: &str) -> usize {
        self.written.utilization.get(kind).map_or(0, |usage| usage.used)
    }

    /// Where flip-flops are cells of their own, the larger of the two counts, less `foreign` flip-flops
    /// and `buffers` tables. This is for a packed design: after routing, a Gowin's count lacks the tables of its ALUs.
    pub fn logic_cells(&self, foreign: usize, buffers: usize) -> usize {
        let registers = self.device.register_cell.map_or(0, |kind| self.used(kind));
        self.used(self.device.logic_cell)
            .saturating_sub(buffers)
            .max(registers.saturating_sub(foreign))
    }

    /// Places and routes the logic that this report packed, with `extra` more cells.
    /// If there is no room, the error has the figures.
    pub fn place(
        &self,
        extra: usize,
        workspace: &Workspace,
        seed: u32,
        patience: Option<Duration>,
        arguments: &[&str],
    ) -> Result<std::result::Result<Self, Unusable>> {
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
            match workspace.run_until(device.router, &arguments, Some(Instant::now() + patience))? {
                None => Ok(Err(Unusable::OutOfTime)),
                // Only the log has these, and `--timing-allow-fail` makes them warnings.
                Some(log) if log.contains("Hold/min time violation") => {
                    Ok(Err(Unusable::BreaksHold))
                }
                Some(_) => Self::read(device, workspace, &name).map(Ok),
            }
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

    /// For a design with one clock: whether it meets `mhz`, which has to be what nextpnr has timed it at.
    pub fn meets(&self, mhz: f64) -> Result<bool> {
        let mut timed = self.written.fmax.values().filter(|rate| rate.achieved > 0.0);
        match timed.next() {
            Some(rate) if (rate.constraint / mhz - 1.0).abs() < 0.002 => Ok(rate.achieved >= mhz),
            other => Err(Error::Tool(format!(
                "nextpnr has timed the design at {:.2} MHz, and not at the PLL's {mhz:.2}. Try another version of nextpnr",
                other.map_or(0.0, |rate| rate.constraint)
            ))),
        }
    }

    /// The rate of each of the design's `clocks`, to a tenth of a MHz, by the name of its net.
    /// nextpnr leaves out a clock on which it has timed no path, and that is an error here.
    pub fn rates(&self, clocks: usize) -> Result<BTreeMap<&str, f64>> {
        let timed = self.written.fmax.iter().filter(|(_, rate)| rate.achieved > 0.0);
        let rates = BTreeMap::from_iter(timed.map(|(name, rate)| {
            let net = name.trim_start_matches("$glbnet$").trim_end_matches("_$glb_clk");
            (net, (rate.achieved * 10.0).round() / 10.0)
        }));
        if rates.len() != clocks {
            return Err(Error::Tool(format!(
                "nextpnr gives a rate for {} of the design's {clocks} clocks, so its timing is unknown. Try another version of nextpnr",
                rates.len()
            )));
        }
        Ok(rates)
    }
}
