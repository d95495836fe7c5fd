//! `fully-growing`

use super::loopless::model::Snails;
use super::memoryless::model::Memoryless;
#[cfg(feature = "generator")]
use super::pipelined::circuit::{KIND as RINGS, ONE_DIGIT};
use super::shape::FullyGrowing;
use crate::families::prelude::*;

const CUBE: Example = |digits| Code::fully_growing(digits, 7);
const JUMPING: Example = |digits| Code::fully_growing_with_jumps(digits | 1, 7);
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
    algorithms: &[PIPELINED, LOOPLESS, MEMORYLESS],
    extras: Extras {
        walk: super::walk::walk,
        endless: Some(|code| {
            FullyGrowing::code(code.digits(), None, !is_even(code)).map_err(Refusal::in_fields)
        }),
        view: View::path_if_it_fits,
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(
        &[ONE_DIGIT, RINGS],
        Statement {
            special: |code| (code.digits() == 1).then_some(include_str!("lone.svh")),
            shared: lemmas![
                "src/families/fully_growing/pipelined/planner.svh",
                "src/families/fully_growing/pipelined/stages.svh"
            ],
            ..Statement::of_the_word(include_str!("statement.svh"))
        },
    ),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

#[cfg(feature = "generator")]
fn check_memoryless(code: &Code) -> Checked<()> {
    if !is_even(code) {
        let jumps = Term("allow-jumps", "jumps");
        decline!("memoryless has no circuit for ", jumps; "use ", ALGORITHM, " pipelined");
    }
    Ok(())
}

const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY_OR_JUMPS,
    examples: &[CUBE, JUMPING],
    model: super::pipelined::model::model,
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| {
        if brief.code.digits() == 1 { ONE_DIGIT } else { RINGS }.plan(&[])
    })
    .staged(),
};

const LOOPLESS: Algorithm = Algorithm {
    name: "loopless",
    domain: ("an even number of digits", is_even),
    examples: &[CUBE],
    model: |code, rank| Box::new(Snails::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        super::loopless::circuit::engine,
        lemmas!["src/circuit/engine/ending.svh", "src/families/fully_growing/loopless/lemmas.svh"],
    )
    .taught(&super::loopless::lesson::LESSON),
};

const MEMORYLESS: Algorithm = Algorithm {
    name: "memoryless",
    domain: ANY_OR_JUMPS,
    examples: &[CUBE],
    model: |code, rank| Box::new(Memoryless::at(code, rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe {
        longest: 16,
        check: check_memoryless,
        ..Recipe::new(
            super::memoryless::circuit::engine,
            lemmas!["src/circuit/engine/memoryless.svh"],
        )
    },
};
