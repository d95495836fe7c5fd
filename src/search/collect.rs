//! Collecting Beckett-Gray codes. A beam that dies out is tried again, wider, with other random noise.

use std::collections::HashSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::job::{relabelled, reversed};
use super::{Flips, Job, Method, Record, Symmetry, beam, run};
use crate::error::{Result, fail};
use crate::families::beckett::shape::{Rule, first_fault};

/// By the number of bits: the most codes to leave to beams. Only a census can tell that no more exist.
const MOST_BY_BEAMS: [u64; 7] = [0, 0, 0, 0, 0, 1, 10_000];
const FIRST_WIDTH: f64 = 200.0;
const WIDENING: f64 = 1.5;
/// Each step of each partial code keeps a 4-byte link, so this bounds a thread's memory.
const MOST_LINKS: usize = 3 << 25;

pub(crate) struct Hunt {
    pub bits: usize,
    pub seed: u64,
    /// The codes wanted, no two the same up to relabelling and reversal.
    pub count: u64,
    pub time_limit: Option<Duration>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Ending {
    Enough,
    NoMoreExist,
    /// With the longest start of a code that was not finished.
    OutOfTime(Flips),
}

/// What the threads share.
struct Bag<F> {
    /// The smaller of each code and its reverse.
    seen: HashSet<Flips>,
    longest: Flips,
    keep: F,
}

impl Hunt {
    /// Searches on every thread of the current pool, and gives `keep` each new code once it is checked.
    /// `progress` is told the codes so far, and the longest start of another. Returns how many there were.
    pub fn run(
        &self,
        keep: impl FnMut(&[u8]) -> Result<()> + Send,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<(usize, Ending)> {
        let (started, mut bag) =
            (Instant::now(), Bag { seen: HashSet::new(), longest: vec![], keep });
        let is_late = || self.time_limit.is_some_and(|limit| started.elapsed() >= limit);
        let mut is_exhausted = false;
        if MOST_BY_BEAMS.get(self.bits).is_some_and(|&most| self.count > most) {
            let (kind, bits, symmetry) = (Rule::Beckett, self.bits, Symmetry::Reversal);
            let job = Job { kind, bits, symmetry, prefix: vec![], list: true };
            let mut record = Record::new(job, (0, 1))?.pairing(Method::Batch);
            run(&mut record, Method::Batch, |record| {
                for code in record.codes.drain(..) {
                    self.offer(&mut bag, code.bytes().map(|digit| digit - b'0').collect())?;
                }
                progress(bag.seen.len(), 0);
                Ok(!self.is_full(&bag) && !is_late())
            })?;
            is_exhausted = record.done == record.tasks;
        } else {
            bag = self.by_beams(bag, &is_late, progress)?;
        }
        let ending = match () {
            () if self.is_full(&bag) => Ending::Enough,
            () if is_exhausted => Ending::NoMoreExist,
            () => Ending::OutOfTime(bag.longest),
        };
        Ok((bag.seen.len(), ending))
    }

    fn is_full<F>(&self, bag: &Bag<F>) -> bool {
        bag.seen.len() as u64 >= self.count
    }

    fn offer<F: FnMut(&[u8]) -> Result<()>>(&self, bag: &mut Bag<F>, flips: Flips) -> Result<()> {
        if let Some((_, fault)) = first_fault(Rule::Beckett, self.bits, &flips) {
            fail!("the search made a wrong code, which is a fault in loopless: {fault}");
        }
        if flips.len() < 1 << self.bits {
            if flips.len() > bag.longest.len() {
                bag.longest = flips;
            }
        } else if !self.is_full(bag)
            && bag.seen.insert(relabelled(flips.iter().copied()).min(reversed(&flips)))
        {
            (bag.keep)(&flips)?;
        }
        Ok(())
    }

    fn by_beams<F: FnMut(&[u8]) -> Result<()> + Send>(
        &self,
        bag: Bag<F>,
        is_late: &(dyn Fn() -> bool + Sync),
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Bag<F>> {
        let (bag, done) = (Mutex::new(bag), AtomicBool::new(false));
        let (attempts, widenings) = (AtomicU64::new(0), AtomicI32::new(0));
        let stop = || done.load(Relaxed) || is_late();
        let results = rayon::broadcast(|thread| {
            while !stop() {
                let mut random = ChaCha8Rng::seed_from_u64(self.seed);
                random.set_stream(attempts.fetch_add(1, Relaxed));
                let widest = (MOST_LINKS >> self.bits.max(8)) / thread.num_threads().div_ceil(8);
                let width =
                    FIRST_WIDTH * WIDENING.powi(widenings.fetch_add(1, Relaxed).clamp(0, 100));
                let found =
                    beam::search(self.bits, (width as usize).min(widest), &mut random, &stop);
                // So the width settles where about half of all beams close.
                if found[0].len() == 1 << self.bits {
                    widenings.fetch_sub(2, Relaxed);
                    widenings.fetch_max(0, Relaxed);
                }
                let mut bag = bag.lock().expect("no thread panics");
                let kept = found.into_iter().try_for_each(|flips| self.offer(&mut bag, flips));
                done.fetch_or(kept.is_err() || self.is_full(&bag), Relaxed);
                progress(bag.seen.len(), bag.longest.len());
                kept?;
            }
            Ok(())
        });
        results.into_iter().collect::<Result<()>>()?;
        Ok(bag.into_inner().expect("no thread panics"))
    }
}
