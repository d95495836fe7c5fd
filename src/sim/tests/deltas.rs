//! Every default core with `--delta`, at lengths where its engine helps to find the step.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::deep_cores;
use super::mixes::named;
use crate::catalogue::samples::thinned;
use crate::families::CODES;
use crate::sim::run_circuit;
use crate::sim::stimulus::Trial;
use crate::{Code, Core, Options};

/// The examples of each code's default algorithm that have so many digits.
pub(crate) fn codes(digits: usize) -> impl Iterator<Item = Code> {
    let examples = CODES.iter().flat_map(|code| code.algorithms[0].examples);
    examples.filter_map(move |example| example(digits).ok()).filter(move |it| it.digits() == digits)
}

pub(crate) fn with_delta(code: &Code, options: &Options) -> Core {
    Core::new(code, &Options { delta: true, ..options.clone() }).unwrap()
}

/// Each code, with `--delta` alone and in turn with the options that go round it.
pub(crate) fn cores() -> Vec<Core> {
    let choices = ["count", "wrap", "free-running", "axis count lanes"].into_iter().cycle();
    let both = |(code, choice)| ["", choice].map(|it| with_delta(&code, &named(it, 30)));
    codes(6).zip(choices).flat_map(both).collect()
}

#[test]
fn the_step_is_right_from_every_rank_and_across_long_carries() {
    let small =
        [Code::bell(5), Code::catalan(6, 2), Code::permutations(5), Code::combinations(8, 5)];
    let small = small.into_iter().map(Result::unwrap).flat_map(|code| {
        let skipping = |rank: u64| Options { skip: BigUint::from(rank), ..Options::default() };
        let ranks = 0..u64::try_from(code.count()).unwrap();
        Vec::from_iter(ranks.map(|rank| with_delta(&code, &skipping(rank))))
    });
    let deep = CODES.iter().map(|code| &code.algorithms[0]).flat_map(deep_cores);
    let deep = deep.map(|core| with_delta(&core.code, &core.options));
    // The lengths at which a growth string's far stages have the least time.
    let tight = [6, 14, 30, 62].map(|digits| {
        let code = Code::bell_with_max_blocks(digits, 2).unwrap();
        let skip = (BigUint::from(1u8) << (digits - 2)) - 15u8;
        with_delta(&code, &Options { skip, ..Options::default() })
    });
    thinned(small.chain(deep)).into_par_iter().chain(tight).for_each(|core| {
        let ran = run_circuit(&core, core.circuit(), Trial { seed: 5, words: 150 }, None);
        assert!(ran.is_ok(), "{core}: {:?}", ran.err());
    });
}
