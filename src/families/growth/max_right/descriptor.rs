//! `max-right`

use super::circuit as max_right;
use super::model::MaxRight;
use crate::families::mixed_radix::pipelined::circuit as pipelined;
use crate::families::prelude::*;

const FIVE: &[Example] = &[|digits| Code::max_right(&vec![5; digits])];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "max-right",
    about: "Mixed radices: a digit jumps to its top and counts down",
    uses: "mixed radices in the order of the growth strings",
    flags: RADICES,
    shape: |given| Code::max_right(&given.radices("max-right")?),
    algorithms: &[
        scouted!(
            FIVE,
            |code, rank| tiers_or(crate::families::mixed_radix::walk::max_right(code, rank, in_place(code)), || {
                MaxRight::at(code.shape(), rank)
            }),
            pipelined::max_right,
            "src/families/growth/max_right/lemmas.svh",
            Untimed("start ^ turn", "start")
        ),
        algorithm!("loopless", FIVE, MaxRight => max_right, Loopless("!low ? stepper", "low ? stepper"))
            .proved_by(lemmas!["src/families/growth/max_right/lemmas.svh", "src/circuit/engine/focus.svh"]),
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::max_right),
        walk: crate::families::mixed_radix::walk::max_right,
        statement: Some(Statement::GROWTH), ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || SMALL_RADICES.map(Code::max_right).into(),
        any: || any_radices().prop_map(|radices| Code::max_right(&radices)).boxed(),
        shells: |_| vec![],
    },
};
