//! The model of `--total`: a table of terms, and a word's total by its definition.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::Digit;
use crate::interface::Role;

/// What one lane's term ports carry on a clock.
#[derive(Clone)]
pub(crate) struct Write {
    pub is_on: bool,
    pub position: usize,
    pub value: Digit,
    pub term: Vector,
}

/// One lane's terms. One that is not written counts as 0.
#[derive(Clone, Default)]
pub(crate) struct Terms(HashMap<(usize, usize), BigUint>);

/// A digit's place in the table: its position if that counts, and its bits.
fn key(core: &Core, position: usize, value: Digit) -> (usize, usize) {
    let position = if core.face().has(Role::TermPosition) { position } else { 0 };
    (position, Vector::new(core.code.digit_bits(), value).index())
}

/// The position and value of each term that a core can need. A load may be out of range, so there it is all of them.
pub(crate) fn needed(core: &Core) -> Vec<(usize, Digit)> {
    let (code, is_any) = (&core.code, core.options.programmable);
    let digits = if is_any { 1 << Role::Position.width(code) } else { code.digits() };
    let values =
        |j: usize| if is_any { 0..=(1 << code.digit_bits()) - 1 } else { code.ranges()[j].clone() };
    let mut all = Vec::from_iter((0..digits).flat_map(|j| values(j).map(move |value| (j, value))));
    all.sort_by_key(|&(j, value)| key(core, j, value));
    all.dedup_by_key(|&mut (j, value)| key(core, j, value));
    all
}

impl Terms {
    pub fn write(&mut self, core: &Core, write: &Write) {
        if write.is_on {
            self.0.insert(key(core, write.position, write.value), write.term.to_big());
        }
    }

    pub fn total(&self, core: &Core, word: &[Digit]) -> Vector {
        let terms =
            word.iter().enumerate().filter_map(|(j, &digit)| self.0.get(&key(core, j, digit)));
        let total =
            terms.fold(
                BigUint::ZERO,
                |total, term| if core.options.xor { total ^ term } else { total + term },
            );
        Vector::from_big(core.face().width(Role::Total), &total)
    }
}
