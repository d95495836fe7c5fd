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
            Untimed("count | ~TOP", "count & ~TOP")
        ),
        algorithm!("loopless", FIVE, Wheels => modular, Loopless("pointer_taken[0] = 1'b1", "pointer_taken[0] = 1'b0")),
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::modular),
        walk: model::pipelined::modular,
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || SMALL_RADICES.map(Code::modular).into(),
        any: || any_radices().prop_map(|radices| Code::modular(&radices)).boxed(),
        shells: |_| vec![],
    },
};
