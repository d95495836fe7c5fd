//! `permutations`

use super::prelude::*;
use crate::circuit::engines::permutations;
use crate::code::{Order, Permutations};
use crate::model::permutations::Changes;

pub(super) const CODE: Descriptor = Descriptor {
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
    .proved_by(lemmas!["changes"])],
    extras: Extras {
        walk: model::plaits::walk,
        view: |_| View::Braid,
        statement: Some(Statement {
            memory: |code, rank| code.shape::<Permutations>().0.unrank(rank),
            ..Statement::of_the_word(include_str!("../../../sim/codes/permutations.svh"))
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
