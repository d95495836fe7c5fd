//! `loopless sim`

use std::io::Write;
use std::path::PathBuf;

use super::{
    output::{Output, check_extension},
    parse,
};
use crate::Error;
use crate::arguments::CoreArguments;
use crate::hdl::Language;
use crate::sim::{Simulator, Trial, run_circuit, run_verilog, run_vhdl};
use crate::system::files::{Draft, keep_apart};

/// Run a core clock by clock against the model, with random stalls and resets
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  loopless sim reflected --radices 2,4,5,2 --algorithm algorithm-h --vcd run.vcd"
)]
pub(super) struct Sim {
    #[command(flatten)]
    core: CoreArguments,
    /// Run the emitted Verilog or VHDL instead of the rust-hdl circuit
    #[arg(long, ignore_case = true)]
    simulator: Option<Simulator>,
    /// Write the waveforms to this file, also after a mismatch
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Follow a longer core for only this many words
    #[arg(long, value_parser = parse::up_to::<1_000_000_000>, default_value = "10_000", value_name = "K")]
    words: u64,
    /// The seed of the stalls and resets
    #[arg(long, value_parser = parse::number::<u64>, default_value = "1")]
    seed: u64,
    #[command(flatten)]
    output: Output,
}

impl Sim {
    pub fn run(self) -> anyhow::Result<()> {
        let (core, trial) = (self.core.core()?, Trial { seed: self.seed, words: self.words });
        keep_apart(&[("--vcd", self.vcd.as_deref()), ("-o", self.output.file())])?;
        self.vcd.as_deref().map(check_extension).transpose()?;
        self.output.line(|| {
            let mut draft = self.vcd.as_deref().map(Draft::new).transpose()?;
            let vcd = draft.as_mut().map(|draft| draft as &mut dyn Write);
            let result = match self.simulator {
                Some(Simulator::Ghdl) => run_vhdl(&core, &core.text(Language::Vhdl)?, trial, vcd),
                Some(simulator) => run_verilog(&core, &core.verilog(), simulator, trial, vcd),
                None => run_circuit(&core, core.circuit(), trial, vcd),
            };
            if let (Some(draft), Ok(_) | Err(Error::Check(_))) = (draft, &result) {
                draft.commit()?;
            }
            let tested = result?;
            let end = if tested.reached_last {
                "reached the last word"
            } else {
                "stopped before the last word: --words goes further"
            };
            Ok(format!(
                "ok: {} words match the model over {} clocks and {} restarts; {end}",
                tested.words, tested.clocks, tested.restarts
            ))
        })
    }
}
