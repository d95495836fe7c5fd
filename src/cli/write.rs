//! `loopless verilog` and `loopless vhdl`

use std::path::PathBuf;

use super::{
    output::{Output, check_language},
    say,
};
use crate::arguments::CoreArguments;
use crate::error::refuse;
use crate::hdl::Language;
use crate::system::files::{Draft, is_stream, keep_apart};

#[derive(clap::Args)]
pub(super) struct Write {
    #[command(flatten)]
    core: CoreArguments,
    /// Also write a self-checking bench: to this file, or beside -o with _tb in its name
    #[arg(long, value_name = "PATH")]
    testbench: Option<Option<PathBuf>>,
    #[command(flatten)]
    output: Output,
}

impl Write {
    pub fn run(self, language: Language) -> anyhow::Result<()> {
        let core = self.core.core()?;
        let text = core.text(language)?;
        let bench = match (self.testbench, self.output.file().filter(|path| !is_stream(path))) {
            (None, _) => None,
            (Some(Some(bench)), _) => Some(bench),
            (Some(None), Some(path)) => Some(path.with_file_name(format!(
                "{}_tb.{}",
                path.file_stem().unwrap_or_default().display(),
                language.extension()
            ))),
            (Some(None), None) => {
                refuse!("the bench needs a file: give -o, or a path after --testbench")
            }
        };
        bench
            .as_deref()
            .into_iter()
            .chain(self.output.file())
            .try_for_each(|path| check_language(path, language))?;
        keep_apart(&[("--testbench", bench.as_deref()), ("-o", self.output.file())])?;
        self.output.unchecked(|out| {
            if let Some(path) = bench {
                Draft::new(&path)?.finish(crate::sim::testbench(&core, language)?)?;
                say!("wrote the bench to {}", path.display());
            }
            Ok(out.write_all(text.as_bytes())?)
        })
    }
}
