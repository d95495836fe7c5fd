//! Numbers as Verilog text.

use num_bigint::BigUint;

use crate::circuit::cells::Vector;

/// The bits in one line of a long constant.
const BITS_PER_LINE: usize = 336;
/// Verilator warns of more.
const MOST_COPIES: usize = 8192;
/// No tool has to take a wider one.
const WIDEST_LITERAL: usize = 1 << 16;

/// A sized literal.
pub(crate) fn literal(value: &Vector) -> String {
    sized(value.width(), &value.to_big())
}

pub(super) fn sized(width: usize, value: &BigUint) -> String {
    match width {
        _ if width > WIDEST_LITERAL && value.bits() <= (width - WIDEST_LITERAL) as u64 => {
            format!("{{{WIDEST_LITERAL}'d0, {}}}", sized(width - WIDEST_LITERAL, value))
        }
        1 => format!("1'b{value}"),
        _ if width <= 16 || value.bits() < 4 => format!("{width}'d{value}"),
        _ => format!("{width}'h{value:x}"),
    }
}

/// `times` copies of `text`, side by side.
pub(super) fn copies(text: &str, times: usize) -> String {
    match (times / MOST_COPIES, times % MOST_COPIES) {
        (0, 1) => text.into(),
        (0, _) | (1, 0) => format!("{{{times}{{{text}}}}}"),
        _ => format!("{{{}, {}}}", copies(text, MOST_COPIES), copies(text, times - MOST_COPIES)),
    }
}

/// A constant of elements that are `element` bits wide: as runs of equal ones if it has few,
/// and otherwise in parts that each fit a line.
pub(super) fn packed(width: usize, element: usize, value: &BigUint) -> String {
    let whole = Vector::from_big(width, value);
    let parts = |size: usize| -> Vec<Vector> {
        (0..width).step_by(size).map(|at| whole.slice(at, size.min(width - at))).collect()
    };
    let list = |mut parts: Vec<String>| {
        parts.reverse();
        if parts.len() == 1 { parts.remove(0) } else { format!("{{{}}}", parts.join(", ")) }
    };
    let in_runs = |size: usize| {
        let run = |run: &[Vector]| match run[0].width() * run.len() {
            zeros @ ..=WIDEST_LITERAL if !run[0].any() => literal(&Vector::zero(zeros)),
            _ => copies(&literal(&run[0]), run.len()),
        };
        list(parts(size).chunk_by(|a, b| a == b && a.width() == b.width()).map(run).collect())
    };
    let plain = list(parts(BITS_PER_LINE).iter().map(literal).collect());
    let sizes = [element, 2 * element, 1].into_iter().filter(|&size| size <= BITS_PER_LINE);
    let shortest = sizes.map(in_runs).min_by_key(String::len);
    shortest.filter(|runs| runs.len() < plain.len() && width > 16).unwrap_or(plain)
}
