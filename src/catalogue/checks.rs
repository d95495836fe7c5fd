//! Which options suit a code and each other.

use super::name::check_name;
use crate::circuit::ranking::LONGEST_TABLE;
use crate::circuit::stream::Encoding;
use crate::code::Code;
use crate::error::refusal::{
    ALGORITHM, About, COUNT, Checked, DEVICE, NAME, Refusal, SKIP, decline,
};
use crate::families::descriptor::Descriptor;
use crate::families::hardware::Hardware;
use crate::interface::options::{
    DECODER, DELTA, GRAY, MASK, OUTER, PIPELINED_DECODER, PROGRAMMABLE, REVERSIBLE, Switch, TOTAL,
    WRAP, XOR,
};
use crate::interface::{Face, Options};
use crate::target::Target;

type Check = fn(&Code, &Options) -> Checked<()>;

const WIDEST_TOTAL: usize = 1024;
/// As powers of two: the most entries in a table of terms, and the most bits.
const MOST_TERMS: [usize; 2] = [16, 22];

/// Each is run if its switch is on.
const CHECKS: [(Switch, Check); 8] = [
    (TOTAL, check_total),
    (XOR, |_, options| check_xor(options)),
    (MASK, check_mask),
    (OUTER, check_outer),
    (REVERSIBLE, check_reversible),
    (DECODER, |code, options| check_decoder(code, options, DECODER)),
    (PIPELINED_DECODER, |code, options| check_decoder(code, options, PIPELINED_DECODER)),
    (PROGRAMMABLE, check_programmable),
];

/// Adds the faults of each switch to `refusal`.
pub(super) fn check(code: &Code, options: &Options, refusal: &mut Refusal) {
    for (switch, check) in CHECKS.iter().filter(|(switch, _)| (switch.is_on)(options)) {
        refusal.note(check(code, options).about(switch.term));
    }
}

/// Adds the faults that `options` have whatever the code, for when there is no code to check them against.
pub(crate) fn check_without_a_code(options: &Options, refusal: &mut Refusal) {
    refusal.note(options.name.as_deref().map_or(Ok(()), check_name).about(NAME));
    refusal.note(options.total.map_or(Ok(()), check_width).about(TOTAL.term));
    refusal.note(check_xor(options).about(XOR.term));
    refusal.note(Target::find(options.device.as_deref()).about(DEVICE));
}

/// The ports that these options give a core.
pub(super) fn face<'a>(code: &'a Code, options: &'a Options) -> Face<'a> {
    let programmable = code.descriptor().hardware.programmable.as_ref();
    let loaded = programmable.filter(|_| options.programmable).map_or(&[][..], |it| it.inputs);
    Face { code, options, loaded, is_set: code.descriptor().hardware.has_mask, shows_rank: false }
}

/// The codes that have some ability, unless `code` is one of them.
fn others_with(code: &Code, ability: fn(&Hardware) -> bool) -> Option<String> {
    let able = || Descriptor::names(|code| ability(&code.hardware));
    (!ability(&code.descriptor().hardware)).then(able)
}

fn check_width(width: usize) -> Checked<()> {
    if !(1..=WIDEST_TOTAL).contains(&width) {
        decline!(format!("a total of {width} bits is outside the limit"); "give ", TOTAL, " from 1 to 1,024");
    }
    Ok(())
}

fn check_total(code: &Code, options: &Options) -> Checked<()> {
    let (width, address) = (options.total.unwrap_or(0), face(code, options).term_address_bits());
    check_width(width)?;
    if options.reversible {
        let cause = "a total is worked out some words ahead, so its core cannot turn round";
        decline!(cause; "drop ", TOTAL; "drop ", REVERSIBLE);
    }
    let size = format!("the table would have {} terms of {width} bits", 1u64 << address);
    if address > MOST_TERMS[0] {
        decline!(size, ", past the limit of 65,536 terms"; "give fewer digits or smaller ones");
    }
    if width << address > 1 << MOST_TERMS[1] {
        let widest = format!(" of {} or less", 1 << (MOST_TERMS[1] - address));
        decline!(size, ", past the limit of 4,194,304 bits"; "give a ", TOTAL, widest; "give fewer digits or smaller ones");
    }
    Ok(())
}

fn check_xor(options: &Options) -> Checked<()> {
    if options.xor && options.total.is_none() {
        decline!("an XOR is of the terms of a total"; "add ", TOTAL, " with its bits"; "drop ", XOR);
    }
    Ok(())
}

