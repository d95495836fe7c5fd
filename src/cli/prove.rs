//! `loopless prove`

use std::path::PathBuf;
use std::time::Duration;

use super::{
    output::{Output, check_extension},
    parse,
};
use crate::arguments::CoreArguments;
use crate::catalogue::Core;
use crate::error::{fail, refuse};
use crate::hdl::{command_in, is_vhdl};
use crate::proof::{Verdict, prove};
use crate::system::files::{self, Draft};

/// Prove the emitted Verilog right, for all time and every pattern of ready and rst
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless prove reflected --radix 5 --digits 64")]
pub(super) struct Prove {
    #[command(flatten)]
    core: CoreArguments,
    /// Prove this file instead of a fresh core. Without CODE, its header says what it should be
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

fn core_in_header(file: &str) -> crate::error::Result<Core> {
    let Some(words) = command_in(file) else {
        refuse!(
            "the file has no header that says which core it is: give the code, its shape and --name"
        )
    };
    let cause = match CoreArguments::from_words(words).map(|arguments| arguments.displayed().core())
    {
        Ok(Ok(core)) => return Ok(core),
        Ok(Err(error)) => error.to_string(),
        Err(error) => error.kind().to_string(),
    };
    refuse!(
        "the command in the file's header makes no core ({cause}): give the code, its shape and --name"
    )
}

impl Prove {
    pub fn run(self) -> anyhow::Result<()> {
        files::keep_apart(&[
            ("--file", self.file.as_deref()),
            ("--vcd", self.vcd.as_deref()),
            ("-o", self.output.file()),
        ])?;
        let bytes = self.file.as_deref().map(|path| files::read(path, "Verilog", 32));
        let text = bytes.transpose()?.map(|bytes| crate::system::text::decode(&bytes));
        if text.as_deref().is_some_and(is_vhdl) {
            refuse!(
                "this file is VHDL, and prove reads only Verilog: prove what `loopless verilog` writes with the same options, which is the same circuit"
            );
        }
        let core = match &text {
            Some(text) if self.core.is_empty() => core_in_header(text)?,
            _ => self.core.core()?,
        };
        // A file is proved by what it does, whichever algorithm it holds.
        let subject = core.abridged(text.is_none(), "…");
        let verilog = text.unwrap_or_else(|| core.verilog());
        self.vcd.as_deref().map(check_extension).transpose()?;
        let draft = self.vcd.as_deref().map(Draft::new).transpose()?;
        let mut proved = false;
        self.output.line(|| {
            Ok(match prove(&core, &verilog, self.time_limit)? {
                Verdict::Proved { method, reached_last } => {
                    proved = true;
                    let cover = if reached_last { "a word being taken, and the last word" } else { "a word being taken" };
                    let decoder = if core.decoders().count() > 0 { "its rank, " } else { "" };
                    let total = if core.options.total.is_some() { "its total for any terms, " } else { "" };
                    format!("proved: the port rules, every word, {decoder}{total}changed and last hold for unbounded time, by {method}. Traces show {cover}. The core is {subject}")
                }
                Verdict::Failed { clock, fault, vcd } => {
                    let path = match self.vcd {
                        Some(path) => path,
                        None => tempfile::Builder::new().prefix("loopless-counterexample-").suffix(".vcd").tempfile()?.keep()?.1,
                    };
                    draft.map_or_else(|| Draft::new(&path), Ok)?.finish(vcd)?;
                    let fault = fault.map_or(String::new(), |fault| format!("{fault}. "));
                    format!("failed: a property breaks at clock {clock}, so this is not {subject}. {fault}The counterexample is in {}", path.display())
                }
                Verdict::Undecided => format!("undecided: neither a proof nor a counterexample within {:?}, for {subject}. Raise --time-limit, or give a smaller shape", self.time_limit),
            })
        })?;
        if !proved {
            fail!("the core is not proved");
        }
        Ok(())
    }
}
