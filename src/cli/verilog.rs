//! `loopless verilog`

use std::path::PathBuf;

use super::{
    options::CoreArguments,
    output::{Output, check_extension},
    say,
};
use crate::error::refuse;
use crate::system::files::{Draft, is_stream, keep_apart};

/// Write a core as one self-contained Verilog-2005 file
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  loopless verilog reflected --radix 5 --digits 64 --name walker -o walker.v"
)]
pub(super) struct Verilog {
    #[command(flatten)]
    core: CoreArguments,
    /// Also write a self-checking bench: to this file, or beside -o with _tb in its name
    #[arg(long, value_name = "PATH")]
    testbench: Option<Option<PathBuf>>,
    #[command(flatten)]
    output: Output,
}

impl Verilog {
    pub fn run(self) -> anyhow::Result<()> {
        let core = self.core.core()?;
        let bench = match (self.testbench, self.output.file().filter(|path| !is_stream(path))) {
            (None, _) => None,
            (Some(Some(bench)), _) => Some(bench),
            (Some(None), Some(path)) => Some(path.with_file_name(format!(
                "{}_tb.v",
                path.file_stem().unwrap_or_default().display()
            ))),
            (Some(None), None) => {
                refuse!("the bench needs a file: give -o, or a path after --testbench")
            }
        };
        bench.as_deref().map(check_extension).transpose()?;
        keep_apart(&[("--testbench", bench.as_deref()), ("-o", self.output.file())])?;
        self.output.stream(|out| {
            if let Some(path) = bench {
                Draft::new(&path)?.finish(crate::sim::testbench(&core)?)?;
                say!("wrote the bench to {}", path.display());
            }
            Ok(out.write_all(core.verilog().as_bytes())?)
        })
    }
}