fn check_mask(code: &Code, _: &Options) -> Checked<()> {
    match others_with(code, |it| it.has_mask) {
        Some(able) => decline!(format!("only {able} has a mask"); "drop ", MASK),
        None => Ok(()),
    }
}

fn check_outer(code: &Code, options: &Options) -> Checked<()> {
    if let Some(able) = others_with(code, |it| it.outer_digit.is_some()) {
        decline!(format!("only the {able} code reports an outer step"); "drop ", OUTER);
    }
    if !options.delta {
        decline!(
            "the outer step is reported beside the step itself"; "add ", DELTA; "drop ",
            OUTER
        );
    }
    Ok(())
}

fn check_reversible(code: &Code, options: &Options) -> Checked<()> {
    if let Some(able) = others_with(code, |it| it.ring_step.is_some()) {
        decline!(format!("only the {able} code can be reversible"); "drop ", REVERSIBLE);
    }
    if options.programmable || options.outer || options.algorithm.is_some() {
        let cause = "a reversible core has a circuit of its own";
        decline!(cause; "drop ", ALGORITHM, ", ", OUTER, " and ", PROGRAMMABLE; "drop ", REVERSIBLE);
    }
    if !options.wrap {
        decline!("a reversible core walks a ring"; "add ", WRAP; "drop ", REVERSIBLE);
    }
    check_whole(options, "a reversible core walks the whole code")?;
    code.descriptor().hardware.cycle.map_or(Ok(()), |cycle| cycle(code).map(drop))
}

fn check_whole(options: &Options, cause: &str) -> Checked<()> {
    if !options.is_whole() {
        decline!(cause; "drop ", SKIP, ", ", COUNT, " and the lanes");
    }
    Ok(())
}

fn check_decoder(code: &Code, options: &Options, decoder: Switch) -> Checked<()> {
    // One bit is its own Gray code.
    if !options.gray && (code.digit_bits() > 1 || code.swaps()) {
        decline!("a decoder is for Gray-coded words"; "add ", GRAY; "drop ", decoder);
    }
    if options.programmable {
        let cause = "a word's rank depends on the radices that are loaded";
        decline!(cause; "drop ", decoder; "drop ", PROGRAMMABLE);
    }
    let (able, words) = (others_with(code, |it| it.ranking.is_some()), code.count());
    if let Some(able) = able.filter(|_| words > LONGEST_TABLE.into()) {
        let cause = format!("only {able} have a decoder past 1,024 words, and ");
        decline!(cause, code, format!(" has {words}"); "give a smaller shape");
    }
    Ok(())
}

fn check_programmable(code: &Code, options: &Options) -> Checked<()> {
    let name = code.name();
    let Some(programmable) = &code.descriptor().hardware.programmable else {
        let able = Descriptor::names(|code| code.hardware.programmable.is_some());
        decline!(name, " cannot be programmable"; "drop ", PROGRAMMABLE; "take one of ", able);
    };
    if programmable.range.is_none() {
        check_whole(
            options,
            &format!("a programmable core for {name} gives all the words of a shape"),
        )?;
    }
    if options.algorithm.is_some() {
        let cause =
            "a programmable core has a circuit of its own, as the algorithms need fixed radices";
        decline!(cause; "drop ", ALGORITHM);
    }
    if options.count.is_some() || options.lanes.is_some() {
        let cause = "a programmable core takes its range from its inputs";
        decline!(cause; "drop ", COUNT, " and the lanes, and load each range");
    }
    if options.wrap {
        let cause = "a programmable core needs time to restart, so it cannot wrap without a gap";
        decline!(cause; "drop ", WRAP);
    }
    Ok(())
}

pub(crate) fn encoding(code: &Code, options: &Options) -> Checked<Encoding> {
    let mut encoding = Encoding { bits: code.digit_bits(), gray: options.gray, centred: None };
    if options.gray && !code.order().steps_by_one() {
        let steps = if code.swaps() { "that change two digits" } else { "larger than 1" };
        let cause = format!(
            "{} takes steps {steps}, so no encoding makes them toggle one wire",
            code.name()
        );
        decline!(cause; "drop ", GRAY);
    }
    if !(options.gray && options.wrap) {
        return Ok(encoding);
    }
    let Some(cycle) = code.descriptor().hardware.cycle else {
        let able = Descriptor::names(|code| code.hardware.cycle.is_some());
        decline!(format!("only {able} can toggle one wire at the wrap"); "drop ", WRAP; "drop ", GRAY);
    };
    check_whole(options, "one wire toggles at the wrap only over the whole code")?;
    encoding.centred = Some(cycle(code)?);
    Ok(encoding)
}
