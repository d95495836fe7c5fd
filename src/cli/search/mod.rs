//! `loopless search`

mod census;
mod find;
mod running;

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use self::census::{Census, write_result};
use self::find::Find;
use super::{output::Output, say};
use crate::arguments::Reading;
use crate::families::beckett::reading::read_codes;
use crate::families::beckett::shape::Rule;
use crate::search;
use crate::system::files;

/// Search the binary Gray codes. A code is written as the bits that it flips
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  loopless search count beckett --bits 5")]
pub(super) enum Search {
    /// Print the number of codes
    #[command(
        after_help = "Example:\n  loopless search count beckett --bits 6 --symmetry reversal --checkpoint census.json"
    )]
    Count(Census),
    /// Print every code
    #[command(after_help = "Example:\n  loopless search list beckett --bits 5")]
    List(Census),
    /// Print Beckett-Gray codes as a random search finds them
    #[command(after_help = "Example:\n  loopless search find beckett --bits 8 --seed 1")]
    Find(Find),
    /// Check the codes in a file, given as flips or as words
    #[command(after_help = "Example:\n  loopless search check beckett codes.txt")]
    Check {
        /// What the codes should be
        #[arg(ignore_case = true)]
        kind: Rule,
        /// The file, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
    },
    /// Add up the shards of one search
    #[command(after_help = "Example:\n  loopless search merge shard-*.json")]
    Merge {
        /// The file of each shard
        #[arg(required = true)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
}

impl Search {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Count(census) => census.run(false),
            Self::List(census) => census.run(true),
            Self::Find(find) => find.run(),
            Self::Check { kind, file, mut reading } => {
                let hints = &reading.0.hints()?;
                let (mut codes, mut bits) = (0u64, vec![]);
                let found = |(own, _)| {
                    codes += 1;
                    // The sizes are listed as they change, until that list grows long.
                    if bits.last() != Some(&own) && (bits.len() < 64 || !bits.contains(&own)) {
                        bits.push(own);
                    }
                };
                let said = match file.as_os_str() == "-" {
                    true => read_codes(kind, std::io::stdin().lock(), hints, found)?,
                    false => read_codes(kind, files::open(&file)?, hints, found)?,
                };
                say!("{said}");
                let sizes = bits.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
                Ok(writeln!(
                    std::io::stdout(),
                    "ok: {codes} {} of {sizes} bits",
                    if codes == 1 { "code" } else { "codes" }
                )?)
            }
            Self::Merge { files, output } => {
                for shard in &files {
                    files::keep_apart(&[("a shard", Some(shard)), ("-o", output.file())])?;
                }
                output.stream(|out| Ok(write_result(&search::merge(&files)?, out)?))
            }
        }
    }
}
