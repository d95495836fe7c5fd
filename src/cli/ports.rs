//! `loopless ports`

use super::output::Output;
use crate::arguments::CoreArguments;

/// Print a core's ports, its latency and its lanes as JSON, for a script
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless ports bell --digits 4 --delta")]
pub(super) struct Ports {
    #[command(flatten)]
    core: CoreArguments,
    #[command(flatten)]
    output: Output,
}

impl Ports {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.line(|| Ok(self.core.core()?.description()))
    }
}
