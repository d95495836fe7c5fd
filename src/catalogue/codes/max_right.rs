//! `max-right`

use super::prelude::*;
use crate::circuit::engines::{max_right, pipelined};
use crate::model::max_right::MaxRight;

const FIVE: &[Example] = &[|digits| Code::max_right(&vec![5; digits])];

pub(super) const CODE: Descriptor = Descriptor {
    name: "max-right",
    about: "Mixed radices: a digit jumps to its top and counts down",
    uses: "mixed radices in the order of the growth strings",
    flags: RADICES,
    shape: |given| Code::max_right(&given.radices("max-right")?),
    algorithms: &[
        scouted!(
            FIVE,
            |code, rank| tiers_or(model::pipelined::max_right(code, rank, in_place(code)), || {
                MaxRight::at(code.shape(), rank)
            }),
            pipelined::max_right,
            "sweeper",
            Untimed("start ^ turn", "start")
        ),
        algorithm!("loopless", FIVE, MaxRight => max_right, Loopless("!low ? stepper", "low ? stepper"))
            .proved_by(lemmas!["sweeper", "focus"]),
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::max_right),
        walk: model::pipelined::max_right,
        statement: Some(Statement::GROWTH), ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || SMALL_RADICES.map(Code::max_right).into(),
        any: || any_radices().prop_map(|radices| Code::max_right(&radices)).boxed(),
        shells: |_| vec![],
    },
};
