//! The list of codes. The command line, the tests, the proofs and the benchmark all go through it.

mod beckett;
mod bell;
mod catalan;
mod combinations;
mod fully_growing;
mod growth;
mod half_growing;
mod max_right;
mod modular;
mod permutations;
mod prelude;
mod reflected;

pub(crate) static CODES: &[super::descriptor::Descriptor] = &[
    reflected::CODE,
    modular::CODE,
    max_right::CODE,
    half_growing::CODE,
    fully_growing::CODE,
    bell::CODE,
    catalan::CODE,
    growth::CODE,
    combinations::CODE,
    permutations::CODE,
    beckett::CODE,
];
