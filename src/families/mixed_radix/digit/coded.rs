//! A digit of a reflected word that is kept as `--encoding gray` shows it.
//!
//! A Gray counter flips its lowest bit on every other step. One flag says which steps those are, in either direction:
//!
//! ```text
//! coded      00  01  11  10 | 10  11  01  00
//! is_lowest   1   0   1   0 |  1   0   1   0
//! ```

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{DigitPorts, width_of};
use crate::code::Digit;

/// The most bits for which its truth tables take two levels of LUTs.
pub(crate) const WIDEST: usize = 4;

/// A Gray-coded digit that sweeps up, and then down.
#[apply(module)]
pub(crate) struct CodedDigit {
    ports: DigitPorts,
    /// The digit, as the port shows it.
    coded: Reg,
    /// It is even and goes up, or is odd and goes down.
    is_lowest: Flag,
    state: Bus<Local>,
    flips: Truth,
    is_over: Truth,
    is_nearly_over: Truth,
}

has_ports!(DigitPorts: CodedDigit);

impl CodedDigit {
    pub fn part(
        radix: u32,
        value: Digit,
        down: bool,
        coded: &dyn Fn(Digit) -> Digit,
    ) -> Part<DigitPorts> {
        let (top, bits) = (radix as Digit - 1, width_of(radix as Digit - 1));
        // The value in a state, its step, and the moves that are left in its sweep.
        let decode = |state: usize| {
            let value = (0..=top).find(|&value| coded(value) as usize == state % (1 << bits))?;
            let is_rising = (value % 2 == 0) == (state >> bits == 1);
            Some(if is_rising { (value, 1, top - value) } else { (value, -1, value) })
        };
        let moving = |state| decode(state).filter(|&(.., left)| left > 0);
        let flips = |(value, step, _)| (coded(value) ^ coded(value + step)) as usize;
        Part::new(Self {
            ports: DigitPorts::new(bits),
            coded: Reg::number(bits, coded(value)),
            is_lowest: Flag::new((value % 2 == 1) == down),
            state: Bus::packed([bits, 1]),
            flips: Truth::new(bits + 1, bits, |state| moving(state).map(flips)),
            is_over: Truth::new(bits + 1, 1, |state| Some((decode(state)?.2 == 0).into())),
            is_nearly_over: Truth::new(bits + 1, 1, |state| Some((moving(state)?.2 == 1).into())),
        })
    }
}

impl Logic for CodedDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, coded, is_lowest);
        self.state[0].next = self.coded.q.val();
        self.state[1].next = self.is_lowest.q.val().into();
        self.flips.index.next = self.state.val();
        self.is_over.index.next = self.state.val();
        self.is_nearly_over.index.next = self.state.val();
        self.coded.d.next = self.coded.q.val() ^ (self.flips.value.val() & self.moves.val());
        self.is_lowest.d.next = self.is_lowest.q.val() ^ (self.moves.val() || self.turn.val());
        self.value.next = self.coded.q.val();
        self.at_end.next = self.is_over.value.val().any();
        self.finishing.next = self.is_nearly_over.value.val().any();
    }
}
