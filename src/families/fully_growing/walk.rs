//! The fully-growing cube, with a level for each pair and one for an odd digit out.
//!
//! In a shell a pair has a *stop* for each index on the snail path. The stops of its rewind count up to 0
//! from below, so every move takes it to the next stop or the one before.

use num_bigint::BigUint;

use super::snail;
use super::snail::Pair;
use crate::code::blocks::Blocks;
use crate::code::routes::{Levels, Route};
use crate::code::{Code, Digit, Step};

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    SingleWord,
    /// The cube up to the limit.
    Whole,
    /// That shell alone.
    Shell,
    /// The same without its entry.
    Open,
}

#[derive(Clone, Copy)]
struct Tour {
    extent: Extent,
    limit: Digit,
    forwards: bool,
}

#[derive(Clone, Copy)]
struct PairTour {
    tour: Tour,
    shell: Digit,
    stop: i64,
    pair: Pair,
}

/// The slowest of an odd number of digits.
struct Single {
    max: Digit,
    shell: Digit,
    value: Digit,
}

struct Tours {
    levels: Vec<PairTour>,
    single: Option<Single>,
}

/// The index at which a ring ends. Ring -1 ends where ring 0 does.
fn corner(ring: Digit) -> i64 {
    4 * i64::from(ring) * i64::from(ring + 1)
}

impl Tour {
    /// About as many as the route of `level` has.
    #[inline]
    fn words(self, level: usize) -> u64 {
        let cube = |side: Digit| (side as u64).checked_pow(2 * level as u32 + 2);
        match (cube(2 * self.limit + 1), self.extent) {
            (None, _) => u64::MAX,
            (Some(whole), Extent::Whole) => whole,
            (Some(whole), _) => whole - cube((2 * self.limit - 1).max(0)).unwrap_or(0),
        }
    }

    /// The lowest stop of a level in `shell`. Level 0 has no rewind, and takes all its shells as one.
    fn floor(self, level: usize, shell: Digit) -> i64 {
        match (level, self.extent) {
            (0, Extent::Whole) => 0,
            (0, extent) => corner(shell - 1) + 1 + i64::from(extent == Extent::Open),
            (_, extent) => i64::from(extent == Extent::Open && shell > 1) - corner(shell - 1),
        }
    }
}

impl PairTour {
    fn below(self) -> Tour {
        let extent = match self.stop {
            _ if self.shell == 0 || self.stop < 0 || self.tour.extent == Extent::SingleWord => {
                Extent::SingleWord
            }
            0 if self.tour.extent != Extent::Open || self.shell > 1 => Extent::Shell,
            stop if stop <= corner(self.shell - 1) => Extent::Open,
            _ => Extent::Whole,
        };
        Tour { extent, limit: self.shell, forwards: self.tour.forwards == (self.stop % 2 == 0) }
    }
}

impl Single {
    fn below(&self) -> Tour {
        let (extent, forwards) = match self.value.abs() == self.shell {
            true => (Extent::Whole, self.value > 0),
            false => (Extent::Shell, (self.shell - self.value) % 2 == 1),
        };
        Tour { extent, limit: self.shell, forwards }
    }

    fn advance(&mut self, position: usize) -> Option<Step> {
        if self.value == self.shell {
            return (self.shell < self.max).then(|| Step::add(0, &mut self.shell, 1));
        }
        let next = if self.value == -self.shell { self.shell } else { self.value - 1 };
        Some(Step::set(position, &mut self.value, next))
    }
}

impl Tours {
    fn tour(&self, level: usize) -> Tour {
        match &self.single {
            Some(single) if level + 1 == self.levels.len() => single.below(),
            _ => self.levels[level + 1].below(),
        }
    }
}

impl Levels for Tours {
    /// Level 0 has only 8 steps for each unit of its shell, so the levels above it have to be replayed.
    const SHORT: usize = 1 << 15;

