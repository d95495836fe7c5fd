//! Algorithm ODD (Herter and Rote, section 4): m pegs in a row, and a disk's peg is its digit.
//! With m = 3 it is the Tower of Bucharest (section 2).

use num_bigint::BigUint;

use crate::code::Step;
use crate::families::mixed_radix::pegs::model::{Disks, Game, Stacks};
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Odd(Stacks);

impl Odd {
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        let disks = Disks::at(shape, rank, |_, digit| digit.value as usize);
        Self(Stacks::new(disks, shape.0[0] as usize))
    }
}

impl Iterator for Odd {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.0.play(|value, _| value as usize)
    }
}

impl Game for Odd {
    fn disks(&self) -> &Disks {
        &self.0.disks
    }

    fn piles(&self) -> Vec<Vec<usize>> {
        self.0.piles()
    }
}
