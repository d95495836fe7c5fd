//! `last` for engines that cannot tell ahead where they end, by recognising a word near the end.

use num_bigint::BigUint;

use crate::circuit::cells::*;
use crate::code::Code;

/// Knows the word before the last.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Ending {
    pub clock: Tick,
    pub word: Wire<In>,
    pub last: Output,
    penultimate: Fixed,
    /// This is the last word.
    ended: Flag,
}

impl Ending {
    pub fn new(code: &Code, rank: &BigUint) -> Self {
        let penultimate =
            Vector::pack(&code.order().unrank(&(code.count() - 2u8)), code.digit_bits());
        Self {
            word: Wire::new(penultimate.width()),
            penultimate: Fixed(penultimate),
            ended: Flag::new(rank + 1u8 == code.count()),
            ..Self::default()
        }
    }
}

impl Logic for Ending {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ended);
        self.ended.d.next = self.word.val() == self.penultimate.val();
        self.last.next = self.ended.q.val();
    }
}

/// Knows the word two before the last, so that a register splits the wide comparison in two.
#[apply(module)]
#[derive(Default)]
pub(crate) struct EarlyEnding {
    pub clock: Tick,
    pub word: Bus<In>,
    pub last: Output,
    landmark: Vec<Fixed>,
    matching: Bus<Local>,
    /// The digits in which the word before was the landmark.
    matched: Reg,
    /// This is the last word.
    ended: Flag,
}

impl EarlyEnding {
    pub fn new(code: &Code, rank: &BigUint) -> Self {
        let (n, bits, count) = (code.digits(), code.digit_bits(), code.count());
        // A code of two words has ended before its landmark could matter.
        let landmark = code.order().unrank(&(count.clone().max(3u8.into()) - 3u8));
        Self {
            word: Bus::new(n, bits).split(),
            landmark: landmark.into_iter().map(|digit| Fixed::new(bits, digit)).collect(),
            matching: Bus::new(n, 1),
            matched: Reg::new(Vector::from_bits(vec![rank + 2u8 == count; n])),
            ended: Flag::new(rank + 1u8 == count),
            ..Self::default()
        }
    }
}

impl Logic for EarlyEnding {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, matched, ended);
        for j in 0..self.word.len() {
            self.matching[j].next = (self.word[j].val() == self.landmark[j].val()).into();
        }
        self.matched.d.next = self.matching.val();
        self.ended.d.next = self.matched.q.val().all();
        self.last.next = self.ended.q.val();
    }
}
