//! A digit of a reflected word: its value and its direction.

use super::model;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{DigitPorts, width_of};

/// A digit that sweeps up, and then down.
#[apply(module)]
pub(crate) struct ReflectedDigit {
    ports: DigitPorts,
    pub falling: Output,
    top: Fixed,
    below_top: Fixed,
    /// The digit.
    count: Reg,
    /// Its next move is downwards.
    down: Flag,
    incrementer: Incrementer,
    /// The bits that differ from those at the end of the sweep. No smaller value has all the bits of the top one.
    unlike: Wire<Local>,
}

has_ports!(DigitPorts: ReflectedDigit);

impl ReflectedDigit {
    pub fn new(start: &model::ReflectedDigit) -> Self {
        let width = width_of(start.top);
        Self {
            ports: DigitPorts::new(width),
            falling: Output::default(),
            top: Fixed::new(width, start.top),
            below_top: Fixed::new(width, start.top - 1),
            count: Reg::number(width, start.value),
            down: Flag::new(start.down),
            incrementer: Incrementer::new(width),
            unlike: Wire::new(width),
        }
    }

    pub fn word(starts: &[model::ReflectedDigit]) -> Vec<Self> {
        starts.iter().map(Self::new).collect()
    }
}

impl Logic for ReflectedDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, down);
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = self.moves.val();
        self.incrementer.down.next = self.down.q.val();
        self.count.d.next = self.incrementer.stepped.val();
        self.down.d.next = self.down.q.val() ^ self.turn.val();
        self.value.next = self.count.q.val();
        self.falling.next = self.down.q.val();

        if self.down.q.val() {
            self.unlike.next = self.count.q.val();
            self.finishing.next = self.count.q.val() == 1;
        } else {
            self.unlike.next = !self.count.q.val() & self.top.val();
            self.finishing.next = self.count.q.val() == self.below_top.val();
        }
        self.at_end.next = !self.unlike.val().any();
    }
}
