//! The properties that hold a lane to its code's successor function. `sim/walk.sv` has the modules.

use num_bigint::BigUint;

use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::{Code, Digit};
use crate::families::hardware::Programmable;
use crate::families::proving::{Constant, Statement};
use crate::hdl::literal;
use crate::interface::{Role, options::TOTAL};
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

/// The parameters that `statement` needs for `code`, which may be the largest shape that can be loaded.
pub(super) fn shape(code: &Code, statement: &Statement, is_loaded: bool) -> String {
    let tops: Vec<Digit> = code.ranges().iter().map(|range| *range.end()).collect();
    let common = [
        ("N", Constant::Number(code.digits())),
        ("W", Constant::Number(code.digit_bits())),
        ("PROGRAMMABLE", Constant::Number(is_loaded.into())),
        ("TOPS", Constant::Bits(Vector::pack(&tops, code.digit_bits()))),
    ];
    declare(common.into_iter().chain((statement.constants)(code)))
}

/// The text of `shape.svh`: the code's parameters and the options.
pub(super) fn shape_and_options(core: &Core, statement: &Statement) -> String {
    let (code, options, flag) =
        (&core.code, &core.options, |set: bool| Constant::Number(set.into()));
    let offsets: Vec<Digit> = (0..code.digits()).map(|j| core.encoding.offset(j)).collect();
    shape(code, statement, options.programmable)
        + &declare([
            ("WRAP", flag(options.wrap)),
            ("GRAY", flag(options.gray)),
            ("DELTA", flag(options.delta)),
            ("HAS_OUTER", flag(options.outer)),
            ("TOTAL", Constant::Number(options.total.unwrap_or(0))),
            ("XOR", flag(options.xor)),
            ("IS_SET", flag(core.face().is_set)),
            ("IS_ASYNC", flag(core.reset().is_async())),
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
    let mut constants = vec![
        ("WORD_BITS", Constant::Number(core.word_bits())),
        ("SETTINGS_AT", Constant::Number(1 + usize::from(core.face().has(Role::Ready)))),
        ("REVERSIBLE", Constant::Number(core.options.reversible.into())),
        ("SLOWEST", Constant::Number(core.code.moving_digits().pop().unwrap_or(0))),
        ("MASK", Constant::Number(core.options.mask.into())),
    ];
    let starts = match core.programmable() {
        Some(programmable) => loads(core, programmable),
        None => {
            constants.extend([
                ("SPOT", Constant::Number(first.width())),
                ("COUNTED", Constant::Number(count.is_some().into())),
                ("FIRST", Constant::Bits(first)),
            ]);
            "wire [SPOT-1:0] start = FIRST, first = FIRST;\nwire reloads = rst, is_refused = 1'b0, clocks = 1'b0, loaded = 1'b0;\n".into()
        }
    };
    format!(
        "if (1) begin : lane_{lane}\n`include \"shape.svh\"\n{}\
         wire has_started = started_{lane}, valid = valid_{lane}, ready = ready_{lane};\n\
         wire [$bits(beat_{lane})-1:0] beat = beat_{lane};\n{starts}\
         wire alive = has_started && !is_refused;\n`include \"follow.svh\"\n{}{lemmas}end\n",
        declare(constants),
        core.options.total.map(|_| total(core, lane)).unwrap_or_default()
    )
}

/// The lane's term ports, and the property of its total.
fn total(core: &Core, lane: usize) -> String {
    let (face, mut text, mut end) = (core.face(), String::new(), 0);
    for port in core.ports().iter().skip(1).filter(|port| port.is_input) {
        let width = face.width(port.role);
        if port.role.option().is_some_and(|option| option.term.0 == TOTAL.term.0) {
            text += &format!(
                "wire [{}:0] {} = inputs[{}+:{width}];\n",
                width - 1,
                port.name,
                end + lane * width
            );
        }
        end += port.width;
    }
    text.extend(face.is_set.then_some("wire term_position = 1'b0;\n"));
    text + "`include \"total.svh\"\n"
}

/// Where the walk of a programmable core starts. Its `load` and settings follow `rst` and `ready` in `inputs`.
fn loads(core: &Core, programmable: &Programmable) -> String {
    let widths = Vec::from_iter(programmable.inputs.iter().map(|role| role.width(&core.code)));
    let values = (programmable.reset)(&core.code, &core.options.skip);
    let settings = widths.iter().zip(&values).map(|(&width, value)| Vector::from_big(width, value));
    let count_bits = if programmable.range.is_some() { Role::Count.width(&core.code) } else { 1 };
    let spot = 3 * core.code.digits() * core.code.digit_bits() + count_bits + 2;
    let constants = declare([
        ("SPOT", Constant::Number(spot)),
        ("COUNTED", Constant::Number(programmable.range.is_some().into())),
        ("FIRST", Constant::Number(0)),
        ("LATENCY", Constant::Number(latency_limit(core))),
        ("AT_RESET", Constant::Bits(Vector::join(settings.collect()))),
    ]);
    constants + "`include \"loads.svh\"\n"
}
