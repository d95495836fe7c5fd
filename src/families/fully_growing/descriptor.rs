//! `fully-growing`

use super::loopless::circuit as fully_growing;
use super::loopless::model::Snails;
use super::memoryless::circuit as fully_growing_memoryless;
use super::memoryless::model::Memoryless;
use super::pipelined::circuit as fully_growing_pipelined;
use super::shape::FullyGrowing;
use crate::families::prelude::*;

const CUBE: Example = |digits| Code::fully_growing(digits, 7);
const JUMPING: Example = |digits| FullyGrowing::code(digits | 1, Some(7), true);
const ANY_OR_JUMPS: Domain = ("an even number of digits, or --allow-jumps", ANY.1);
const ALLOW_JUMPS: Flag = Flag::new(
    "allow-jumps",
    Kind::Switch,
    "Allow fully-growing an odd number of digits, with one longer step a shell",
);

fn is_even(code: &Code) -> bool {
    code.digits().is_multiple_of(2)
}

pub(crate) const CODE: Descriptor = Descriptor {
    name: "fully-growing",
    about: "Digits from minus --max to --max, small ones first, by steps of 1",
    uses: "searches outwards from a point, such as over a lattice",
    flags: &[DIGITS, MAX, ALLOW_JUMPS],
    shape: |given| {
        let digits = given.digits("fully-growing")?;
        FullyGrowing::code(digits, given.number("max")?, given.switch("allow-jumps"))
    },
    algorithms: &[
        Algorithm {
            domain: ANY_OR_JUMPS,
            lemmas: lemmas![
                "src/families/fully_growing/pipelined/events.svh",
                "src/families/fully_growing/pipelined/lemmas.svh"
            ],
            ..algorithm!(
                "pipelined",
                &[CUBE, JUMPING],
                crate::families::fully_growing::pipelined::model::model,
                fully_growing_pipelined::engine,
                Untimed("(outwards ^ following)", "outwards")
            )
        },
        Algorithm {
            domain: ("an even number of digits", is_even),
            lemmas: lemmas![
                "src/circuit/engine/ending.svh",
                "src/families/fully_growing/loopless/lemmas.svh"
            ],
            ..algorithm!(
                "loopless",
                &[CUBE],
                Snails,
                fully_growing::engine,
                Loopless("grows || shrinks", "shrinks")
            )
        },
        Algorithm {
            domain: ANY_OR_JUMPS,
            longest: 16,
            lemmas: lemmas!["src/circuit/engine/memoryless.svh"],
            circuits: (
                "memoryless has no circuit for --allow-jumps: use --algorithm pipelined",
                is_even,
            ),
            ..algorithm!(
                "memoryless",
                &[CUBE],
                |code, rank| Box::new(Memoryless::at(code, rank)),
                fully_growing_memoryless::engine,
                Scanning("grows = turn && forwards", "grows = turn && !forwards")
            )
        },
    ],
    extras: Extras {
        walk: crate::families::fully_growing::walk::walk,
        view: View::path_if_it_fits,
        statement: Some(Statement {
            covers: is_even,
            ..Statement::of_the_word(include_str!("statement.svh"))
        }),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || {
            let even = [(2, 0), (2, 1), (2, 4), (4, 1), (4, 2), (6, 1)];
            even.into_iter()
                .chain([(1, 1), (1, 4), (3, 0), (3, 1), (3, 3), (5, 1)])
                .map(cube)
                .collect()
        },
        any: || (1..5usize, 0..4u32).prop_map(cube).boxed(),
        shells: |code| {
            [1u8, 3, 5].map(|side| crate::BigUint::from(side).pow(code.digits() as u32)).into()
        },
    },
};

#[cfg(test)]
fn cube((digits, max): (usize, u32)) -> Result<Code> {
    FullyGrowing::code(digits, Some(max), digits % 2 == 1)
}
