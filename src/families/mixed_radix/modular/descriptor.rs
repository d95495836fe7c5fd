//! `modular`

#[cfg(feature = "generator")]
use super::circuit::ENGINES;
use super::{model::Loopless, walk::walk};
#[cfg(feature = "generator")]
use crate::families::mixed_radix::plan::POINTER;
use crate::families::mixed_radix::{radices::without_ones, walk::tiers_or};
use crate::families::prelude::*;

const FIVE: &[Example] = &[|digits| Code::modular(&vec![5; digits])];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "modular",
    about: "Mixed radices: each step adds 1, modulo the radix",
    uses: "sweeps in which every digit only counts up",
    flags: RADICES,
    shape: |given| Ok(Code::modular(&given.radices("modular")?)?),
    algorithms: &[PIPELINED, COMPACT, LOOPLESS],
    extras: Extras {
        dense: |code| without_ones(code, Code::modular),
        walk: super::walk::walk,
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(
        &[ENGINES.tables, ENGINES.compact, ENGINES.gated, POINTER],
        Statement {
            memory: |code, rank| {
                let places = code.shape::<super::shape::Modular>().0.places(rank);
                places.iter().map(|place| place.moves as Digit).collect()
            },
            ..Statement::of_the_word(include_str!("statement.svh"))
        },
    ),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| tiers_or(walk, (code, rank), || Loopless::at(code.shape(), rank)),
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
    model: |code, rank| Box::new(Loopless::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::circuit::engine(&Loopless::at(code.shape(), rank)),
        lemmas!["src/families/mixed_radix/modular/lemmas.svh", "src/circuit/engine/focus.svh"],
    ),
};
