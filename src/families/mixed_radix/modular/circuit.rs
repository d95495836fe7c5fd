//! The modular code. A digit's value does not tell where its sweep ends, so a countdown does.
//!
//! ```text
//! value  0 1 2 | 2 0 1 | 1 2 0
//! moves  0 1 2 | 0 1 2 | 0 1 2
//! ```

use num_bigint::BigUint;

use super::model::Loopless;
use super::shape::Modular;
use crate::circuit::cells::*;
use crate::circuit::engine::focus::FocusEngine;

use crate::circuit::engine::ports::{DigitPorts, Engine, EnginePorts, width_of};
use crate::circuit::stream::lemmas;
use crate::code::{Code, Digit, Order};
use crate::families::mixed_radix::compact::{circuit as compact, gated::circuit as gated};
use crate::families::mixed_radix::pipelined::{circuit as tables, sweeps::Sweeps};
use crate::families::mixed_radix::plan::Engines;

pub(crate) const ENGINES: Engines = Engines {
    tables: tables::kind(
        lemmas![
            "src/families/mixed_radix/modular/sweeps.svh",
            "src/families/mixed_radix/pipelined/lemmas.svh",
            "src/families/mixed_radix/pipelined/prescaler.svh"
        ],
        |brief, plan| tables::engine(&Sweeps { value: None }, brief, &plan.engine),
    ),
    compact: compact::kind(
        lemmas![
            "src/families/mixed_radix/modular/lemmas.svh",
            "src/families/mixed_radix/compact/lemmas.svh"
        ],
        |brief, plan| compact::engine(digits, brief.code, brief.rank, plan.start()),
    ),
    gated: gated::kind(
        lemmas![
            "src/families/mixed_radix/modular/sweeps.svh",
            "src/families/mixed_radix/compact/gated/lemmas.svh"
        ],
        |brief, plan| gated::engine(digits, brief, plan),
    ),
    has_binary: false,
};

fn digits(code: &Code, rank: &BigUint, turned: &[bool]) -> Vec<Part<DigitPorts>> {
    let shape = code.shape::<Modular>();
    let (word, places) = (shape.unrank(rank), shape.0.places(rank));
    let digit = |j: usize| {
        ModularDigit::new(word[j], shape.0[j], if turned[j] { 0 } else { places[j].moves })
    };
    (0..word.len()).map(digit).map(Part::new).collect()
}

/// The engine with focus pointers.
pub(crate) fn engine(model: &Loopless) -> Engine {
    let digits = model.digits.all();
    let counters = digits.iter().map(|digit| {
        Part::new(ModularDigit::new(digit.value, digit.top as u32 + 1, digit.moves as u32))
    });
    FocusEngine::engine(
        EnginePorts::holding(digits.iter().map(|digit| digit.top)),
        &model.focus,
        counters.collect(),
        None,
    )
}

/// A digit that counts up, modulo its radix.
#[apply(module)]
pub(crate) struct ModularDigit {
    ports: DigitPorts,
    top: Fixed,
    /// The digit.
    count: Reg,
    incrementer: Incrementer,
    countdown: Countdown,
}

has_ports!(DigitPorts: ModularDigit);

impl ModularDigit {
    pub fn new(value: Digit, radix: u32, moves: u32) -> Self {
        let width = width_of(radix as Digit - 1);
        Self {
            ports: DigitPorts::new(width),
            top: Fixed::new(width, radix - 1),
            count: Reg::number(width, value),
            incrementer: Incrementer::new(width),
            countdown: Countdown::new(radix, moves),
        }
    }
}

impl Logic for ModularDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, countdown);
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = self.moves.val();
        self.incrementer.down.next = false;
        // No smaller value has all the bits of the top one.
        self.count.d.next = self.incrementer.stepped.val()
            & !(self.moves.val() && (self.count.q.val() | !self.top.val()).all());
        self.countdown.step.next = self.moves.val();
        self.countdown.clear.next = self.turn.val();
        self.value.next = self.count.q.val();
        self.at_end.next = self.countdown.at_end.val();
        self.finishing.next = self.countdown.nearly.val();
    }
}
