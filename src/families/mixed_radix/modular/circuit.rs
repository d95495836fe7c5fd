//! The modular code. A digit's value does not tell where its sweep ends, so a tally does.
//!
//! ```text
//! value  0 1 2 | 2 0 1 | 1 2 0
//! tally  0 1 2 | 0 1 2 | 0 1 2
//! ```

use num_bigint::BigUint;

use super::model::Wheels;
use super::shape::Modular;
use crate::circuit::cells::*;
use crate::circuit::engine::focus::Focused;
use crate::circuit::engine::ports::Start;
use crate::circuit::engine::ports::{DigitPorts, Engine, EnginePorts, width_of};
use crate::code::Digit;
use crate::code::Order;
use crate::families::mixed_radix::pipelined::circuit::{Pipelined, turned};

/// The default engine, with this code's digits.
pub(crate) fn pipelined(shape: &Modular, rank: &BigUint, start: Start) -> Engine {
    let (word, places, turned) =
        (shape.unrank(rank), shape.0.places(rank), turned(start, &shape.0, rank));
    let digit =
        |j: usize| Wheel::new(word[j], shape.0[j], if turned[j] { 0 } else { places[j].moves });
    Pipelined::engine(&shape.0, rank, start, (0..word.len()).map(digit).map(Part::new).collect())
}

/// The engine with focus pointers.
pub(crate) fn engine(model: &Wheels) -> Engine {
    let digits = model.digits.all();
    let wheels = digits
        .iter()
        .map(|digit| Part::new(Wheel::new(digit.value, digit.top as u32 + 1, digit.moves as u32)));
    Focused::engine(
        EnginePorts::holding(digits.iter().map(|digit| digit.top)),
        &model.focus,
        wheels.collect(),
        None,
    )
}

/// A digit that counts up, modulo its radix.
#[apply(module)]
pub(crate) struct Wheel {
    ports: DigitPorts,
    top: Fixed,
    /// The digit.
    count: Reg,
    stepper: Stepper,
    tally: Tally,
}

has_ports!(DigitPorts: Wheel);

impl Wheel {
    pub fn new(value: Digit, radix: u32, moves: u32) -> Self {
        let width = width_of(radix as Digit - 1);
        Self {
            ports: DigitPorts::new(width),
            top: Fixed::new(width, radix - 1),
            count: Reg::number(width, value),
            stepper: Stepper::new(width),
            tally: Tally::new(radix, moves),
        }
    }
}

impl Logic for Wheel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, tally);
        self.stepper.value.next = self.count.q.val();
        self.stepper.moves.next = self.moves.val();
        self.stepper.down.next = false;
        // No smaller value has all the bits of the top one.
        self.count.d.next = self.stepper.stepped.val()
            & !(self.moves.val() && (self.count.q.val() | !self.top.val()).all());
        self.tally.step.next = self.moves.val();
        self.tally.clear.next = self.turn.val();
        self.value.next = self.count.q.val();
        self.at_end.next = self.tally.at_end.val();
        self.finishing.next = self.tally.nearly.val();
    }
}
