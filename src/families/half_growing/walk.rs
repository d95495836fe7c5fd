//! The half-growing cube. A route is the whole cube up to a shell, or that shell alone, either way round.

use num_bigint::BigUint;

use super::shape::HalfGrowing;
use crate::code::blocks::Blocks;
use crate::code::routes::{Levels, Route};
use crate::code::{Code, Digit, Order, Step};

#[derive(Clone, Copy)]
struct Tour {
    limit: Digit,
    whole: bool,
    forwards: bool,
}

#[derive(Clone, Copy)]
struct DigitTour {
    tour: Tour,
    shell: Digit,
    value: Digit,
}

struct Tours {
    shape: HalfGrowing,
    levels: Vec<DigitTour>,
}

impl DigitTour {
    fn below(self, shape: &HalfGrowing) -> Tour {
        let forwards = self.tour.forwards == shape.keeps_direction(self.value);
        Tour { limit: self.shell, whole: self.value == self.shell, forwards }
    }

    fn rises(self, shape: &HalfGrowing) -> bool {
        shape.climbs(self.shell) == self.tour.forwards
    }

    /// The shells that are still to come, and the way to them.
    fn shells_left(self) -> (Digit, Digit) {
        match self.tour {
            Tour { whole: false, .. } => (0, 0),
            Tour { forwards: true, limit, .. } => (limit - self.shell, 1),
            Tour { forwards: false, .. } => (self.shell, -1),
        }
    }
}

impl Levels for Tours {
    fn route(&self, level: usize) -> Route {
        let Tour { limit, whole, forwards } = self.levels[level + 1].below(&self.shape);
        match limit == 0 || (level == 0 && !whole) {
            true => Route::SingleWord,
            false => {
                Route::Keyed((limit as u64) << 2 | u64::from(whole) << 1 | u64::from(forwards))
            }
        }
    }

    fn enter(&mut self, level: usize) {
        let tour = self.levels[level + 1].below(&self.shape);
        let shell = if tour.whole && tour.forwards { 0 } else { tour.limit };
        let start = DigitTour { tour, shell, value: shell };
        self.levels[level] =
            DigitTour { value: if start.rises(&self.shape) { 0 } else { shell }, ..start };
    }

    fn advance(&mut self, j: usize) -> Option<Step> {
        let own = &mut self.levels[j];
        let (rises, (left, change)) = (own.rises(&self.shape), own.shells_left());
        if own.value != if rises { own.shell } else { 0 } {
            return Some(Step::add(j, &mut own.value, if rises { 1 } else { -1 }));
        }
        let faster = if self.shape.variant { 0 } else { j - 1 };
        (left > 0).then(|| {
            own.value += if rises { change } else { 0 };
            Step::add(if rises { j } else { faster }, &mut own.shell, change)
        })
    }

    /// Digit 0 is its own shell.
    fn run(&mut self, most: Digit) -> Option<(Step, Digit)> {
        let own = &mut self.levels[0];
        let (left, change) = own.shells_left();
        let first = Step { position: 0, previous: own.shell, current: own.shell + change };
        own.shell += change * left.min(most);
        (left > 0).then_some((first, left.min(most)))
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Blocks> {
    let shape: &HalfGrowing = code.shape();
    let word = shape.unrank(rank);
    let mut tour = Tour { limit: shape.max, whole: true, forwards: true };
    let locate = |j: usize| {
        let level = DigitTour {
            tour,
            shell: word[..=j].iter().copied().fold(0, Digit::max),
            value: word[j],
        };
        tour = level.below(shape);
        level
    };
    let mut levels: Vec<DigitTour> = (0..word.len()).rev().map(locate).collect();
    levels.reverse();
    Some(crate::code::routes::walk(Tours { shape: shape.clone(), levels }, word.len()))
}
