//! `loopless search`

use std::io::{IsTerminal, Read, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{HumanDuration, ProgressBar};

use super::{output::Output, parse, say};
use crate::Error;
use crate::code::Rule;
use crate::error::{fail, refuse};
use crate::files;
use crate::search::{self, Found, Job, Method, Record, Symmetry, spell_flips};

/// Search the binary Gray codes. A code is written as the bits that it flips
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  loopless search count beckett --bits 5")]
pub(super) enum Search {
    /// Print the number of codes
    #[command(
        after_help = "Example:\n  loopless search count beckett --bits 6 --symmetry reversal --checkpoint census.json"
    )]
    Count(Census),
    /// Print every code
    #[command(after_help = "Example:\n  loopless search list beckett --bits 5")]
    List(Census),
    /// Print the first Beckett-Gray code that a random search finds
    #[command(after_help = "Example:\n  loopless search find beckett --bits 8 --seed 1")]
    Find {
        /// Only beckett
        #[arg(ignore_case = true)]
        kind: Rule,
        /// The number of bits, up to 10
        #[arg(long, value_parser = parse::up_to::<10>, value_name = "N")]
        bits: u64,
        /// On one thread, the same seed gives the same code
        #[arg(long, value_parser = parse::number::<u64>, default_value = "1", value_name = "S")]
        seed: u64,
        /// Give up after this long
        #[arg(long, value_parser = parse::seconds, value_name = "SECONDS")]
        time_limit: Option<Duration>,
        #[command(flatten)]
        threads: Threads,
        #[command(flatten)]
        output: Output,
    },
    /// Check the codes in a file, given as flips or as words
    #[command(after_help = "Example:\n  loopless search check beckett codes.txt")]
    Check {
        /// What the codes should be
        #[arg(ignore_case = true)]
        kind: Rule,
        /// The file, or - for standard input
        file: PathBuf,
    },
    /// Add up the shards of one search
    #[command(after_help = "Example:\n  loopless search merge shard-*.json")]
    Merge {
        /// The file of each shard
        #[arg(required = true)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
}

#[derive(clap::Args)]
pub(super) struct Threads {
    /// The number of threads [default: one for each core]
    #[arg(long, value_parser = parse::up_to::<1024>, value_name = "T")]
    threads: Option<u64>,
}

impl Threads {
    fn start(&self) -> Result<()> {
        Ok(rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.unwrap_or(0) as usize)
            .build_global()?)
    }
}

#[derive(clap::Args)]
pub(super) struct Census {
    /// The kind of code
    #[arg(ignore_case = true)]
    kind: Rule,
    /// The number of bits, up to 6
    #[arg(long, value_parser = parse::number::<usize>, value_name = "N")]
    bits: usize,
    /// Which codes count as the same
    #[arg(long, ignore_case = true, default_value = "relabel")]
    symmetry: Symmetry,
    /// Only codes that start with these flips
    #[arg(long, value_name = "FLIPS")]
    prefix: Option<String>,
    /// Save progress to this file, and go on from it if it is there
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Do part I of K, counting from 0, and write a file for `search merge`
    #[arg(long, value_parser = parse::part, value_name = "I/K")]
    shard: Option<(usize, usize)>,
    /// How to search; the results are the same
    #[arg(long, ignore_case = true, default_value = "batch")]
    method: Method,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    output: Output,
}

/// A status line on a terminal, and a line now and then in a log.
struct Status {
    bar: ProgressBar,
    started: Instant,
    logged: Duration,
}

impl Status {
    const QUIET: Duration = Duration::from_secs(1);
    const LOG_EVERY: Duration = Duration::from_secs(10);

    fn new() -> Self {
        Self {
            bar: ProgressBar::new_spinner().with_finish(indicatif::ProgressFinish::AndClear),
            started: Instant::now(),
            logged: Duration::ZERO,
        }
    }

    fn show(&mut self, message: String) {
        let elapsed = self.started.elapsed();
        if std::io::stderr().is_terminal() && elapsed > Self::QUIET {
            self.bar.set_message(message);
        } else if elapsed > self.logged + Self::LOG_EVERY.max(self.logged / 8) {
            self.logged = elapsed;
            say!("{message}");
        }
    }
}

fn write_result(record: &Record, out: &mut dyn Write) -> std::io::Result<()> {
    if record.job.list {
        record.codes.iter().try_for_each(|code| writeln!(out, "{code}"))
    } else {
        writeln!(out, "{}", record.count)
    }
}

