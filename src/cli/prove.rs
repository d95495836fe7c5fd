//! `loopless prove`

use std::path::PathBuf;
use std::time::Duration;

use super::{options::CoreArguments, output::Output, parse};
use crate::error::fail;
use crate::files::{self, Draft};
use crate::proof::{Verdict, prove};

/// Prove the emitted Verilog right, for all time and every pattern of ready and rst
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless prove reflected --radix 5 --digits 64")]
pub(super) struct Prove {
    #[command(flatten)]
    core: CoreArguments,
    /// Prove the module --name in this file, instead of a fresh core
    #[arg(long)]
    file: Option<PathBuf>,
    /// Give up, undecided, after this long
    #[arg(long, value_parser = parse::seconds, default_value = "600", value_name = "SECONDS")]
    time_limit: Duration,
    /// Where to write a counterexample [default: a new temporary file]
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Prove {
    pub fn run(self) -> anyhow::Result<()> {
        let core = self.core.core()?;
        files::keep_apart(&[
            ("--file", self.file.as_deref()),
            ("--vcd", self.vcd.as_deref()),
            ("-o", self.output.file()),
        ])?;
        let verilog = match &self.file {
            Some(file) => files::decode(&files::read(file)?),
            None => core.verilog(),
        };
        let draft = self.vcd.as_deref().map(Draft::new).transpose()?;
        let mut proved = false;
        self.output.line(|| {
            Ok(match prove(&core, &verilog, self.file.is_some(), self.time_limit)? {
                Verdict::Proved { method, reached_last } => {
                    proved = true;
                    let cover = if reached_last { "a word being taken, and the last word" } else { "a word being taken" };
                    format!("proved: the port rules, every word, changed and last hold for unbounded time, by {method}. Traces show {cover}")
                }
                Verdict::Failed { clock, vcd } => {
                    let path = match self.vcd {
                        Some(path) => path,
                        None => tempfile::Builder::new().prefix("loopless-counterexample-").suffix(".vcd").tempfile()?.keep()?.1,
                    };
                    draft.map_or_else(|| Draft::new(&path), Ok)?.finish(vcd)?;
                    format!("failed: a property breaks at clock {clock}. The counterexample is in {}", path.display())
                }
                Verdict::Undecided => format!("undecided: neither a proof nor a counterexample within {:?}. Raise --time-limit, or give a smaller shape", self.time_limit),
            })
        })?;
        if !proved {
            fail!("the core is not proved");
        }
        Ok(())
    }
}
