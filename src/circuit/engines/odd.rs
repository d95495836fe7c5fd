//! Algorithm ODD and the Tower of Bucharest: a disk's peg is its digit. `pegs` plays the game.

use super::engine::{Engine, width_of};
use super::pegs::{DiskPorts, Tower};
use crate::circuit::cells::*;
use crate::model::{odd::Odd, pegs::Game};

pub(crate) fn engine(game: &Odd) -> Engine {
    let top = game.disks().digits[0].top;
    let bits = width_of(top);
    Tower::engine(game, |_| {
        Part::new(Disk { ports: DiskPorts::new(bits, bits), rightmost: Fixed::new(bits, top) })
    })
}

/// A disk whose peg is its digit.
#[apply(module)]
struct Disk {
    ports: DiskPorts,
    rightmost: Fixed,
}

has_ports!(DiskPorts: Disk);

impl Logic for Disk {
    #[hdl_gen]
    fn update(&mut self) {
        self.peg.next = self.value.val();
        self.landing.next = self.rightmost.val() & !self.falling.val();
    }
}
