//! What descriptors are written with.

#[cfg(test)]
pub(crate) use proptest::prelude::*;

#[cfg(test)]
pub(crate) use super::descriptor::Checks::*;
#[cfg(test)]
pub(crate) use super::descriptor::Samples;
pub(crate) use super::descriptor::{
    ANY, Algorithm, Degenerate, Descriptor, Domain, Example, Extras, Notation, View, algorithm,
};
pub(crate) use super::flags::{Choice, DIGITS, Flag, Kind, MAX, RADICES, needed};
pub(crate) use super::proving::{Constant, Statement, lemmas};
pub(crate) use crate::code::steps::{Model, Steps};
pub(crate) use crate::code::{Code, Digit};
pub(crate) use crate::error::{Result, refuse};

/// `tiers`, or for a code too short to have them, `plain`.
pub(crate) fn tiers_or<M: Iterator<Item = crate::Step> + Send + 'static>(
    tiers: Option<Steps>,
    plain: impl FnOnce() -> M,
) -> Model {
    tiers.map_or_else(|| Box::new(plain()) as Model, |tiers| Box::new(tiers))
}

/// The chain of stages, for any growth string. `fault` is in that string's rule.
macro_rules! staged {
    ($examples:expr, $fault:expr) => {
        algorithm!(
            "pipelined",
            $examples,
            |code, rank| Box::new(crate::families::growth::pipelined::model::Stages::at(
                code.shape(),
                rank
            )),
            crate::families::growth::pipelined::circuit::engine,
            $fault
        )
        .proved_by(lemmas!["src/families/growth/pipelined/lemmas.svh"])
    };
}

/// The pipelined engine of a mixed-radix code.
macro_rules! scouted {
    ($examples:expr, $model:expr, $engine:path, $digit:literal, $fault:expr) => {{
        use crate::families::mixed_radix::pipelined::circuit::Start;
        Algorithm {
            lemmas: lemmas![$digit, "src/families/mixed_radix/pipelined/lemmas.svh"],
            starting: Some(|code, rank, start| $engine(code.shape(), rank, start)),
            ..algorithm!(
                "pipelined",
                $examples,
                $model,
                |code, rank| $engine(code.shape(), rank, Start::AtOnce),
                $fault
            )
        }
    }};
}

pub(crate) use {scouted, staged};

/// Each digit in its own place.
pub(crate) fn in_place(code: &Code) -> Vec<usize> {
    (0..code.digits()).collect()
}

/// The code that `make` gives for the radices of `code` other than 1, if it has both kinds.
pub(crate) fn without_ones(code: &Code, make: fn(&[u32]) -> Result<Code>) -> Option<Code> {
    let radices: Vec<u32> =
        code.moving_digits().into_iter().map(|j| *code.ranges()[j].end() as u32 + 1).collect();
    (radices.len() < code.digits()).then(|| make(&radices).ok()).flatten()
}

#[cfg(test)]
#[rustfmt::skip]
pub(crate) const SMALL_RADICES: [&[u32]; 19] = [
    &[1], &[1, 1], &[2], &[3], &[4], &[7], &[2; 2], &[2; 7], &[3; 4], &[4; 3], &[5; 3], &[6; 2],
    &[2, 5, 4, 2], &[1, 3, 1, 3, 1], &[2, 1, 2], &[3, 7, 1, 5], &[33, 3], &[2, 2, 40], &[2, 3, 2, 2, 3, 2],
];

#[cfg(test)]
pub(crate) fn any_radices() -> impl Strategy<Value = Vec<u32>> {
    let uniform = (1..7u32, prop::collection::vec(any::<bool>(), 1..5))
        .prop_map(|(radix, ones)| ones.iter().map(|&one| if one { 1 } else { radix }).collect());
    prop_oneof![prop::collection::vec(1..6u32, 1..6), uniform]
}
