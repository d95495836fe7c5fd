//! `modular`

use super::circuit as modular;
use super::model::Wheels;
use crate::families::mixed_radix::pipelined::circuit as pipelined;
use crate::families::prelude::*;

const FIVE: &[Example] = &[|digits| Code::modular(&vec![5; digits])];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "modular",
    about: "Mixed radices: each step adds 1, modulo the radix",
    uses: "sweeps in which every digit only counts up",
    flags: RADICES,
    shape: |given| Code::modular(&given.radices("modular")?),
    algorithms: &[
        scouted!(
            FIVE,
            |code, rank| tiers_or(crate::families::mixed_radix::walk::modular(code, rank, in_place(code)), || {
                Wheels::at(code.shape(), rank)
            }),
            pipelined::modular,
            "src/families/mixed_radix/modular/lemmas.svh",
            Untimed("count | ~TOP", "count & ~TOP")
        ),
        algorithm!("loopless", FIVE, Wheels => modular, Loopless("pointer_taken[0] = 1'b1", "pointer_taken[0] = 1'b0"))
            .proved_by(lemmas!["src/families/mixed_radix/modular/lemmas.svh", "src/circuit/engine/focus.svh"]),
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::modular),
        walk: crate::families::mixed_radix::walk::modular,
        statement: Some(Statement {
            memory: |code, rank| {
                let places = code.shape::<crate::families::mixed_radix::modular::shape::Modular>().0.places(rank);
                places.iter().map(|place| place.moves as Digit).collect()
            },
            ..Statement::of_the_word(include_str!("statement.svh"))
        }),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || SMALL_RADICES.map(Code::modular).into(),
        any: || any_radices().prop_map(|radices| Code::modular(&radices)).boxed(),
        shells: |_| vec![],
    },
};
