//! Subsets. A route is one [`Sweep`] of its slowest digit.
//!
//! Two kinds of route are stretches of a few fixed tables. Digit 0 counts up or down, with at most one jump.
//! And under a bound of 1, the digits either all fall, from the fastest up, or all rise, from the slowest down.

use std::ops::Range;

use num_bigint::BigUint;

use super::shape::{Combinations, Sweep};
use crate::code::blocks::Blocks;
use crate::code::routes::{Levels, Route};
use crate::code::{Code, Digit, Order, Step};

struct Position {
    sweep: Sweep,
    height: Digit,
    left: Digit,
}

struct Subsets {
    positions: Vec<Position>,
    /// For each level, the largest bound of a short route.
    short: Vec<Digit>,
    /// Where each table starts in the store: digit 0 going up, and down; all digits falling, and rising.
    /// The last is where they end. Each has `ROOM` on both sides.
    starts: [usize; 5],
    /// The step of a table that made room for another, and its place.
    displaced: Option<(usize, Step)>,
}

const ROOM: usize = 2;
const SHORT: usize = 8192;

/// The largest bound under which `digits` digits have at most `SHORT` words.
fn short_bound(digits: usize) -> Digit {
    let grow = |words: &mut usize, bound| {
        *words = *words * (bound + digits) / bound;
        Some(*words)
    };
    (1..).scan(1, grow).take_while(|&words| words <= SHORT).count() as Digit
}

impl Subsets {
    fn sweep(&self, level: usize) -> Sweep {
        self.positions[level + 1].sweep.below(self.positions[level + 1].height)
    }

    fn moves(&mut self, j: usize, most: Digit) -> Option<(Step, Digit)> {
        let Position { sweep, height, left } = &mut self.positions[j];
        let (room, next, wrapped) = match sweep.ascending {
            _ if *left == 0 => return None,
            true => (sweep.bound - *height, *height + 1, 0),
            false => (*height, *height - 1, sweep.bound),
        };
        let (count, next) =
            (room.min(*left).clamp(1, most), if room == 0 { wrapped } else { next });
        let first =
            Step { position: j, previous: *height + j as Digit, current: next + j as Digit };
        (*height, *left) = (*height + count * (next - *height), *left - count);
        Some((first, count))
    }
}

impl Levels for Subsets {
    const SHORT: usize = SHORT;

    #[inline]
    fn route(&self, level: usize) -> Route {
        match self.sweep(level) {
            Sweep { bound: 0, .. } => Route::SingleWord,
            Sweep { bound, .. } if bound == 1 || level == 0 => Route::Tabled,
            Sweep { bound, .. } if bound > self.short[level] => Route::Long,
            Sweep { bound, jumps, .. } => Route::Keyed((bound as u64) << 1 | u64::from(jumps)),
        }
    }

    fn tables(&mut self, store: &mut Vec<Step>) {
        let (digits, most) =
            (self.positions.len(), self.positions[self.positions.len() - 1].sweep.bound);
        let step = |position: usize, previous, current| Step {
            position,
            previous: previous + position as Digit,
            current: current + position as Digit,
        };
        // One digit has no route, and of the first two tables only that of digit 0's direction is used.
        let [up, down] = [true, false].map(|way| {
            if digits > 1 && self.positions[0].sweep.ascending == way { most } else { 0 }
        });
        let tables: [&mut dyn Iterator<Item = Step>; 5] = [
            &mut (0..up).map(|height| step(0, height, height + 1)),
            &mut (0..down).rev().map(|height| step(0, height + 1, height)),
            &mut (0..digits).map(|j| step(j, 1, 0)),
            &mut (0..digits).rev().map(|j| step(j, 0, 1)),
            &mut std::iter::empty(),
        ];
        for (start, table) in self.starts.iter_mut().zip(tables) {
            store.extend([store[0]; ROOM]);
            *start = store.len();
            store.extend(table);
        }
    }

    #[inline]
    fn tabled(&mut self, level: usize, store: &mut [Step]) -> Range<usize> {
        if let Some((at, step)) = self.displaced {
            store[at] = step;
        }
        let Sweep { ascending, bound, jumps } = self.sweep(level);
        let (moves, jump) =
            (if level == 0 { bound as usize } else { level + 1 }, usize::from(jumps));
        let first = match (level, ascending) {
            (0, true) => {
                store[self.starts[0] - 1] = Step { position: 0, previous: bound, current: 0 };
                self.starts[0] - jump
            }
            (0, false) => {
                store[self.starts[2] - ROOM] = Step { position: 0, previous: 0, current: bound };
                self.starts[2] - ROOM + jump - moves
            }
            _ if ascending == jumps => self.starts[2],
            _ => self.starts[4] - ROOM - moves,
        };
        self.displaced = Some((first - 1, store[first - 1]));
        first - 1..first + moves
    }

    fn enter(&mut self, level: usize) {
        let sweep @ Sweep { ascending, bound, jumps } = self.sweep(level);
        let height =
            if ascending { bound * Digit::from(jumps) } else { bound - Digit::from(jumps) };
        self.positions[level] = Position { sweep, height, left: bound };
    }

    fn advance(&mut self, level: usize) -> Option<Step> {
        Some(self.moves(level, 1)?.0)
    }

    fn run(&mut self, most: Digit) -> Option<(Step, Digit)> {
        self.moves(0, most)
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Blocks> {
    let shape: &Combinations = code.shape();
    let word = shape.unrank(rank);
    let heights = (0..).zip(&word).map(|(j, value)| value - j);
    let level =
        |(height, sweep): (Digit, Sweep)| Position { sweep, height, left: sweep.left(height) };
    let positions = heights.zip(shape.sweeps(&word)).map(level).collect();
    let short = (1..=shape.k).map(short_bound).collect();
    Some(crate::code::routes::walk(
        Subsets { positions, short, starts: [0; 5], displaced: None },
        shape.k,
    ))
}
