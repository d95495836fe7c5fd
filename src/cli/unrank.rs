//! `loopless unrank`

use num_bigint::BigUint;

use super::formats::{Format, Listing};
use super::{output::Output, parse, shape::Shape};

/// Print the word at a rank
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless unrank reflected --radix 5 --digits 64 --rank 2^64")]
pub(super) struct Unrank {
    #[command(flatten)]
    shape: Shape,
    /// The rank; the first word has rank 0
    #[arg(long, value_parser = parse::big, value_name = "R")]
    rank: BigUint,
    /// How to write the word
    #[arg(long, ignore_case = true, default_value = "words")]
    format: Format,
    #[command(flatten)]
    output: Output,
}

impl Unrank {
    pub fn run(self) -> anyhow::Result<()> {
        if matches!(self.format, Format::Changes) {
            crate::error::refuse!("one word has no changes: give another --format");
        }
        let code = self.shape.maybe_endless()?;
        let listing = Listing::new(&code, self.format, self.shape.given.fastest_first, false)?;
        self.output.stream(|out| {
            Ok(listing.write(&self.rank, code.unrank(&self.rank)?, std::iter::empty(), out)?)
        })
    }
}
