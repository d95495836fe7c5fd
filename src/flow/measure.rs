//! The size and clock rate of a design on a chip. `docs/performance.md` has the method.

use std::time::Duration;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::placement::{NO_SEED_ENDED, NO_SEED_HOLDS, Report, Unusable};
use super::synthesis::synthesise;
use super::tools::Workspace;
use crate::catalogue::Core;
use crate::error::{Error, Result};
use crate::system::progress::Stage;
use crate::target::Device;

/// The source of a design.
pub(crate) struct Text {
    pub verilog: String,
    /// What Yosys has made of a user's files, which the Verilog instantiates.
    pub rtlil: Option<String>,
}

impl From<String> for Text {
    fn from(verilog: String) -> Self {
        Self { verilog, rtlil: None }
    }
}

impl Text {
    /// Writes it, and gives the commands with which Yosys reads it.
    pub fn write(&self, workspace: &Workspace) -> Result<&'static str> {
        workspace.write("core.v", &self.verilog)?;
        let Some(rtlil) = &self.rtlil else { return Ok("read_verilog -sv -defer core.v") };
        workspace.write("core.il", rtlil).map(|()| "read_rtlil core.il; read_verilog core.v")
    }
}

/// A module with one clock.
pub(crate) struct Design {
    pub text: Text,
    /// What follows `hierarchy -top`: the module, and any `-chparam` options.
    pub top: String,
    /// Name, width, and whether it is an input. The clock comes first, and has no bits if the module has none.
    pub ports: Vec<(String, usize, bool)>,
}

impl From<&Core> for Design {
    fn from(core: &Core) -> Self {
        let ports =
            core.ports().into_iter().map(|port| (port.name.into(), port.width, port.is_input));
        Self { text: core.verilog().into(), top: core.name.clone(), ports: ports.collect() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Figures {
    pub logic_cells: usize,
    pub block_rams: usize,
    /// The median of `mhz_by_seed`.
    pub mhz: f64,
    /// What the chip's clock network is rated for, if `mhz` is past that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub past_rating_mhz: Option<u32>,
    /// In rising order.
    pub mhz_by_seed: Vec<f64>,
    /// The seeds that nextpnr did not finish in time, which the median leaves out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub seeds_left_out: Vec<u32>,
    /// Those with a hold violation, which it leaves out too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub seeds_breaking_hold: Vec<u32>,
}

/// The design between registers, one for each bit of each port, and the number of those.
fn harness(design: &Design, Device { flip_flop, .. }: &Device) -> (String, usize) {
    let (clock, width, _) = &design.ports[0];
    let (mut hooks, mut taken) =
        (Vec::from_iter((*width > 0).then(|| format!(".{clock}(clk)"))), [0, 0]);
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

/// `patience` is for each seed. By default it is 30 s, and 0.1 s for each logic cell.
pub(crate) fn measure(
    design: &Design,
    device: &'static Device,
    seeds: u32,
    patience: Option<Duration>,
) -> Result<Figures> {
    device.yosys()?;
    let (workspace, (harness, registers)) = (Workspace::new()?, harness(design, device));
    workspace.write("harness.v", harness)?;
    let rename = if design.top == "measured" { "" } else { "; rename -top measured" };
    let read = format!("{}; hierarchy -top {}{rename}", design.text.write(&workspace)?, design.top);
    let synthesise =
        |read: &str, top| synthesise(device, &workspace, read, top, "", 1).map(|it| it.buffers);
    // An iCE40's cells are shared with the harness's flip-flops, so there the core is sized alone.
    let is_alone = device.register_cell.is_none();
    let stage = Stage::new("synthesising", None);
    let (alone, harnessed) = rayon::join(
        || if is_alone { synthesise(&read, "measured") } else { Ok(0) },
        || synthesise(&format!("{read}; read_verilog harness.v"), "harness"),
    );
    let buffers = alone.and(harnessed)?;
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
    let those = |cause| -> Vec<u32> {
        let is_one = |seed: &u32| placed[*seed as usize - 1].as_ref().err() == Some(&cause);
        (1..=seeds).filter(is_one).collect()
    };
    let (seeds_left_out, seeds_breaking_hold) =
        (those(Unusable::OutOfTime), those(Unusable::BreaksHold));
    let mut rates = vec![];
    for report in placed.iter().flatten() {
        rates.extend(report.rates(1)?.into_values());
    }
    let cause = if seeds_breaking_hold.is_empty() { NO_SEED_ENDED } else { NO_SEED_HOLDS };
    if rates.is_empty() {
        return Err(Error::Tool(cause.into()));
    }
    rates.sort_by(f64::total_cmp);
    let mhz = (rates[(rates.len() - 1) / 2] + rates[rates.len() / 2]) / 2.0;
    Ok(Figures {
        logic_cells: size.logic_cells(registers, buffers),
        block_rams: size.used(device.block_ram),
        mhz,
        past_rating_mhz: device.rating_below(mhz),
        mhz_by_seed: rates,
        seeds_left_out,
        seeds_breaking_hold,
    })
}
