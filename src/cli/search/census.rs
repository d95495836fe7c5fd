//! `loopless search count` and `search list`

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::HumanDuration;

use super::running::{Status, Threads};
use crate::Error;
use crate::cli::{output::Output, parse, say};
use crate::error::refuse;
use crate::families::beckett::shape::Rule;
use crate::search::{self, Effort, Job, Method, Record, Symmetry, spell_flips};
use crate::system::files;

#[derive(clap::Args)]
pub(crate) struct Census {
    /// The kind of code
    #[arg(ignore_case = true)]
    kind: Rule,
    /// The number of bits, up to 6; or for beckett 7, with a long --prefix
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

pub(super) fn write_result(record: &Record, out: &mut dyn Write) -> std::io::Result<()> {
    if record.job.list {
        record.codes.iter().try_for_each(|code| writeln!(out, "{code}"))
    } else {
        writeln!(out, "{}", record.count)
    }
}

/// Says how long a 7-bit search will take, and refuses one that would never end.
fn weigh(job: &Job, shards: usize) -> Result<()> {
    const YEAR: f64 = 365.25 * 86_400.0;
    job.check()?;
    let Effort { nodes, seconds } = search::estimate(job);
    if seconds / shards as f64 > 10.0 * YEAR {
        refuse!(
            "under this --prefix of {} flips the search would never end: it has about {nodes:.0e} nodes, \
             an estimated {:.0e} years on one core. Give a longer --prefix, of 50 flips or more, or use `search find`",
            job.prefix.len(),
            seconds / YEAR
        );
    }
    if seconds > 60.0 {
        let time =
            HumanDuration(Duration::try_from_secs_f64(seconds / shards as f64).unwrap_or_default());
        say!(
            "the whole search has about {nodes:.0e} nodes; this run needs an estimated {time} of one core"
        );
    }
    Ok(())
}

/// A paired search has its codes in order only at its end. So that a reader has the first ones at once,
/// this lists those of a few seconds' plain search. It returns how many.
fn list_opening(record: &Record, method: Method, out: &mut dyn Write) -> Result<usize> {
    let (mut plain, started) = (Record { paired: false, ..record.clone() }, Instant::now());
    search::run(&mut plain, method, |record| {
        record.codes.drain(..).try_for_each(|code| writeln!(out, "{code}"))?;
        out.flush()?;
        Ok(started.elapsed() < Duration::from_secs(5))
    })?;
    Ok(plain.count as usize)
}

impl Census {
    pub fn run(self, list: bool) -> Result<()> {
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
        let shard = self.shard.unwrap_or((0, 1));
        if job.bits > 6 {
            weigh(&job, shard.1)?;
        }
        let mut record = Record::new(job, shard)?.pairing(self.method);
        if let Some(path) = &self.checkpoint {
            record = record.resume(path)?;
            record.save(path)?;
        }
        self.threads.start()?;
        self.output.stream(|out| {
            let is_opened = streaming && record.paired && self.output.file().is_none();
            let listed = if is_opened { list_opening(&record, self.method, out)? } else { 0 };
            let (mut status, resumed_at, mut next_save) =
                (Status::new(), record.done, Instant::now());
            search::run(&mut record, self.method, |record| {
                if streaming && !record.paired {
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
                Ok(true)
            })?;
            record.codes.drain(..listed);
            Ok(if self.shard.is_some() {
                out.write_all(record.text().as_bytes())
            } else {
                write_result(&record, out)
            }?)
        })
    }
}
