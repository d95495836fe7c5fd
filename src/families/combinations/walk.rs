//! Subsets. A route is one [`Sweep`] of its slowest digit.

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

struct Subsets(Vec<Position>);

impl Subsets {
    fn sweep(&self, level: usize) -> Sweep {
        self.0[level + 1].sweep.below(self.0[level + 1].height)
    }

    fn moves(&mut self, j: usize, most: Digit) -> Option<(Step, Digit)> {
        let Position { sweep, height, left } = &mut self.0[j];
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
    fn route(&self, level: usize) -> Route {
        match self.sweep(level) {
            Sweep { bound: 0, .. } => Route::SingleWord,
            Sweep { bound, jumps, .. } => Route::Keyed((bound as u64) << 1 | u64::from(jumps)),
        }
    }

    fn enter(&mut self, level: usize) {
        let sweep @ Sweep { ascending, bound, jumps } = self.sweep(level);
        let height =
            if ascending { bound * Digit::from(jumps) } else { bound - Digit::from(jumps) };
        self.0[level] = Position { sweep, height, left: bound };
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
    Some(crate::code::routes::walk(
        Subsets(heights.zip(shape.sweeps(&word)).map(level).collect()),
        shape.k,
    ))
}
