//! The properties that hold a lane to its code's successor function. `sim/walk.sv` has the modules.

use num_bigint::BigUint;

use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::{Code, Digit};
use crate::families::mixed_radix::programmable::former as programmable;
use crate::families::proving::{Constant, Statement};
use crate::hdl::literal;
use crate::sim::beats::latency_limit;

pub(super) fn declare(constants: impl IntoIterator<Item = (&'static str, Constant)>) -> String {
    let line = |(name, value)| match value {
        Constant::Number(number) => format!("localparam {name} = {number};\n"),
        Constant::Text(text) => format!("localparam [63:0] {name} = {text:?};\n"),
        Constant::Bits(bits) => {
            format!("localparam [{}:0] {name} = {};\n", bits.width() - 1, literal(&bits))
        }
    };
    constants.into_iter().map(line).collect()
}

/// The parameters that `statement` needs for `code`.
pub(super) fn shape(code: &Code, statement: &Statement) -> String {
    let tops: Vec<Digit> = code.ranges().iter().map(|range| *range.end()).collect();
    let common = [
        ("N", Constant::Number(code.digits())),
        ("W", Constant::Number(code.digit_bits())),
        ("TOPS", Constant::Bits(Vector::pack(&tops, code.digit_bits()))),
    ];
    declare(common.into_iter().chain((statement.constants)(code)))
}

/// The text of `shape.svh`: the code's parameters and the options.
pub(super) fn shape_and_options(core: &Core, statement: &Statement) -> String {
    let (code, options, flag) =
        (&core.code, &core.options, |set: bool| Constant::Number(set.into()));
    let offsets: Vec<Digit> = (0..code.digits()).map(|j| core.encoding.offset(j)).collect();
    shape(code, statement)
        + &declare([
            ("WRAP", flag(options.wrap)),
            ("GRAY", flag(options.gray)),
            ("DELTA", flag(options.delta)),
            ("HAS_OUTER", flag(options.outer)),
            ("SWAPS", flag(code.swaps())),
            ("OFFSETS", Constant::Bits(Vector::pack(&offsets, code.digit_bits()))),
            ("MASK_BITS", Constant::Number(core.mask_width().max(1))),
        ])
}

/// The spot of the word of `rank`, as the first of so many words or of all that are left.
pub(super) fn first_spot(
    code: &Code,
    statement: &Statement,
    rank: &BigUint,
    count: Option<&BigUint>,
) -> Vector {
    let [word, memory] =
        [code.order().unrank(rank), (statement.memory)(code, rank)].map(|digits| {
            Vector::pack(&digits, code.digit_bits()).fitted(code.digits() * code.digit_bits())
        });
    let left = count
        .map_or(Vector::zero(1), |count| Vector::from_big(count.bits() as usize, &(count - 1u8)));
    Vector::join(vec![word.clone(), memory, word, left, Vector::zero(2)])
}

/// A scope in which `spot` follows the words that are taken, the ports have to show it, and `lemmas` hold.
pub(super) fn follow(core: &Core, statement: &Statement, lane: usize, lemmas: &str) -> String {
    let count = core.limit(lane);
    let first = first_spot(&core.code, statement, &core.ranges[lane].0, count);
    let constants = declare([
        ("SPOT", Constant::Number(first.width())),
        ("COUNTED", Constant::Number(count.is_some().into())),
        ("FIRST", Constant::Bits(first)),
        ("WORD_BITS", Constant::Number(core.word_bits())),
        ("MASK", Constant::Number(core.options.mask.into())),
    ]);
    scope(lane, &format!("`include \"shape.svh\"\n{constants}"), "follow.svh", lemmas)
}

/// The same for a programmable core, whose `load` and settings follow `rst` and `ready` in `inputs`.
pub(super) fn follow_loads(core: &Core, lemmas: &str) -> String {
    let (code, (radix_bits, count_bits)) = (&core.code, programmable::widths(&core.code));
    let radices: Vec<Digit> = code.ranges().iter().map(|range| range.end() + 1).collect();
    let first = code.order().unrank(&core.options.skip);
    let constants = declare([
        ("N", Constant::Number(code.digits())),
        ("W", Constant::Number(code.digit_bits())),
        ("R", Constant::Number(radix_bits)),
        ("C", Constant::Number(count_bits)),
        ("WORD_BITS", Constant::Number(core.word_bits())),
        ("LATENCY", Constant::Number(latency_limit(core))),
        ("LARGEST", Constant::Bits(Vector::pack(&radices, radix_bits))),
        ("FIRST", Constant::Bits(Vector::pack(&first, code.digit_bits()))),
        ("WORDS", Constant::Bits(Vector::from_big(count_bits, &core.words(0)))),
    ]);
    let settings = "wire load;\nwire [N*R-1:0] radices;\nwire [N*W-1:0] first_word;\nwire [C-1:0] count;\nreg is_refused;\n";
    let head = format!(
        "{constants}{settings}assign {{count, first_word, radices, load}} = inputs >> {};\n\
         assign restart = rst || (started_0 && (load || is_refused));\n",
        2 - usize::from(core.options.free_running)
    );
    scope(0, &head, "loads.svh", lemmas)
}

fn scope(lane: usize, head: &str, file: &str, lemmas: &str) -> String {
    format!(
        "if (1) begin : lane_{lane}\n{head}wire alive = started_{lane}, valid = valid_{lane}, ready = ready_{lane};\n\
         wire [$bits(beat_{lane})-1:0] beat = beat_{lane};\n`include \"{file}\"\n{lemmas}end\n"
    )
}
