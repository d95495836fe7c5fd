//! `loopless rank`

use super::{output::Output, parse, shape::Shape};
use crate::Error;

/// Print the number of words that come before a word
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless rank reflected --radices 2,4,5 --word \"1 0 2\"")]
pub(super) struct Rank {
    #[command(flatten)]
    shape: Shape,
    /// The word: "1 0 2", 1,0,2 or 102
    #[arg(long, allow_hyphen_values = true)]
    word: String,
    #[command(flatten)]
    output: Output,
}

impl Rank {
    pub fn run(self) -> anyhow::Result<()> {
        let code = self.shape.maybe_endless()?;
        let word = parse::word(&self.word, code.digits()).map_err(Error::Input)?;
        self.output.line(|| Ok(code.rank(&self.shape.given.flip(word))?))
    }
}
