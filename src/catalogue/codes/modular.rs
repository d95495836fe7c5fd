//! `modular`

use super::prelude::*;
use crate::circuit::engines::{modular, pipelined};
use crate::model::modular::Wheels;

const FIVE: &[Example] = &[|digits| Code::modular(&vec![5; digits])];

pub(super) const CODE: Descriptor = Descriptor {
    name: "modular",
    about: "Mixed radices: each step adds 1, modulo the radix",
    uses: "sweeps in which every digit only counts up",
    flags: RADICES,
    shape: |given| Code::modular(&given.radices("modular")?),
    algorithms: &[
        scouted!(
            FIVE,
            |code, rank| tiers_or(model::pipelined::modular(code, rank, in_place(code)), || {
                Wheels::at(code.shape(), rank)
            }),
            pipelined::modular,
            "wheel",
            Untimed("count | ~TOP", "count & ~TOP")
        ),
        algorithm!("loopless", FIVE, Wheels => modular, Loopless("pointer_taken[0] = 1'b1", "pointer_taken[0] = 1'b0"))
            .proved_by(lemmas!["wheel", "focus"]),
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::modular),
        walk: model::pipelined::modular,
        statement: Some(Statement {
            memory: |code, rank| {
                let places = code.shape::<crate::code::Modular>().0.places(rank);
                places.iter().map(|place| place.moves as Digit).collect()
            },
            ..Statement::of_the_word(include_str!("../../../sim/codes/modular.svh"))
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
