//! What the peg algorithms of Herter and Rote share. Disk `j` is digit `j`; disk 0 is their D1.

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Digit, Step};
use crate::families::mixed_radix::digit::model::ReflectedDigit;
use crate::families::mixed_radix::reflected::Reflected;

/// The position of a game, as circuits and pictures need it.
pub(crate) trait Game: Iterator<Item = Step> {
    fn disks(&self) -> &Disks;
    /// The disks on each peg, from the bottom up.
    fn piles(&self) -> Vec<Vec<usize>>;
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Disks {
    pub digits: Memory<ReflectedDigit>,
    pub pegs: Memory<usize>,
    /// Whether the smallest disk has finished a sweep, so that another disk moves next.
    pub resting: bool,
}

impl Disks {
    pub fn at(
        shape: &Reflected,
        rank: &BigUint,
        peg: impl Fn(usize, ReflectedDigit) -> usize,
    ) -> Self {
        let digits = ReflectedDigit::word(shape, rank);
        let pegs = (0..digits.len()).map(|j| peg(j, digits[j])).collect();
        Self { digits, pegs, resting: shape.0.at_end(rank)[0] }
    }

    /// Changes the digit of `disk`.
    pub fn advance(&mut self, disk: usize) -> Step {
        let step = self.digits[disk].advance(disk);
        self.resting = disk == 0 && self.digits[0].at_end();
        step
    }
}

/// Disks on a row of pegs, each peg a stack.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stacks {
    pub disks: Disks,
    stacks: Memory<Vec<usize>>,
}

impl Stacks {
    pub fn new(disks: Disks, pegs: usize) -> Self {
        let mut stacks = vec![vec![]; pegs];
        (0..disks.pegs.len()).rev().for_each(|disk| stacks[disks.pegs[disk]].push(disk));
        Self { disks, stacks: stacks.into() }
    }

    pub fn piles(&self) -> Vec<Vec<usize>> {
        self.stacks.all().to_vec()
    }

    /// Plays the smallest disk or, when that rests, the smallest top disk on another peg.
    /// `peg` says where a disk belongs, given its new value and its top value.
    pub fn play(&mut self, peg: impl Fn(Digit, Digit) -> usize) -> Option<Step> {
        let disk = if self.disks.resting {
            let tops = self.stacks.all().iter().filter_map(|stack| stack.last().copied());
            tops.filter(|&disk| disk != 0).min()?
        } else {
            0
        };
        let step = self.disks.advance(disk);
        let to = peg(step.current, self.disks.digits[disk].top);
        let from = std::mem::replace(&mut self.disks.pegs[disk], to);
        let lifted = self.stacks[from].pop();
        self.stacks[to].extend(lifted);
        Some(step)
    }
}
