//! `loopless plot`

use super::output::Output;
use crate::arguments::Stretch;
use crate::families::descriptor::{Algorithm, View};
use crate::plot::Picture;

/// Draw a code as SVG
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless plot fully-growing --digits 2 --max 3 -o snail.svg")]
pub(super) struct Plot {
    #[command(flatten)]
    stretch: Stretch,
    /// What to draw [default: what suits the code and algorithm]
    #[arg(long, ignore_case = true)]
    view: Option<View>,
    #[command(flatten)]
    output: Output,
}

impl Plot {
    pub fn run(self) -> anyhow::Result<()> {
        let code = self.stretch.shape.maybe_endless()?;
        let algorithm = Algorithm::find(&code, self.stretch.algorithm.as_deref())?;
        let (rank, count) = self.stretch.range(&code)?;
        let is_mirrored = self.stretch.shape.given.fastest_first;
        let picture =
            Picture { code: &code, algorithm, rank: &rank, is_mirrored }.draw(self.view, count)?;
        self.output.stream(|out| Ok(out.write_all(picture.as_bytes())?))
    }
}
