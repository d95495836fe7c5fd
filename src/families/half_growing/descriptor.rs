//! `half-growing`

use super::loopless::model::Shells;
use super::memoryless::model::Memoryless;
use super::pipelined::model::TokenPassing;
use super::shape::HalfGrowing;
use super::variant::model::Stages;
#[cfg(feature = "generator")]
use super::{
    pipelined::circuit::{KIND as LEVELS, ONE_DIGIT},
    variant::circuit::KIND as TOKENS,
};
use crate::families::prelude::*;

const CUBE: Example = |digits| Code::half_growing(digits, 15);

pub(crate) fn is_plain(code: &Code) -> bool {
    !code.shape::<HalfGrowing>().variant
}

pub(crate) const CODE: Descriptor = Descriptor {
    name: "half-growing",
    about: "Digits from 0 to --max, small ones first, by steps of 1",
    uses: "searches that try small values first",
    flags: &[DIGITS, MAX, Flag::new("variant", Kind::Switch, "The alternative half-growing order")],
    shape: |given| {
        let digits = given.digits("half-growing")?;
        Ok(HalfGrowing::code(digits, given.number("max")?, given.switch("variant"))?)
    },
    algorithms: &[PIPELINED, LOOPLESS, MEMORYLESS],
    extras: Extras {
        walk: super::walk::walk,
        endless: Some(|code| HalfGrowing::code(code.digits(), None, !is_plain(code))),
        view: View::path_if_it_fits,
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(
        &[ONE_DIGIT, LEVELS, TOKENS],
        Statement {
            constants: |code| vec![("VARIANT", Constant::Number((!is_plain(code)).into()))],
            shared: lemmas!["src/families/half_growing/survey.svh"],
            ..Statement::of_the_word(include_str!("statement.svh"))
        },
    ),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

#[cfg(feature = "generator")]
fn check_memoryless(code: &Code) -> Checked<()> {
    if !is_plain(code) {
        let variant = Term("variant", "the variant order");
        decline!("memoryless has no circuit for ", variant; "use ", ALGORITHM, " pipelined");
    }
    Ok(())
}

pub(crate) const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY,
    examples: &[CUBE, |digits| Code::half_growing_variant(digits, 15)],
    model: |code, rank| match is_plain(code) {
        true => Box::new(TokenPassing::at(code.shape(), rank)),
        false => Box::new(Stages::at(code.shape(), rank)),
    },
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| match brief.code.digits() {
        // The two orders are then the same.
        1 => ONE_DIGIT.plan(&[]),
        _ if is_plain(brief.code) => LEVELS.plan(&[]),
        _ => TOKENS.plan(&[]),
    })
    .staged(),
};

const LOOPLESS: Algorithm = Algorithm {
    name: "loopless",
    domain: ("any shape but the variant", is_plain),
    examples: &[CUBE],
    model: |code, rank| Box::new(Shells::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        super::loopless::circuit::engine,
        lemmas!["src/circuit/engine/ending.svh", "src/families/half_growing/loopless/lemmas.svh"],
    )
    .taught(&super::loopless::lesson::LESSON),
};

const MEMORYLESS: Algorithm = Algorithm {
    name: "memoryless",
    domain: ANY,
    examples: &[CUBE],
    model: |code, rank| Box::new(Memoryless::at(code.shape(), rank)),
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
