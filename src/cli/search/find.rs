//! `loopless search find`

use std::time::Duration;

use anyhow::Result;

use super::running::{Status, Threads};
use crate::cli::{output::Output, parse};
use crate::error::{fail, refuse};
use crate::families::beckett::shape::Rule;
use crate::search::{Ending, Hunt, spell_flips};

#[derive(clap::Args)]
pub(crate) struct Find {
    /// Only beckett
    #[arg(ignore_case = true)]
    kind: Rule,
    /// The number of bits, up to 12. Flips of bits 10 and 11 are written a and b
    #[arg(long, value_parser = parse::up_to::<12>, value_name = "N")]
    bits: u64,
    /// Find this many codes, no two the same up to relabelling and reversal
    #[arg(long, value_parser = parse::up_to::<100_000_000>, default_value = "1", value_name = "K")]
    count: u64,
    /// On one thread, the same seed gives the same codes
    #[arg(long, value_parser = parse::number::<u64>, default_value = "1", value_name = "S")]
    seed: u64,
    /// Give up after this long, and keep the codes found so far
    #[arg(long, value_parser = parse::seconds, value_name = "SECONDS")]
    time_limit: Option<Duration>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    output: Output,
}

impl Find {
    pub fn run(self) -> Result<()> {
        let Self { kind, bits, count, seed, time_limit, .. } = self;
        if kind != Rule::Beckett {
            refuse!("only Beckett-Gray codes are hard to find: give beckett, or use `search list`");
        }
        let (status, steps) = (std::sync::Mutex::new(Status::new()), 1 << bits);
        let progress = |found, longest| {
            let message = match found {
                0 => format!("the longest start of a code has {longest} of {steps} steps"),
                _ => format!("{found} of {count} codes"),
            };
            drop(status.lock().map(|mut status| status.show(message)));
        };
        let mut outcome = (0, Ending::Enough);
        self.output.stream(|out| {
            self.threads.start()?;
            let keep = |flips: &[u8]| {
                Ok(writeln!(out, "{}", spell_flips(flips)).and_then(|()| out.flush())?)
            };
            outcome = Hunt { bits: bits as usize, seed, count, time_limit }.run(keep, &progress)?;
            match &outcome {
                (0, Ending::OutOfTime(flips)) => fail!(
                    "out of time. The longest start of a code has {} of {steps} steps: {}",
                    flips.len(),
                    spell_flips(flips)
                ),
                (0, _) => fail!("no Beckett-Gray code of {bits} bits exists"),
                _ => Ok(()),
            }
        })?;
        match outcome {
            (_, Ending::Enough) => Ok(()),
            (found, Ending::NoMoreExist) => fail!(
                "only {found} of the {count} codes exist for {bits} bits, up to relabelling and reversal. All are written"
            ),
            (found, _) => fail!("out of time after {found} of {count} codes. Those are written"),
        }
    }
}
