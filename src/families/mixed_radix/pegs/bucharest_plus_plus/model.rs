//! The Tower of Bucharest++, Algorithm ODD-COMPRESSED (Herter and Rote, section 6).
//!
//! Each disk has a dial of 2m - 2 positions, kept as its value and direction. A disk that
//! shows 0 is on the left peg, one that shows m - 1 on the right, and any other in the middle.

use num_bigint::BigUint;

use crate::code::{Digit, Step};
use crate::families::mixed_radix::pegs::model::{Disks, Game, Stacks};
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BucharestPlusPlus(Stacks);

fn peg(shown: Digit, top: Digit) -> usize {
    usize::from(shown > 0) + usize::from(shown == top)
}

impl BucharestPlusPlus {
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        Self(Stacks::new(Disks::at(shape, rank, |_, dial| peg(dial.value, dial.top)), 3))
    }
}

impl Iterator for BucharestPlusPlus {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.0.play(peg)
    }
}

impl Game for BucharestPlusPlus {
    fn disks(&self) -> &Disks {
        &self.0.disks
    }

    fn piles(&self) -> Vec<Vec<usize>> {
        self.0.piles()
    }
}
