//! The threads of a search, and its status line.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;

use crate::cli::{parse, say};

#[derive(clap::Args)]
pub(super) struct Threads {
    /// The number of threads [default: one for each core]
    #[arg(long, value_parser = parse::up_to::<1024>, value_name = "T")]
    threads: Option<u64>,
}

impl Threads {
    pub fn start(&self) -> Result<()> {
        Ok(rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.unwrap_or(0) as usize)
            .build_global()?)
    }
}

/// A status line on a terminal, and a line now and then in a log.
pub(super) struct Status {
    bar: ProgressBar,
    pub started: Instant,
    logged: Duration,
}

impl Status {
    const QUIET: Duration = Duration::from_secs(1);
    const LOG_EVERY: Duration = Duration::from_secs(10);

    pub fn new() -> Self {
        Self {
            bar: ProgressBar::new_spinner().with_finish(indicatif::ProgressFinish::AndClear),
            started: Instant::now(),
            logged: Duration::ZERO,
        }
    }

    pub fn show(&mut self, message: String) {
        let elapsed = self.started.elapsed();
        if std::io::stderr().is_terminal() && elapsed > Self::QUIET {
            self.bar.set_message(message);
        } else if elapsed > self.logged + Self::LOG_EVERY.max(self.logged / 8) {
            self.logged = elapsed;
            say!("{message}");
        }
    }
}