    fn route(&self, level: usize) -> Route {
        match self.tour(level) {
            Tour { extent: Extent::SingleWord, .. } => Route::SingleWord,
            tour if tour.words(level) > Self::SHORT as u64 => Route::Long,
            Tour { extent, limit, forwards } => {
                Route::Keyed((limit as u64) << 3 | (extent as u64) << 1 | u64::from(forwards))
            }
        }
    }

    fn enter(&mut self, level: usize) {
        let tour = self.tour(level);
        let shell = if tour.extent == Extent::Whole && tour.forwards { 0 } else { tour.limit };
        let stop = if tour.forwards { tour.floor(level, shell) } else { corner(shell) };
        self.levels[level] = PairTour { tour, shell, stop, pair: snail::at(stop.unsigned_abs()) };
    }

    fn advance(&mut self, level: usize) -> Option<Step> {
        let Some(PairTour { tour, shell, stop, pair }) = self.levels.get_mut(level) else {
            return self.single.as_mut()?.advance(2 * level);
        };
        let (way, end, last_shell) = match tour.forwards {
            _ if tour.extent == Extent::SingleWord => return None,
            true => (1, corner(*shell), tour.limit),
            false => (-1, tour.floor(level, *shell), 0),
        };
        if *stop != end {
            let (which, change) = snail::stride(*pair, *stop * i64::from(way) >= 0);
            *stop += i64::from(way);
            return Some(Step::add(2 * level + which, &mut pair[which], change));
        }
        (tour.extent == Extent::Whole && *shell != last_shell).then(|| {
            *stop = -*stop;
            Step::add(0, shell, way)
        })
    }

    fn run(&mut self, most: Digit) -> Option<(Step, Digit)> {
        let PairTour { tour, stop, pair, .. } = &mut self.levels[0];
        let end = if tour.forwards { corner(tour.limit) } else { tour.floor(0, tour.limit) };
        if tour.extent == Extent::SingleWord || *stop == end {
            return None;
        }
        let (which, change) = snail::stride(*pair, tour.forwards);
        // A side ends at a corner, or one step beyond or before where it meets the next ring.
        let corner = match (tour.forwards, which, change) {
            (true, 0, 1) => snail::ring(*pair) + 1,
            (false, 1, 1) => snail::ring(*pair) - 1,
            (false, 0, -1) => pair[1],
            _ => snail::ring(*pair),
        };
        let count = i64::from(most.min(corner - change * pair[which])).min((end - *stop).abs());
        let first = Step { position: which, previous: pair[which], current: pair[which] + change };
        pair[which] += change * count as Digit;
        *stop += if tour.forwards { count } else { -count };
        Some((first, count as Digit))
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Blocks> {
    let (word, max) = (code.order().unrank(rank), code.highest());
    let shell_of = |digits: &[Digit]| digits.iter().map(|digit| digit.abs()).fold(0, Digit::max);
    let single = (word.len() % 2 == 1).then(|| Single {
        max,
        shell: shell_of(&word),
        value: word[word.len() - 1],
    });
    let whole = Tour { extent: Extent::Whole, limit: max, forwards: true };
    let mut tour = single.as_ref().map_or(whole, Single::below);
    let locate = |level: usize| {
        let (pair, shell) =
            ([word[2 * level], word[2 * level + 1]], shell_of(&word[..2 * level + 2]));
        let at_entry = (0..2 * level).all(|j| word[j] == shell - Digit::from(j > 0));
        let way = if level > 0 && at_entry && snail::ring(pair) < shell { -1 } else { 1 };
        let own = PairTour { tour, shell, stop: way * snail::index(pair) as i64, pair };
        tour = own.below();
        own
    };
    let mut levels: Vec<PairTour> = (0..word.len() / 2).rev().map(locate).collect();
    levels.reverse();
    (word.len() > 1)
        .then(|| crate::code::routes::walk(Tours { levels, single }, word.len().div_ceil(2)))
}
