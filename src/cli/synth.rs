//! `loopless synth`

use super::{
    options::{CoreArguments, Patience},
    output::Output,
    parse,
};
use crate::flow::{Unusable, measure};

/// Report logic cells and estimated MHz on a --device, after place and route
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless synth reflected --radix 5 --digits 64 --json")]
pub(super) struct Synth {
    #[command(flatten)]
    core: CoreArguments,
    /// Take the median of this many placements
    #[arg(long, value_parser = parse::up_to::<100>, default_value = "5")]
    seeds: u64,
    #[command(flatten)]
    patience: Patience,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: Output,
}

impl Synth {
    pub fn run(self) -> anyhow::Result<()> {
        let core = self.core.core()?;
        self.output.line(|| {
            let figures = measure(&(&core).into(), core.device, self.seeds as u32, self.patience.time_limit)?;
            figures.seeds_left_out.iter().for_each(|&seed| Patience::left_out(seed, Unusable::OutOfTime));
            figures.seeds_breaking_hold.iter().for_each(|&seed| Patience::left_out(seed, Unusable::BreaksHold));
            if self.json {
                return Ok(serde_json::to_string(&figures)?);
            }
            let (cells, mhz, seeds) = (figures.logic_cells, figures.mhz, figures.mhz_by_seed);
            Ok(format!("{cells} logic cells, {mhz:.1} MHz (nextpnr's estimate for the {}, the median of {seeds:?})", core.device))
        })
    }
}
