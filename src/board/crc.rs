//! The CRC that guards each line of a user's design, in either direction: 16 bits with the CCITT's polynomial, a bit at a time.

use crate::circuit::cells::*;

const POLYNOMIAL: u16 = 0x1021;
pub(super) const START: u16 = 0xffff;

/// The state after one more bit.
pub(super) fn step(state: u16, bit: bool) -> u16 {
    (state << 1 | u16::from(bit)) ^ if state >> 15 == 1 { POLYNOMIAL } else { 0 }
}

/// The state from which that bit leads to this one.
pub(super) fn step_back(state: u16, bit: bool) -> u16 {
    if (state & 1 == 1) == bit { state >> 1 } else { (state ^ POLYNOMIAL) >> 1 | 1 << 15 }
}

/// A cyclic redundancy check of the bits that are fed to it since its reset.
#[apply(module)]
pub(super) struct Crc {
    pub clock: Tick,
    pub feeds: Input,
    pub bit: Input,
    pub value: Wire<Out>,
    polynomial: Fixed,
    /// The remainder so far.
    state: Reg,
}

impl Crc {
    pub fn new() -> Self {
        Self {
            clock: Tick::default(),
            feeds: Input::default(),
            bit: Input::default(),
            value: Wire::new(16),
            polynomial: Fixed::new(16, POLYNOMIAL),
            state: Reg::number(16, START),
        }
    }
}

impl Logic for Crc {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state);
        if self.feeds.val() {
            self.state.d.next = ((self.state.q.val() << 1) | self.bit.val().to_bits())
                ^ (self.polynomial.val() & self.state.q.val().get_bit(15));
        }
        self.value.next = self.state.q.val();
    }
}
