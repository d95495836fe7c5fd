//! An exhaustive search as a list of tasks, shared between threads and shards.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::backtrack::{Pruning, extensions};
use super::batch::Batches;
use super::halves::{Halves, unfold};
use super::{Flips, Job, Record, Symmetry, spell_flips};
use crate::error::Result;
use crate::families::beckett::shape::Rule;

/// These four are part of format version 1, as is the rest of [`tasks`].
const FEWEST_TASKS: usize = 4096;
/// Tasks of this many flips are short, and then fewer and larger ones fill the batches better.
const DEEP: usize = 18;
const FEWEST_DEEP_TASKS: usize = 256;
const FEWEST_WIDE_TASKS: usize = 1 << 16;
const BATCH_BITS: usize = 6;
/// Threads wait for each other, and progress is reported, about this often.
const WAVE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Method {
    /// Vector instructions over batches of nodes; paths and 7 bits use backtrack
    Batch,
    /// The paper's method, one node at a time
    Backtrack,
}

/// All lists of one length that start with the prefix and obey the rule, in rising order. The
/// length is the first that gives enough of them, or half a code; for 7 bits, three quarters. No pruning rule has a say in
/// this, so that a better one leaves stored files valid.
fn tasks(job: &Job) -> Vec<Flips> {
    let mut tasks = vec![job.prefix.clone()];
    let (is_wide, whole) = (job.bits > BATCH_BITS, job.kind.length(job.bits));
    for length in job.prefix.len() + 1..=if is_wide { whole * 3 / 4 } else { whole / 2 } {
        if tasks.len()
            >= if is_wide {
                FEWEST_WIDE_TASKS
            } else if length > DEEP {
                FEWEST_DEEP_TASKS
            } else {
                FEWEST_TASKS
            }
        {
            break;
        }
        tasks.clear();
        extensions(job, &job.prefix, length, Pruning::NONE, |flips| {
            tasks.push(flips.to_vec());
            ControlFlow::Continue(())
        });
    }
    tasks
}

/// Task `i` belongs to shard `i mod shards`. Neighbouring tasks are alike, so that balances them.
fn shard_tasks(job: &Job, shard: usize, shards: usize) -> Vec<Flips> {
    tasks(&job.reduced().0).into_iter().skip(shard).step_by(shards).collect()
}

impl Record {
    /// A shard with nothing done.
    pub fn new(job: Job, (shard, shards): (usize, usize)) -> Result<Self> {
        job.check()?;
        Ok(Self {
            tasks: shard_tasks(&job, shard, shards).len(),
            job,
            shard,
            shards,
            done: 0,
            count: 0,
            codes: vec![],
            paired: false,
        })
    }

    /// The same new search, but for one of each code and its reverse, if that is possible and faster.
    /// A shard is never paired, so that shards from any releases add up.
    pub fn pairing(self, method: Method) -> Self {
        Self { paired: self.job.may_pair() && self.shards == 1 && method == Method::Batch, ..self }
    }
}

fn solve(job: &Job, task: &[u8], method: Method, halves: Option<&Halves>) -> (u64, Vec<String>) {
    thread_local!(static BATCHES: std::cell::RefCell<Batches> = Batches::new(None).into());
    let (mut count, mut codes) = (0, vec![]);
    let mut keep = |flips: &[u8]| {
        count += 1;
        codes.extend(job.list.then(|| spell_flips(flips)));
    };
    let mut visit =
        |flips: &[u8]| if halves.is_some() { unfold(job, flips, &mut keep) } else { keep(flips) };
    let searched =
        Job { symmetry: halves.map_or(job.symmetry, |_| Symmetry::Relabel), ..job.clone() };
    if method == Method::Batch && job.kind != Rule::Paths && job.bits <= BATCH_BITS {
        BATCHES.with_borrow_mut(|batches| batches.cycles(&searched, task, halves, &mut visit));
    } else {
        extensions(&searched, task, job.kind.length(job.bits), Pruning::ALL, |flips| {
            visit(flips);
            ControlFlow::Continue(())
        });
    }
    (count, codes)
}

/// Does the tasks that are left, on the current thread pool. `progress` is called after each
/// wave of them, when the record is whole and may be saved, or its codes taken; it says whether to go on.
/// The codes of a paired record are in order only at the end.
pub(crate) fn run(
    record: &mut Record,
    method: Method,
    mut progress: impl FnMut(&mut Record) -> Result<bool>,
) -> Result<()> {
    let (tasks, (job, multiple)) =
        (shard_tasks(&record.job, record.shard, record.shards), record.job.reduced());
    let (threads, halves) =
        (rayon::current_num_threads(), record.paired.then(|| Halves::new(&job)));
    while record.done < tasks.len() {
        // Each thread takes the next task until the wave is over, so those done are always the first.
        let (started, next) = (Instant::now(), std::sync::atomic::AtomicUsize::new(record.done));
        let work = |_| {
            let claim = || {
                (started.elapsed() < WAVE)
                    .then(|| next.fetch_add(1, std::sync::atomic::Ordering::Relaxed))
            };
            let claimed = std::iter::from_fn(claim).take_while(|&index| index < tasks.len());
            claimed
                .map(|index| (index, solve(&job, &tasks[index], method, halves.as_ref())))
                .collect::<Vec<_>>()
        };
        let mut results: Vec<_> =
            (0..threads).into_par_iter().with_max_len(1).flat_map_iter(work).collect();
        results.sort_by_key(|result| result.0);
        for (_, (count, codes)) in results {
            record.count += u128::from(count) * u128::from(multiple);
            record.codes.extend(codes);
            record.done += 1;
        }
        if record.paired && record.done == tasks.len() {
            record.codes.sort_unstable();
        }
        if !progress(record)? {
            break;
        }
    }
    Ok(())
}

/// Lists codes one by one as they are found, in constant memory, until `visit` fails.
pub(crate) fn stream(job: &Job, mut visit: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let mut result = job.check();
    if result.is_ok() {
        extensions(job, &job.prefix, job.kind.length(job.bits), Pruning::ALL, |flips| {
            result = visit(flips);
            if result.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    result
}
