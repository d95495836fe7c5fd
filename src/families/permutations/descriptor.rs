//! `permutations`

use super::model::Changes;
use super::shape::Permutations;
use crate::code::Order;
use crate::families::prelude::*;

pub(crate) const CODE: Descriptor = Descriptor {
    name: "permutations",
    about: "The orderings of N things, by swaps of neighbours",
    uses: "tours, assignments and schedules",
    flags: &[DIGITS],
    shape: |given| Ok(Code::permutations(given.digits("permutations")?)?),
    algorithms: &[PIPELINED],
    extras: Extras { walk: super::walk::walk, view: |_| View::Braid, ..Extras::NONE },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(
        &[],
        Statement {
            memory: |code, rank| code.shape::<Permutations>().0.unrank(rank),
            ..Statement::of_the_word(include_str!("statement.svh"))
        },
    ),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY,
    examples: &[Code::permutations],
    model: |code, rank| Box::new(Changes::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(super::circuit::engine, lemmas!["src/families/permutations/lemmas.svh"])
        .staged(),
};
