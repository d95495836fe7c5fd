//! Algorithm ODD and the Tower of Bucharest: a disk's peg is its digit. `pegs` plays the game.

use super::model::Odd;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, width_of};
use crate::families::mixed_radix::pegs::circuit::{DiskPorts, Tower};
use crate::families::mixed_radix::pegs::model::Game;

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
