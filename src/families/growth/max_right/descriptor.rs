//! `max-right`

#[cfg(feature = "generator")]
use super::circuit::ENGINES;
use super::{model::MaxRight, walk::walk};
#[cfg(feature = "generator")]
use crate::families::mixed_radix::plan::POINTER;
use crate::families::mixed_radix::{radices::without_ones, walk::tiers_or};
use crate::families::prelude::*;

const FIVE: &[Example] = &[|digits| Code::max_right(&vec![5; digits])];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "max-right",
    about: "Mixed radices: a digit jumps to its top and counts down",
    uses: "mixed radices in the order of the growth strings",
    flags: RADICES,
    shape: |given| Ok(Code::max_right(&given.radices("max-right")?)?),
    algorithms: &[PIPELINED, COMPACT, LOOPLESS],
    extras: Extras {
        dense: |code| without_ones(code, Code::max_right),
        walk: super::walk::walk,
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(
        &[ENGINES.tables, ENGINES.compact, ENGINES.gated, POINTER],
        crate::families::growth::statement::STATEMENT,
    ),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| tiers_or(walk, (code, rank), || MaxRight::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| ENGINES.fastest(brief)).staged(),
};

const COMPACT: Algorithm = Algorithm {
    name: "compact",
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| ENGINES.most_frugal(brief)),
    ..PIPELINED
};

const LOOPLESS: Algorithm = Algorithm {
    name: "loopless",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| Box::new(MaxRight::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::circuit::engine(&MaxRight::at(code.shape(), rank)),
        lemmas!["src/families/growth/max_right/lemmas.svh", "src/circuit/engine/focus.svh"],
    )
    .taught(&super::lesson::LESSON),
};
