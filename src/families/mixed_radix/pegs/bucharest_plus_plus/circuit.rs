//! The Tower of Bucharest++: a disk's dial is its digit's value and direction, and turning it
//! takes the disk to the middle peg, or at the end of a sweep to an outer one. `pegs` plays the game.

use super::model::BucharestPlusPlus;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, width_of};
use crate::families::mixed_radix::pegs::circuit::{DiskPorts, Tower};
use crate::families::mixed_radix::pegs::model::Game;

pub(crate) fn engine(game: &BucharestPlusPlus) -> Engine {
    let disks = game.disks();
    Tower::engine(game, |j| {
        Part::new(Disk {
            ports: DiskPorts::new(width_of(disks.digits[j].top), 2),
            place: Reg::number(2, disks.pegs[j]),
        })
    })
}

/// A disk that crosses between the outer pegs by way of the middle one.
#[apply(module)]
struct Disk {
    ports: DiskPorts,
    /// Its peg.
    place: Reg,
}

has_ports!(DiskPorts: Disk);

impl Logic for Disk {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, place);
        self.landing.next = 2.into();
        if self.falling.val() {
            self.landing.next = 0.into();
        }
        if !self.moves.val() {
            self.place.d.next = self.place.q.val();
        } else if self.finishing.val() {
            self.place.d.next = self.landing.val();
        } else {
            self.place.d.next = 1.into();
        }
        self.peg.next = self.place.q.val();
    }
}
