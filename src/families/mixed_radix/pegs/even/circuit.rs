//! Algorithms EVEN and HANOI: each disk circles the m + 1 pegs one way. `pegs` plays the game.

use super::model::Even;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, width_of};
use crate::families::mixed_radix::pegs::circuit::{DiskPorts, Tower};
use crate::families::mixed_radix::pegs::model::Game;

pub(crate) fn engine(game: &Even) -> Engine {
    let top = game.disks().digits[0].top;
    let bits = width_of(top + 1);
    Tower::engine(game, |j| {
        Part::new(Disk {
            ports: DiskPorts::new(width_of(top), bits),
            clockwise: Fixed((j % 2 == 0).into()),
            highest: Fixed::new(bits, top + 1),
            place: Reg::number(bits, game.disks().pegs[j]),
            incrementer: Incrementer::new(bits),
        })
    })
}

/// A disk that circles the pegs one way.
#[apply(module)]
struct Disk {
    ports: DiskPorts,
    clockwise: Fixed,
    highest: Fixed,
    /// Its peg.
    place: Reg,
    incrementer: Incrementer,
}

has_ports!(DiskPorts: Disk);

impl Logic for Disk {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, place);
        self.incrementer.value.next = self.place.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = !self.clockwise.val().any();
        self.landing.next = self.incrementer.stepped.val();
        if self.clockwise.val().any() && self.place.q.val() == self.highest.val() {
            self.landing.next = 0.into();
        }
        if !self.clockwise.val().any() && self.place.q.val() == 0 {
            self.landing.next = self.highest.val();
        }
        if self.moves.val() {
            self.place.d.next = self.landing.val();
        } else {
            self.place.d.next = self.place.q.val();
        }
        self.peg.next = self.place.q.val();
    }
}
