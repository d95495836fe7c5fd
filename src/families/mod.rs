//! The codes, by family. A family's folder has its shape, definition, fast walk and descriptor, and a
//! folder for each algorithm with its model, circuit and lemmas.

pub(crate) mod descriptor;
pub(crate) mod flags;
#[cfg(feature = "generator")]
pub(crate) mod hardware;
#[cfg(feature = "generator")]
pub(crate) mod lesson;
mod prelude;
#[cfg(feature = "generator")]
pub(crate) mod proving;
#[cfg(test)]
pub(crate) mod samples;

pub(crate) mod beckett;
pub(crate) mod combinations;
pub(crate) mod fully_growing;
pub(crate) mod growth;
pub(crate) mod half_growing;
pub(crate) mod mixed_radix;
pub(crate) mod permutations;
pub(crate) mod table;

/// The command line, the tests, the proofs and the benchmark all go through this list.
pub(crate) static CODES: &[descriptor::Descriptor] = &[
    mixed_radix::descriptor::CODE,
    mixed_radix::modular::descriptor::CODE,
    growth::max_right::descriptor::CODE,
    half_growing::descriptor::CODE,
    fully_growing::descriptor::CODE,
    growth::bell::descriptor::CODE,
    growth::catalan::descriptor::CODE,
    growth::descriptor::CODE,
    combinations::descriptor::CODE,
    permutations::descriptor::CODE,
    beckett::descriptor::CODE,
    table::descriptor::CODE,
];

/// What counts the words for `--count`, whatever the code.
#[cfg(feature = "generator")]
pub(crate) const COUNTING: hardware::Counting = mixed_radix::plan::COUNTING;
