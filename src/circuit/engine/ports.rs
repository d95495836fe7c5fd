//! The ports of engines and of their digits, and the engines that do no enumerating.

use crate::circuit::cells::*;

use crate::code::{Code, Digit, bits_for};

ports!(
    /// A stream of words: what an engine gives, and each wrapper both takes and gives.
    EnginePorts {
        /// An enabled clock takes the word. With reset, it goes back to the first.
        clock: Tick,
        /// Inputs that only the engine understands.
        setting: Named<Bus<In>>,
        word: Bus<Out>,
        changed: Wire<Out>,
        /// What `changed` will be after the next step. It has no bits if the engine does not know.
        changing: Wire<Out>,
        last: Output,
        /// More outputs that belong to the same word.
        extra: Named<Bus<Out>>,
        /// There is no word to give. Unless that can happen, it has no bits.
        empty: Wire<Out>,
        /// The clock's enable, but it may also be high while no word is on offer. Most engines have no bits here.
        early_enable: Wire<In>,
        /// The core's `valid`, for an engine that stops by itself.
        offered: Wire<In>,
        /// Bit s: the first word has not yet come within s clocks of the ports. Most streams have no bits here.
        filling: Wire<In>,
    }
);

/// How the engine starts and stops.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    AtOnce,
    /// After one clock, on which no digit moves. The digits that the first step carries through turn
    /// then. A free-running core so needs no logic in its reset.
    LeadIn,
    /// At once, but with most registers on an enable that does not wait for `valid` or `last`. Until
    /// the first word is offered, and from the last word on, logic keeps the digits still.
    SelfStopping,
}

pub(crate) type Engine = Part<EnginePorts>;

impl EnginePorts {
    /// For `digits` digits of `bits` bits, of which the first `moving` are driven.
    pub fn partly(digits: usize, bits: usize, moving: usize) -> Self {
        Self {
            word: Bus::spaced(digits * bits, bits, 0..moving),
            changed: Wire::new(digits),
            ..Self::default()
        }
    }

    pub fn new(digits: usize, bits: usize) -> Self {
        Self::partly(digits, bits, digits)
    }

    /// The same, with the output `changing`.
    pub fn announcing(self) -> Self {
        Self { changing: Wire::new(self.changed.val().width()), ..self }
    }

    /// For digits that run from 0 to these tops.
    pub fn holding(tops: impl Iterator<Item = Digit>) -> Self {
        let widths: Vec<usize> = tops.map(width_of).collect();
        Self::new(widths.len(), widths.into_iter().max().unwrap_or(1))
    }
}

ports!(
    /// One digit that sweeps through its values, with whatever it needs to know where it is.
    DigitPorts {
        clock: Tick,
        /// Step to the next value.
        moves: Input,
        /// Start the next sweep from where this one ends.
        turn: Input,
        value: Wire<Out>,
        /// The sweep is over.
        at_end: Output,
        /// The next move ends the sweep.
        finishing: Output,
        /// The largest value of this sweep, where that varies.
        bound: Wire<In>,
        /// The bound is 1.
        tight: Wire<In>,
    }
);

impl DigitPorts {
    pub fn new(width: usize) -> Self {
        Self { value: Wire::new(width), ..Self::default() }
    }
}

pub(crate) fn width_of(top: Digit) -> usize {
    bits_for(top as u64)
}

/// The engine of a code that has one word.
#[apply(module)]
pub(crate) struct SingleWord {
    ports: EnginePorts,
}

impl SingleWord {
    pub fn engine(code: &Code) -> Engine {
        let word = Bus::laid_out(code.digits(), vec![(0, code.digits())]);
        Part::new(Self { ports: EnginePorts { word, ..EnginePorts::new(code.digits(), 1) } })
    }
}

impl Logic for SingleWord {
    #[hdl_gen]
    fn update(&mut self) {
        self.word[0].next = 0.into();
        self.changed.next = 0.into();
        self.last.next = true;
    }
}

/// Spreads an engine's digits out between digits of radix 1.
#[apply(module)]
pub(crate) struct Spread {
    ports: EnginePorts,
    dense: Engine,
    digit: Bus<Local>,
    moved: Bus<Local>,
}

impl Spread {
    pub fn engine(code: &Code, dense: Engine) -> Engine {
        let (digits, bits) = (code.digits(), code.digit_bits());
        let word = Bus::spaced(digits * bits, bits, code.moving_digits());
        let moved = Bus::spaced(digits, 1, code.moving_digits());
        Part::new(Self {
            ports: EnginePorts { word, ..EnginePorts::new(digits, bits) },
            dense,
            digit: Bus::new(moved.len(), bits).split(),
            moved,
        })
    }
}

impl Logic for Spread {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, dense);
        self.digit.next = self.dense.word.val();
        for j in 0..self.moved.len() {
            self.word[j].next = self.digit[j].val();
            self.moved[j].next = self.dense.changed.val().get_bit(j).into();
        }
        self.changed.next = self.moved.val();
        self.last.next = self.dense.last.val();
    }
}

has_ports!(EnginePorts: SingleWord, Spread);
