//! `growth`

use super::chain::circuit as growth;
use super::chain::model::Growing;
use super::shape::Family;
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

const FAMILY: Domain = ("any family; ascent up to 256 digits", ANY.1);
const STRINGS: &[Example] = &[
    |digits| Code::growth(digits, &Family::Ascent),
    |digits| Code::growth(digits, &Family::Order(2)),
];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "growth",
    about: "Other restricted growth strings",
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
    ],
    shape: |given| Code::growth(given.digits("growth")?, &family(given)?),
    algorithms: &[
        Algorithm {
            domain: FAMILY,
            ..staged!(STRINGS, Untimed("inverse <= (~slower", "inverse <= (slower"))
        },
        Algorithm {
            domain: FAMILY,
            longest: 32,
            lemmas: lemmas![
                "src/families/growth/max_right/lemmas.svh",
                "src/circuit/engine/focus.svh"
            ],
            ..algorithm!(
                "chain",
                STRINGS,
                Growing,
                |code, rank| growth::engine(
                    code.shape(),
                    &Growing::at(code.shape(), rank),
                    code.digit_bits()
                ),
                Untimed("] + SLACK[", "] - SLACK[")
            )
        },
    ],
    extras: Extras {
        walk: crate::families::growth::walk::walk,
        statement: Some(Statement::GROWTH),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples { small, any: any_string, shells: |_| vec![] },
};

fn family(given: &mut Given) -> Result<Family> {
    let name = given.read("family", |name| Ok(name.to_string()))?;
    let flag = "--family (ascent, subexcedant, order-d, e-restricted or tail)";
    Ok(match &*needed(name, flag, "growth")? {
        "ascent" => Family::Ascent,
        "subexcedant" => Family::Subexcedant,
        "order-d" => Family::Order(needed(given.number("d")?, "--d", "order-d")?),
        "tail" => Family::Tail(needed(given.number("k")?, "--k", "tail")?),
        _ => Family::Restricted(needed(given.list("e")?, "--e", "e-restricted")?),
    })
}

#[cfg(test)]
fn small() -> Vec<Result<Code>> {
    let families =
        [Family::Ascent, Family::Subexcedant, Family::Order(2), Family::Tail(1), Family::Tail(3)];
    let short = families.iter().flat_map(|family| [1, 2, 4].map(|n| Code::growth(n, family)));
    let others = [(6, Family::Ascent), (4, Family::Restricted(vec![1, 3, 2]))];
    short.chain(others.map(|(n, family)| Code::growth(n, &family))).collect()
}

#[cfg(test)]
fn any_string() -> BoxedStrategy<Result<Code>> {
    let family = prop_oneof![
        Just(Family::Ascent),
        Just(Family::Subexcedant),
        (1..4u32).prop_map(Family::Order),
        (1..4u32).prop_map(Family::Tail)
    ];
    let restricted = |e: Vec<u32>| (e.len() + 1, Family::Restricted(e));
    prop_oneof![(1..6usize, family), prop::collection::vec(1..4u32, 0..5).prop_map(restricted)]
        .prop_map(|(n, family)| Code::growth(n, &family))
        .boxed()
}
