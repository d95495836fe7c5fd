//! `loopless synth`

use super::{output::Output, parse, patience::Patience, user::UserFiles};
use crate::arguments::CoreArguments;
use crate::flow::{Design, Unusable, count_xc7, measure};
use crate::system::files::keep_apart;

/// Report logic cells and estimated MHz on a --device, after place and route; for xc7, only cells
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loopless synth reflected --radix 5 --digits 64 --json\n  loopless synth --file top.v --device ecp5"
)]
pub(super) struct Synth {
    #[command(flatten)]
    core: CoreArguments,
    #[command(flatten)]
    files: UserFiles,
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
        for file in self.files.paths() {
            keep_apart(&[("--file", Some(file)), ("-o", self.output.file())])?;
        }
        let (design, target) = if self.files.are_given() {
            let (target, has_code) = self.core.only_target()?;
            (self.files.design(has_code, target)?.to_measure()?, target)
        } else {
            self.core.core().map(|core| (Design::from(&core), core.device))?
        };
        let Some(device) = target.routed else {
            return self.output.line(|| {
                let counts = count_xc7(&design)?;
                if self.json {
                    return Ok(serde_json::to_string(&counts)?);
                }
                let cells = Vec::from_iter(counts.cells.iter().map(|(kind, count)| format!("{count} {kind}")));
                Ok(format!(
                    "{} LUTs and {} flip-flops (Yosys's count for AMD's 7 series: {}). There is no clock rate, as no open router has this family's timing",
                    counts.luts, counts.flip_flops, cells.join(", ")
                ))
            });
        };
        self.output.line(|| {
            let figures = measure(&design, device, self.seeds as u32, self.patience.time_limit)?;
            figures.seeds_left_out.iter().for_each(|&seed| Patience::left_out(seed, Unusable::OutOfTime));
            figures.seeds_breaking_hold.iter().for_each(|&seed| Patience::left_out(seed, Unusable::BreaksHold));
            if self.json {
                return Ok(serde_json::to_string(&figures)?);
            }
            let rating = figures.past_rating_mhz.map_or(String::new(), |rated| format!(". That is past the {rated} MHz that the chip's clock network is rated for"));
            let rams = match figures.block_rams {
                0 => String::new(),
                1 => "1 block RAM, ".into(),
                rams => format!("{rams} block RAMs, "),
            };
            let (cells, mhz, seeds) = (figures.logic_cells, figures.mhz, figures.mhz_by_seed);
            Ok(format!("{cells} logic cells, {rams}{mhz:.1} MHz (nextpnr's estimate for the {device}, the median of {seeds:?}){rating}"))
        })
    }
}
