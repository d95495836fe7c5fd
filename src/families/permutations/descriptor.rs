//! `permutations`

use super::circuit as permutations;
use super::model::Changes;
use super::shape::Permutations;
use crate::code::Order;
use crate::families::prelude::*;

pub(crate) const CODE: Descriptor = Descriptor {
    name: "permutations",
    about: "The orderings of N things, by swaps of neighbours",
    uses: "tours, assignments and schedules",
    flags: &[DIGITS],
    shape: |given| Code::permutations(given.digits("permutations")?),
    algorithms: &[algorithm!(
        "pipelined",
        &[Code::permutations],
        Changes,
        permutations::engine,
        Untimed("falling <= falling ^", "falling <= falling |")
    )
    .proved_by(lemmas!["src/families/permutations/lemmas.svh"])],
    extras: Extras {
        walk: crate::families::permutations::walk::walk,
        view: |_| View::Braid,
        statement: Some(Statement {
            memory: |code, rank| code.shape::<Permutations>().0.unrank(rank),
            ..Statement::of_the_word(include_str!("statement.svh"))
        }),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || [1, 2, 3, 4, 5].map(Code::permutations).into(),
        any: || (1..7usize).prop_map(Code::permutations).boxed(),
        shells: |_| vec![],
    },
};
