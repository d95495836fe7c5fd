//! `growth`

use super::chain::model::Growing;
use super::pipelined::model::Stages;
use super::rule::{self, shape::Ruled};
use super::shape::{Family, Growth};
use crate::code::MAX_RADIX;
use crate::families::flags::Given;
use crate::families::prelude::*;

const FAMILIES: &[Choice] = &[
    Choice {
        name: "ascent",
        aliases: &[],
        help: "A digit is at most 1 more than the ascents before it",
    },
    Choice {
        name: "subexcedant",
        aliases: &["subexcedent"],
        help: "A digit is at most the number of digits before it",
    },
    Choice {
        name: "order-d",
        aliases: &["order"],
        help: "A digit is at most --d more than the largest before it",
    },
    Choice {
        name: "e-restricted",
        aliases: &[],
        help: "The same, with its own increment from --e for each digit",
    },
    Choice {
        name: "tail",
        aliases: &["tails"],
        help: "Restricted growth tails, whose first digit is below --k",
    },
];

const FAMILY: Domain = ("any rule or family; ascent up to 256 digits", ANY.1);
const STRINGS: &[Example] = &[
    |digits| Code::growth(digits, &Family::Ascent),
    |digits| Code::growth(digits, &Family::Order(2)),
    |digits| Ruled::code(digits, "1 + weak_ascents", 1),
];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "growth",
    about: "Other restricted growth strings, of a family or under a rule of your own",
    uses: "enumerating ascent sequences and their kin",
    flags: &[
        DIGITS,
        Flag::new("family", Kind::Choice(FAMILIES), "The family of growth strings"),
        Flag::new("d", Kind::Number("D"), "The increment of order-d"),
        Flag::new(
            "e",
            Kind::Text("LIST"),
            "The increments of e-restricted, one for each digit after the slowest",
        ),
        Flag::new("k", Kind::Number("K"), "The number of values of the slowest digit of tail"),
        Flag::new(
            "bound",
            Kind::Text("EXPR"),
            "In place of a family, a digit's largest value: numbers, + - *, min, max, and of the slower digits last, largest, sum, length, zeros, ascents, weak_ascents and descents",
        ),
        Flag::new(
            "first",
            Kind::Text("FIRST"),
            "With --bound, the number of values of the slowest digit (default 1)",
        ),
    ],
    shape: |given| {
        let digits = given.digits("growth")?;
        Ok(match given.read("bound", |text| Ok(text.to_string()))? {
            Some(bound) => {
                let first = given.number("first")?.unwrap_or(1);
                crate::code::check_digits(digits)?;
                let at_fault = if (1..=MAX_RADIX).contains(&first) { "bound" } else { "first" };
                Ruled::code(digits, &bound, first)
                    .map_err(|it| Refusal::from(it).about(at_fault))?
            }
            None => Code::growth(digits, &family(given)?)?,
        })
    },
    algorithms: &[PIPELINED, CHAIN],
    extras: Extras { walk: super::walk::walk, ..Extras::NONE },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(KINDS, super::statement::STATEMENT),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

/// The engines of [`PIPELINED`].
#[cfg(feature = "generator")]
pub(crate) const KINDS: &[crate::circuit::stream::LayerKind] =
    &[super::pipelined::circuit::KIND, super::pipelined::circuit::REPORTING, rule::circuit::KIND];

/// The chain of stages, which walks any growth string.
pub(crate) const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: FAMILY,
    examples: STRINGS,
    model: |code, rank| match code.try_shape::<Ruled>() {
        Some(shape) => Box::new(Stages::at(shape, rank)),
        None => Box::new(Stages::at(code.shape::<Growth>(), rank)),
    },
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| match brief.code.try_shape::<Ruled>() {
        Some(_) => rule::circuit::plan(brief.code),
        None => super::pipelined::circuit::plan(brief),
    })
    .staged(),
};

const CHAIN: Algorithm = Algorithm {
    name: "chain",
    domain: FAMILY,
    examples: STRINGS,
    model: |code, rank| match code.try_shape::<Ruled>() {
        Some(shape) => Box::new(Growing::at(shape, rank)),
        None => Box::new(Growing::at(code.shape::<Growth>(), rank)),
    },
    #[cfg(feature = "generator")]
    circuit: Recipe {
        longest: 32,
        ..Recipe::new(
            |code, rank| {
                let Some(shape) = code.try_shape() else { return rule::chain::engine(code, rank) };
                super::chain::circuit::engine(shape, &Growing::at(shape, rank), code.digit_bits())
            },
            rule::circuit::CHAIN_LEMMAS,
        )
    },
};

fn family(given: &mut Given) -> Checked<Family> {
    let name = given.read("family", |name| Ok(name.to_string()))?;
    let flag = "family (ascent, subexcedant, order-d, e-restricted or tail) or --bound";
    Ok(match &*needed(name, flag, "growth")? {
        "ascent" => Family::Ascent,
        "subexcedant" => Family::Subexcedant,
        "order-d" => Family::Order(needed(given.number("d")?, "d", "order-d")?),
        "tail" => Family::Tail(needed(given.number("k")?, "k", "tail")?),
        _ => Family::Restricted(needed(given.list("e")?, "e", "e-restricted")?),
    })
}
