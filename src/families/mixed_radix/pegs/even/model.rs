//! Algorithm EVEN (Herter and Rote, section 5): m + 1 pegs in a circle. Disks 0, 2, 4… go
//! clockwise and the others anticlockwise. With m = 2 it is Algorithm HANOI (section 1.5).
//!
//! A peg is kept as maximal intervals of consecutive disks. When a disk moves, all smaller ones
//! share a peg (Lemma 5), so it is the one just past the top interval of the smallest disk's peg.

use std::ops::Range;

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Step, small};
use crate::families::mixed_radix::pegs::model::{Disks, Game};
use crate::families::mixed_radix::reflected::Reflected;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Even {
    disks: Disks,
    intervals: Memory<Vec<Range<usize>>>,
}

impl Even {
    pub fn at(shape: &Reflected, rank: &BigUint) -> Self {
        let (radix, places) = (shape.0[0], shape.0.places(rank));
        let pegs = radix as usize + 1;
        let disks = Disks::at(shape, rank, |disk, _| {
            let moves = &places[disk].sweeps * (radix - 1) + places[disk].moves;
            let clockwise = small(&(moves % pegs)) as usize;
            if disk % 2 == 0 { clockwise } else { (pegs - clockwise) % pegs }
        });
        let mut game = Self { disks, intervals: vec![vec![]; pegs].into() };
        (0..places.len()).rev().for_each(|disk| game.put(disk));
        game
    }

    fn put(&mut self, disk: usize) {
        let pile = &mut self.intervals[self.disks.pegs[disk]];
        match pile.last_mut() {
            Some(top) if top.start == disk + 1 => top.start = disk,
            _ => pile.push(disk..disk + 1),
        }
    }
}

impl Iterator for Even {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let disk =
            if self.disks.resting { self.intervals[self.disks.pegs[0]].last()?.end } else { 0 };
        if disk == self.disks.pegs.len() {
            return None;
        }
        let (from, pegs) = (self.disks.pegs[disk], self.intervals.len());
        let pile = &mut self.intervals[from];
        let top = pile.pop()?;
        pile.extend((top.len() > 1).then(|| top.start + 1..top.end));
        self.disks.pegs[disk] = (from + if disk % 2 == 0 { 1 } else { pegs - 1 }) % pegs;
        self.put(disk);
        Some(self.disks.advance(disk))
    }
}

impl Game for Even {
    fn disks(&self) -> &Disks {
        &self.disks
    }

    fn piles(&self) -> Vec<Vec<usize>> {
        let pile =
            |pile: &Vec<Range<usize>>| pile.iter().flat_map(|run| run.clone().rev()).collect();
        self.intervals.all().iter().map(pile).collect()
    }
}
