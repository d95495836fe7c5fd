//! The sizes of a serial engine, and what its registers hold at a rank.

use num_bigint::BigUint;

use crate::circuit::cells::*;
use crate::code::{Code, Digit, Order, bits_for};
use crate::families::mixed_radix::reflected::Reflected;

pub(super) struct Layout {
    pub digits: usize,
    /// The widths of a digit's value and of its position.
    pub bits: usize,
    pub index_bits: usize,
    /// The width of a radix that is loaded, and otherwise 0.
    pub radix_bits: usize,
    pub has_outer: bool,
    pub tops: Vec<Digit>,
    /// The position of each fast digit. If they are loaded, none is known.
    pub fast: Vec<usize>,
}

impl Layout {
    pub fn new(code: &Code, radix_bits: usize, has_outer: bool) -> Self {
        let (digits, bits) = (code.digits(), code.digit_bits());
        let tops = Vec::from_iter(code.shape::<Reflected>().0.tops());
        // The scanner has its next step in two passes and these few clocks.
        let (needed, mut period) = (2 * digits + 6, 1);
        let is_too_short = |&j: &usize| {
            let before = period;
            period = usize::saturating_mul(period, tops[j] as usize + 1);
            before < needed
        };
        let fast = match radix_bits {
            0 => code.moving_digits().into_iter().take_while(is_too_short).collect(),
            _ => vec![digits - 1; needed.next_power_of_two().ilog2() as usize],
        };
        let index_bits = bits_for(digits as u64 - 1);
        Self { digits, bits, index_bits, radix_bits, has_outer, tops, fast }
    }

    pub fn loads(&self) -> bool {
        self.radix_bits > 0
    }

    /// `width`, for a signal that only a programmable engine has.
    pub fn if_loaded(&self, width: usize) -> usize {
        if self.loads() { width } else { 0 }
    }

    /// The position of the slowest fast digit.
    pub fn boundary(&self) -> usize {
        self.fast[self.fast.len() - 1]
    }

    /// A step: the digit's position, its value before, and whether it falls.
    pub fn step<D: Default>(&self) -> Bus<D> {
        Bus::packed([self.index_bits, self.bits, 1])
    }

    /// A digit: its position and its value.
    pub fn digit<D: Default>(&self) -> Bus<D> {
        Bus::packed([self.index_bits, self.bits])
    }

    /// The width of an outer digit, which is 0 unless that is reported.
    pub fn outer_bits(&self) -> usize {
        usize::from(self.has_outer) * (self.index_bits + self.bits)
    }
}

/// One word, and where each of its digits stands in its sweep.
pub(super) struct Standing<'a> {
    layout: &'a Layout,
    pub word: Vec<Digit>,
    pub down: Vec<bool>,
    pub at_end: Vec<bool>,
    pub moved: Vec<bool>,
}

impl<'a> Standing<'a> {
    pub fn at(layout: &'a Layout, shape: &Reflected, rank: &BigUint) -> Self {
        let rank = &(rank % shape.count());
        let moved = shape.0.places(rank).iter().map(|place| place.moves > 0).collect();
        let (word, down) = (shape.unrank(rank), shape.descending(rank));
        Self { layout, word, down, at_end: shape.0.at_end(rank), moved }
    }

    /// The lowest digit from `from` up that can move.
    pub fn mover(&self, from: usize) -> Option<usize> {
        (from..self.word.len()).find(|&j| !self.at_end[j])
    }

    /// The lowest digit from `from` up that has moved in its sweep.
    pub fn lowest_moved(&self, from: usize) -> Option<usize> {
        (from..self.word.len()).find(|&j| self.moved[j])
    }

    /// The outer digit of a step of `mover`.
    pub fn outer(&self, mover: Option<usize>) -> Option<usize> {
        self.lowest_moved(mover? + 1)
    }

    /// As [`Layout::digit`] has it, or 0.
    pub fn digit(&self, j: Option<usize>) -> Vector {
        let (position, value) = j.map_or((0, 0), |j| (j, self.word[j]));
        let Layout { index_bits, bits, .. } = *self.layout;
        Vector::join(vec![Vector::new(index_bits, position), Vector::new(bits, value)])
    }

    /// As [`Layout::step`] has it, or 0.
    pub fn step(&self, j: Option<usize>) -> Vector {
        Vector::join(vec![self.digit(j), j.is_some_and(|j| self.down[j]).into()])
    }

    pub fn outer_register(&self, j: Option<usize>) -> Reg {
        Reg::new(self.digit(j).fitted(self.layout.outer_bits()))
    }
}
