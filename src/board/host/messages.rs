//! The bytes that the host sends.

use crate::board::crc::{START, step, step_back};
use crate::board::protocol::{BITS_PER_BYTE, COUNT_BITS, END, ORDERS, Order};
use crate::circuit::cells::Vector;

/// A message: 16 bits that bring its CRC to 0, and then `inputs`, `number` and `order`, each from its top bit.
/// Zeros in front fill the first byte. An `END` before it closes whatever the board has half received.
pub(super) fn message(order: Order, number: u64, inputs: &Vector) -> Vec<u8> {
    let number = Vector::new(COUNT_BITS, number % (1 << COUNT_BITS));
    let body = Vector::join(vec![Vector::one_hot(ORDERS, order as usize), number, inputs.clone()]);
    let length = (body.width() + 16).next_multiple_of(BITS_PER_BYTE);
    let needed = (0..body.width()).fold(0, |state, at| step_back(state, body.get_bit(at)));
    let of_zeros = (body.width()..length).fold(START, |state, _| step(state, false));
    let bits = Vector::join(vec![body, Vector::new(16, needed ^ of_zeros)]).fitted(length);
    let byte = |from| (bits.slice(from, BITS_PER_BYTE).index() as u8).reverse_bits();
    [END]
        .into_iter()
        .chain((0..length).step_by(BITS_PER_BYTE).rev().map(byte))
        .chain([END])
        .collect()
}
