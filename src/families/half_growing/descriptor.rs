//! `half-growing`

use super::loopless::circuit as half_growing;
use super::loopless::model::Shells;
use super::memoryless::circuit as half_growing_memoryless;
use super::memoryless::model::Memoryless;
use super::pipelined::circuit as half_growing_pipelined;
use super::pipelined::model::Baton;
use super::shape::HalfGrowing;
use super::variant::circuit as half_growing_variant;
use super::variant::model::Stages;
use crate::families::prelude::*;

const CUBE: Example = |digits| Code::half_growing(digits, 15);

fn is_plain(code: &Code) -> bool {
    !code.shape::<HalfGrowing>().variant
}

pub(crate) const CODE: Descriptor = Descriptor {
    name: "half-growing",
    about: "Digits from 0 to --max, small ones first, by steps of 1",
    uses: "searches that try small values first",
    flags: &[DIGITS, MAX, Flag::new("variant", Kind::Switch, "The alternative half-growing order")],
    shape: |given| {
        let digits = given.digits("half-growing")?;
        HalfGrowing::code(digits, given.number("max")?, given.switch("variant"))
    },
    algorithms: &[
        algorithm!(
            "pipelined",
            &[CUBE, |digits| Code::half_growing_variant(digits, 15)],
            |code, rank| match is_plain(code) {
                true => Box::new(Baton::at(code.shape(), rank)),
                false => Box::new(Stages::at(code.shape(), rank)),
            },
            |code, rank| match is_plain(code) {
                true => half_growing_pipelined::engine(code, rank),
                false => half_growing_variant::engine(code, rank),
            },
            Loopless("rising <= rising ^", "rising <= rising |")
        )
        .proved_by(lemmas!["src/families/half_growing/pipelined/lemmas.svh"]),
        Algorithm {
            domain: ("any shape, without --variant", is_plain),
            lemmas: lemmas![
                "src/circuit/engine/ending.svh",
                "src/families/half_growing/loopless/lemmas.svh"
            ],
            ..algorithm!(
                "loopless",
                &[CUBE],
                Shells,
                half_growing::engine,
                Loopless("rising ^ turns", "rising")
            )
        },
        Algorithm {
            longest: 16,
            lemmas: lemmas!["src/circuit/engine/memoryless.svh"],
            circuits: (
                "memoryless has no circuit for --variant: use --algorithm pipelined",
                is_plain,
            ),
            ..algorithm!(
                "memoryless",
                &[CUBE],
                Memoryless,
                half_growing_memoryless::engine,
                Scanning("climbs = forwards !=", "climbs = forwards ==")
            )
        },
    ],
    extras: Extras {
        walk: crate::families::half_growing::walk::walk,
        view: View::path_if_it_fits,
        statement: Some(Statement {
            constants: |code| vec![("VARIANT", Constant::Number((!is_plain(code)).into()))],
            ..Statement::of_the_word(include_str!("statement.svh"))
        }),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || {
            let shapes = [(1, 0), (1, 5), (2, 0), (2, 5), (3, 1), (3, 4), (4, 3), (5, 2), (7, 1)];
            let both = |(n, max)| [Code::half_growing(n, max), Code::half_growing_variant(n, max)];
            shapes.into_iter().flat_map(both).collect()
        },
        any: || {
            let shape = |(n, max, variant)| HalfGrowing::code(n, Some(max), variant);
            (1..6usize, 0..5u32, any::<bool>()).prop_map(shape).boxed()
        },
        shells: |code| {
            (1..4u8).map(|side| crate::BigUint::from(side).pow(code.digits() as u32)).collect()
        },
    },
};