impl Census {
    fn run(self, list: bool) -> Result<()> {
        let prefix =
            parse::flips(self.prefix.as_deref().unwrap_or_default()).map_err(Error::Input)?;
        let job = Job { kind: self.kind, bits: self.bits, symmetry: self.symmetry, prefix, list };
        // A shard's result is its last checkpoint, so they may be one file.
        if self.shard.is_none() {
            files::keep_apart(&[
                ("--checkpoint", self.checkpoint.as_deref()),
                ("-o", self.output.file()),
            ])?;
        }
        let streaming = list && self.checkpoint.is_none() && self.shard.is_none();
        // Paths and cycles are so many that writing them out is the bottleneck.
        if streaming && job.kind != Rule::Beckett {
            return self.output.stream(|out| {
                Ok(search::stream(&job, |flips| Ok(writeln!(out, "{}", spell_flips(flips))?))?)
            });
        }
        let mut record = Record::new(job, self.shard.unwrap_or((0, 1)))?;
        if let Some(path) = &self.checkpoint {
            record = record.resume(path)?;
            record.save(path)?;
        }
        self.threads.start()?;
        self.output.stream(|out| {
            let (mut status, resumed_at, mut next_save) =
                (Status::new(), record.done, Instant::now());
            search::run(&mut record, self.method, |record| {
                if streaming {
                    record.codes.drain(..).try_for_each(|code| writeln!(out, "{code}"))?;
                    out.flush()?;
                }
                if let Some(path) = self
                    .checkpoint
                    .as_ref()
                    .filter(|_| record.done == record.tasks || Instant::now() >= next_save)
                {
                    let began = Instant::now();
                    record.save(path)?;
                    next_save = Instant::now() + 20 * began.elapsed();
                }
                let left = status.started.elapsed().mul_f64(
                    (record.tasks - record.done) as f64 / (record.done - resumed_at).max(1) as f64,
                );
                status.show(format!(
                    "{} of {} tasks, {} codes, about {} left",
                    record.done,
                    record.tasks,
                    record.count,
                    HumanDuration(left)
                ));
                Ok(())
            })?;
            Ok(if self.shard.is_some() {
                out.write_all(record.text().as_bytes())
            } else {
                write_result(&record, out)
            }?)
        })
    }
}

impl Search {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Count(census) => census.run(false),
            Self::List(census) => census.run(true),
            Self::Find { kind: Rule::Beckett, bits, seed, time_limit, threads, output } => output
                .line(|| {
                    threads.start()?;
                    let (status, steps) = (std::sync::Mutex::new(Status::new()), 1 << bits);
                    let progress = |best| {
                        drop(status.lock().map(|mut status| {
                            status.show(format!(
                                "the longest start of a code has {best} of {steps} steps"
                            ))
                        }))
                    };
                    match search::find(bits as usize, seed, time_limit, &progress)? {
                        Found::Code(flips) => Ok(spell_flips(&flips)),
                        Found::NoneExists => fail!("no Beckett-Gray code of {bits} bits exists"),
                        Found::Partial(flips) => fail!(
                            "out of time. The longest start of a code has {} of {steps} steps: {}",
                            flips.len(),
                            spell_flips(&flips)
                        ),
                    }
                }),
            Self::Find { .. } => refuse!(
                "only Beckett-Gray codes are hard to find: give beckett, or use `search list`"
            ),
            Self::Check { kind, file } => {
                let bytes = if file.as_os_str() == "-" {
                    std::io::stdin().lock().bytes().collect::<std::io::Result<_>>()?
                } else {
                    files::read(&file)?
                };
                let reading = crate::code::read_codes(kind, &files::decode(&bytes))?;
                say!("read as {}", reading.layout);
                let mut bits: Vec<usize> = reading.codes.iter().map(|code| code.0).collect();
                let codes = bits.len();
                bits.dedup();
                let sizes = bits.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
                Ok(writeln!(
                    std::io::stdout(),
                    "ok: {codes} {} of {sizes} bits",
                    if codes == 1 { "code" } else { "codes" }
                )?)
            }
            Self::Merge { files, output } => {
                for shard in &files {
                    files::keep_apart(&[("a shard", Some(shard)), ("-o", output.file())])?;
                }
                output.stream(|out| Ok(write_result(&search::merge(&files)?, out)?))
            }
        }
    }
}
