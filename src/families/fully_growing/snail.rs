//! The snail path: the spiral through the plane that fully-growing codes are built from.
//!
//! Ring r is entered at (r, r - 1), walked clockwise, and ends at (r, r).

use crate::code::Digit;

/// Two neighbouring digits, the faster one first.
pub(crate) type Pair = [Digit; 2];

/// A step of 1: which digit of the pair changes, and by how much.
pub(crate) type Stride = (usize, Digit);

pub(crate) fn ring([a, b]: Pair) -> Digit {
    a.abs().max(b.abs())
}

/// Whether the pair has an even index on the path.
pub(crate) fn is_even([a, b]: Pair) -> bool {
    (a + b) % 2 == 0
}

/// The step that leaves `pair`, outwards or inwards.
pub(crate) fn stride(pair: Pair, outwards: bool) -> Stride {
    let ([a, b], r) = (pair, ring(pair));
    match outwards {
        true if b == r => (0, 1),
        true if a == -r => (1, 1),
        true if b == -r => (0, -1),
        true => (1, -1),
        false if a == r && b < r - 1 => (1, 1),
        false if b == -r => (0, 1),
        false if a == -r => (1, -1),
        false => (0, -1),
    }
}

pub(crate) fn index(pair: Pair) -> u64 {
    let ([a, b], r) = (pair.map(i64::from), i64::from(ring(pair)));
    let before_end = match () {
        () if b == r => r - a,
        () if a == -r => 3 * r - b,
        () if b == -r => 5 * r + a,
        () => 7 * r + b,
    };
    (4 * r * (r + 1) - before_end) as u64
}

pub(crate) fn at(index: u64) -> Pair {
    let r = index.isqrt().div_ceil(2) as i64;
    let before_end = 4 * r * (r + 1) - index as i64;
    let pair = match before_end / (2 * r).max(1) {
        0 => [r - before_end, r],
        1 => [-r, 3 * r - before_end],
        2 => [before_end - 5 * r, -r],
        _ => [r, before_end - 7 * r],
    };
    pair.map(|digit| digit as Digit)
}
