//! `loopless codes`

use super::output::Output;
use crate::families::CODES;

/// List every code and algorithm, with what it is for and the shapes that it takes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless codes")]
pub(super) struct Codes {
    #[command(flatten)]
    output: Output,
}

impl Codes {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.stream(|out| {
            for code in CODES {
                for (index, row) in code.algorithms.iter().enumerate() {
                    if index == 0 {
                        writeln!(out, "{}\n    {}.\n    For {}.", row.example(4)?, code.about, code.uses)?;
                    }
                    writeln!(out, "  {:13}{}{}", row.name, row.domain.0, if index == 0 { " (default)" } else { "" })?;
                }
            }
            Ok(writeln!(out, "\nEach code is shown with an example shape. The limits are 1,024 digits of 16 bits.")?)
        })
    }
}
