//! The half-growing successor and predecessor from the word alone (van Krieken 3.3 and 3.4).

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};
use crate::families::half_growing::shape::HalfGrowing;

#[derive(Clone, Debug)]
pub(crate) struct Memoryless {
    shape: HalfGrowing,
    word: Memory<Digit>,
}

impl Memoryless {
    pub fn at(shape: &HalfGrowing, rank: &BigUint) -> Self {
        Self { shape: shape.clone(), word: shape.unrank(rank).into() }
    }
}

/// The digit that changes, and by how much, on the way to the next word or the one before.
///
/// From the slowest digit down, each digit either moves, because the faster ones have reached
/// the end of their route, or tells them which way to go. Routes end at all zeros, or with a
/// single digit above 0: the *near* end if that is the slowest of them, or else the *far* end.
pub(crate) fn stride(shape: &HalfGrowing, word: &[Digit], mut forwards: bool) -> (usize, Digit) {
    let sign = |up: bool| if up { 1 } else { -1 };
    let mut nonzero = (0..word.len()).filter(|&j| word[j] != 0);
    let (lowest, second) = (nonzero.next().unwrap_or(word.len()), nonzero.next());
    for i in (1..word.len()).rev() {
        let lower_forwards = forwards == shape.keeps_direction(word[i]);
        if lowest >= i {
            if !lower_forwards {
                return (i, sign(forwards));
            }
        } else if second.is_none_or(|second| second >= i) {
            let shell = word[lowest];
            let far = if shape.variant { 0 } else { i.saturating_sub(2) };
            let end = if shape.climbs(shell) == lower_forwards { i - 1 } else { far };
            if lowest == end && shell + Digit::from(lower_forwards) > word[i] {
                let up = shape.climbs(shell) == forwards;
                return if up || word[i] > 0 { (i, sign(up)) } else { (lowest, sign(forwards)) };
            }
        }
        forwards = lower_forwards;
    }
    (0, sign(forwards))
}

impl Iterator for Memoryless {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (j, change) = stride(&self.shape, self.word.all(), true);
        (self.word[j] + change <= self.shape.max).then(|| Step::add(j, &mut self.word[j], change))
    }
}
