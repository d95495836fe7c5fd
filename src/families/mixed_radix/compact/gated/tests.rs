//! The gated engine through its windows, with each kind of level in each place.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::layout::{Layout, period};
use crate::catalogue::samples::{parsed, thinned};
use crate::sim::tests::mixes::{named, unless_refused};
use crate::sim::{Trial, run_circuit};
use crate::{Code, Options};

fn run(code: &Code, names: &str, skip: BigUint, words: u64) {
    let options = Options { algorithm: Some("compact".into()), skip, ..named(names, words) };
    let Some(core) = unless_refused(code, &options) else { return };
    assert_eq!(core.plan(0).engine.kind.name, "gated", "{core}");
    let tested = run_circuit(&core, core.circuit(), Trial { seed: words, words }, None);
    assert!(tested.unwrap_or_else(|error| panic!("{core}: {error}")).words > 0);
}

fn codes(shapes: &[Vec<u32>]) -> Vec<(Code, &[u32])> {
    let makers = [Code::reflected, Code::modular, Code::max_right];
    shapes
        .iter()
        .flat_map(|radices| makers.map(|make| (make(radices).unwrap(), &radices[..])))
        .collect()
}

#[test]
fn it_starts_anywhere_in_a_window_and_runs_through_the_next_slow_step() {
    let mixed = [2, 3, 2, 2, 2, 2, 16, 2, 5, 2, 2, 7, 4].into();
    let shapes = [vec![2; 16], vec![2; 37], vec![3; 12], vec![4; 17], vec![11; 10], mixed];
    thinned(codes(&shapes)).par_iter().for_each(|(code, radices)| {
        let Layout { window, fast, .. } = Layout::of(radices).unwrap();
        let words = period(&radices[..window]);
        // Into each slow digit, and to the last word.
        for (digits, names) in
            (fast..=radices.len()).zip(["", "gray", "free-running"].iter().cycle())
        {
            let carry: BigUint = radices[..digits].iter().product();
            let befores = if digits < radices.len() { words + 2..words + 3 } else { 2..words + 3 };
            befores.for_each(|before| run(code, names, &carry - before, before + 5));
        }
    });
}

#[test]
fn the_last_word_of_part_of_a_code_that_wraps_outlasts_a_stall() {
    let core = parsed("reflected --radix 2 --digits 16 --algorithm compact --skip 65534 --wrap");
    assert!(
        run_circuit(&core, core.circuit(), Trial { seed: 7, words: 7 }, None).unwrap().reached_last
    );
}

#[test]
fn a_whole_code_runs_and_wraps() {
    let shapes = [vec![2; 11], vec![3, 3, 3, 3, 3, 2], vec![2, 2, 3, 5, 2, 6], vec![16, 9, 3, 2]];
    thinned(codes(&shapes)).par_iter().for_each(|(code, radices)| {
        for names in ["", "wrap", "wrap gray", "free-running"] {
            run(code, names, BigUint::ZERO, period(radices) + 300);
        }
    });
}
