//! `loopless count`

use super::{output::Output, shape::Shape};

/// Print the number of words
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless count bell --digits 100")]
pub(super) struct Count {
    #[command(flatten)]
    shape: Shape,
    #[command(flatten)]
    output: Output,
}

impl Count {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.line(|| Ok(self.shape.code()?.count()))
    }
}
