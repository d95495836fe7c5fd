//! `loopless list`

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::formats::{Format, Listing};
use super::{options::Stretch, output::Output};
use crate::catalogue::Algorithm;
use crate::code::{Step, small};
use crate::model::steps::Steps;

/// `--reverse` walks forwards over this many steps at a time, and replays them backwards.
const REVERSED_STEPS: u32 = 1 << 18;

/// Print the words, from the software model
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless list reflected --radices 2,4,5,2 --skip 10 --count 5")]
pub(super) struct List {
    #[command(flatten)]
    stretch: Stretch,
    /// Go from the last word to the first; --skip and --lane then count from the last
    #[arg(long)]
    reverse: bool,
    /// How to write each word
    #[arg(long, ignore_case = true, default_value = "words")]
    format: Format,
    #[command(flatten)]
    output: Output,
}

impl List {
    pub fn run(self) -> anyhow::Result<()> {
        let shape = &self.stretch.shape;
        let code = if self.reverse || self.stretch.has_lane() {
            shape.code()?
        } else {
            shape.maybe_endless()?
        };
        let algorithm = self
            .stretch
            .algorithm
            .as_ref()
            .map(|name| Algorithm::find(&code, Some(name)))
            .transpose()?;
        let listing = Listing::new(&code, self.format, shape.given.fastest_first, self.reverse)?;
        let (skip, count) = self.stretch.range(&code)?;
        let walk = |rank: &BigUint| match algorithm {
            Some(algorithm) => Ok(Steps::buffered(algorithm.model(&code, rank))),
            None => code.steps_from(rank),
        };
        self.output.stream(|out| {
            // No run gets through 2^64 words, so a larger count is as good as none.
            let Some(steps) =
                count.and_then(|count| count.to_usize()).unwrap_or(usize::MAX).checked_sub(1)
            else {
                return Ok(());
            };
            if !self.reverse {
                return Ok(listing.write(
                    &skip,
                    code.unrank(&skip)?,
                    walk(&skip)?.take(steps),
                    out,
                )?);
            }
            let first = code.count() - 1u8 - skip;
            let mut end = first.clone();
            let chunk = || {
                let length = small(&end.clone().min(REVERSED_STEPS.into())) as usize;
                end -= length;
                (length > 0)
                    .then(|| walk(&end).ok())
                    .flatten()
                    .map(|steps| steps.take(length).collect::<Vec<_>>())
            };
            let backwards = std::iter::from_fn(chunk)
                .flat_map(|chunk| chunk.into_iter().rev().map(Step::reversed));
            Ok(listing.write(&first, code.unrank(&first)?, backwards.take(steps), out)?)
        })
    }
}
