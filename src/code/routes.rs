//! The library's walk for codes whose sweeps differ in length.
//!
//! A code is a nest of levels. Between two moves of one level, all below it walk a *route* that depends
//! on little. A short route is worked out once and replayed from then on. A long one is walked move by
//! move, with its own routes below it. So the blocks stay long at any shape, and anywhere in the order.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::blocks::{Blocks, Source};
use crate::code::{Digit, Step};

/// When either of these is reached, all routes are forgotten.
const STORED_STEPS: usize = 1 << 19;
const KNOWN_ROUTES: usize = 14_000;
/// The routes of so many levels are learnt on their own, and copied into those above. With all levels, a
/// route that is one step longer than the one below it would fill the store with its parts.
const COPIED_LEVELS: usize = 12;
/// The store starts with room for steps that are not replayed.
const SCRATCH: usize = 1024;

pub(crate) enum Route {
    /// It has no step.
    SingleWord,
    /// Routes of one level with equal keys have equal steps.
    Keyed(u64),
    /// It is known not to be short.
    Long,
    /// Its steps lie side by side in the levels' own tables.
    Tabled,
}

/// Where each level of a code stands in its route.
pub(crate) trait Levels: Send + 'static {
    /// The most steps of a short route.
    const SHORT: usize = 1024;

    /// The route that the level above gives `level` now.
    fn route(&self, level: usize) -> Route;
    /// Puts `level` at the start of that route.
    fn enter(&mut self, level: usize);
    /// The next move of a level above 0, once those below have finished.
    fn advance(&mut self, level: usize) -> Option<Step>;
    /// The next move of level 0, and how many it makes like that, up to `most`.
    fn run(&mut self, most: Digit) -> Option<(Step, Digit)>;

    /// Appends the tables from which some routes are taken.
    fn tables(&mut self, _store: &mut Vec<Step>) {}

    /// The block of such a route, with room before it for the move that leads into it. It holds until the next call.
    fn tabled(&mut self, _level: usize, _store: &mut [Step]) -> Range<usize> {
        unreachable!("these levels have no tables")
    }

    /// What a short route leaves behind for the next, which a replay has to `restore`.
    fn trace(&self) -> u32 {
        0
    }

    fn restore(&mut self, _level: usize, _trace: u32) {}
}

/// A short route. The first element of its block is room for the move that leads into it.
#[derive(Clone)]
struct Recording {
    block: Range<usize>,
    trace: u32,
}

struct Walk<L> {
    levels: L,
    depth: usize,
    /// The lowest level that has been entered and not finished.
    level: usize,
    /// `None` for a long route.
    known: FxHashMap<(usize, u64), Option<Recording>>,
    /// The routes that are being worked out, each after the one that it is part of.
    draft: Vec<Step>,
    /// The part of the store that is never forgotten.
    kept: usize,
}

pub(crate) fn walk<L: Levels>(levels: L, depth: usize) -> Blocks {
    let known = FxHashMap::with_capacity_and_hasher(KNOWN_ROUTES, Default::default());
    let draft = Vec::with_capacity(8 * L::SHORT);
    Blocks::new(
        Walk { levels, depth, level: 0, known, draft, kept: 0 },
        STORED_STEPS + 2 * L::SHORT,
    )
}

/// Step `index` of a run that starts with `first`.
pub(crate) fn nth(first: Step, index: Digit) -> Step {
    let change = index * (first.current - first.previous);
    Step { previous: first.previous + change, current: first.current + change, ..first }
}

impl<L: Levels> Walk<L> {
    /// Appends the route of `level` to `draft`, unless that takes it to `end`.
    fn record(&mut self, level: usize, store: &mut Vec<Step>, end: usize) -> Option<()> {
        self.levels.enter(level);
        while self.draft.len() < end {
            if level == 0 {
                let Some((first, count)) = self.levels.run(SCRATCH as Digit) else {
                    return Some(());
                };
                self.draft.extend((0..count).map(|index| nth(first, index)));
                continue;
            }
            match self.levels.route(level - 1) {
                Route::SingleWord => {}
                Route::Long => return None,
                Route::Tabled => {
                    let block = self.levels.tabled(level - 1, store);
                    self.draft.extend_from_slice(&store[block][1..]);
                }
                Route::Keyed(_) if level > COPIED_LEVELS => self.record(level - 1, store, end)?,
                Route::Keyed(key) => {
                    let block = self.replay(level - 1, key, store)?;
                    self.draft.extend_from_slice(&store[block][1..]);
                }
            }
            let Some(step) = self.levels.advance(level) else {
                return (self.draft.len() < end).then_some(());
            };
            self.draft.push(step);
        }
        None
    }

    #[cold]
    fn learn(&mut self, level: usize, key: u64, store: &mut Vec<Step>) -> Option<Recording> {
        let (start, before) = (self.draft.len(), self.levels.trace());
        let recorded = self.record(level, store, start + L::SHORT);
        if store.len() > STORED_STEPS || self.known.len() == KNOWN_ROUTES {
            store.truncate(self.kept);
            self.known.clear();
        }
        let recording = recorded.map(|()| {
            let first = store.len();
            store.push(store[0]);
            store.extend_from_slice(&self.draft[start..]);
            Recording { block: first..store.len(), trace: self.levels.trace() }
        });
        if recording.is_none() {
            self.levels.restore(level, before);
        }
        self.draft.truncate(start);
        self.known.insert((level, key), recording.clone());
        recording
    }

    /// Takes the levels to the end of a route and gives its block, if it is short.
    #[inline]
    fn replay(&mut self, level: usize, key: u64, store: &mut Vec<Step>) -> Option<Range<usize>> {
        let known = self.known.get(&(level, key)).cloned();
        let Recording { block, trace } = known.unwrap_or_else(|| self.learn(level, key, store))?;
        self.levels.restore(level, trace);
        Some(block)
    }

    /// `carry`, and the first short route that follows it.
    fn descend(&mut self, carry: Step, store: &mut Vec<Step>) -> Range<usize> {
        while let Some(level) = self.level.checked_sub(1) {
            let block = match self.levels.route(level) {
                Route::SingleWord => break,
                Route::Keyed(key) => self.replay(level, key, store),
                Route::Long => None,
                Route::Tabled => Some(self.levels.tabled(level, store)),
            };
            if let Some(block) = block {
                store[block.start] = carry;
                return block;
            }
            self.levels.enter(level);
            self.level = level;
        }
        store[0] = carry;
        0..1
    }
}

impl<L: Levels> Source for Walk<L> {
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        if self.level == 0 {
            if store.is_empty() {
                store.resize(SCRATCH, Step { position: 0, previous: 0, current: 0 });
                self.levels.tables(store);
                self.kept = store.len();
            }
            if let Some((first, count)) = self.levels.run(SCRATCH as Digit) {
                let (mut step, change) = (first, first.current - first.previous);
                for place in &mut store[..count as usize] {
                    *place = step;
                    (step.previous, step.current) = (step.current, step.current + change);
                }
                return 0..count as usize;
            }
            self.level = 1;
        }
        while self.level < self.depth {
            match self.levels.advance(self.level) {
                Some(carry) => return self.descend(carry, store),
                None => self.level += 1,
            }
        }
        0..0
    }
}
