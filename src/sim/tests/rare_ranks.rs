//! A stage that runs ahead fails only where a sweep is short or a carry is long. These tests start there.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::skipping;
use crate::Code;
use crate::catalogue::samples::{ALGORITHMS, ends_of_routes};
use crate::families::descriptor::Algorithm;
use crate::sim::checker::Checker;
use crate::sim::lockstep::clock;
use crate::sim::stimulus::Drive;

/// Runs without a stall from `before` words ahead of `rank` to some words past it.
fn run_through(row: &Algorithm, code: &Code, rank: &BigUint, before: u32) {
    let first = rank - rank.min(&before.into());
    let last = (rank + 12u8).min(code.count() - 1u8);
    let core = skipping(row, code, first.clone());
    let (mut circuit, mut checker, mut seen) = (core.circuit(), Checker::new(&core), vec![]);
    for time in 0..crate::code::small(&(&last - first)) + 3 {
        let drive = Drive { rst: time == 0, ready: true.into(), ..Drive::default() };
        let watch = |circuit: &crate::circuit::stream::Circuit, high| {
            if high {
                return Ok(());
            }
            seen = circuit.outputs();
            checker.check(&drive, &seen)
        };
        clock(&core, &mut circuit, &drive, watch).unwrap_or_else(|error| panic!("{core}: {error}"));
    }
    assert_eq!(seen[1], core.encoding.pack(&code.order().unrank(&last)), "{core}");
}

/// The first rank after `from` at which digit `j` or a slower one has moved, in a code without shells.
fn next_carry(code: &Code, from: &BigUint, j: usize) -> BigUint {
    let slower = |rank: &BigUint| code.order().unrank(rank).split_off(j);
    let (held, mut low, mut high) = (slower(from), from.clone(), code.count());
    while &low + 1u8 < high {
        let middle = (&low + &high) / 2u8;
        if slower(&middle) == held { low = middle } else { high = middle }
    }
    high
}

/// Carries into each digit, and for a cube the ends of routes and the changes of shell.
fn rare_ranks(code: &Code) -> BTreeSet<BigUint> {
    let mut ranks = BTreeSet::from_iter((code.descriptor().samples.shells)(code));
    if code.swaps() {
        let periods = (2..=code.digits()).rev().scan(BigUint::from(1u8), |period, places| {
            *period *= places;
            Some(period.clone())
        });
        ranks.extend(periods.flat_map(|period| [1u8, 2, 3].map(|times| &period * times)));
    } else if ranks.is_empty() {
        // The first sweeps are the shortest.
        for from in [0u8, 2, 5].map(|sevenths| code.count() * sevenths / 7u8) {
            ranks.extend((1..code.digits()).map(|j| next_carry(code, &from, j)));
        }
    } else {
        ranks.extend(ends_of_routes(code));
    }
    ranks.into_iter().chain([code.count()]).filter(|rank| *rank <= code.count()).collect()
}

fn pipelined(digits: usize) -> Vec<(&'static Algorithm, Code)> {
    let rows = ALGORITHMS.iter().filter(|row| row.name == "pipelined");
    rows.flat_map(|&row| row.examples.iter().map(move |example| (row, example(digits).unwrap())))
        .collect()
}

#[test]
fn pipelined_cores_run_through_a_carry_into_each_digit() {
    for (row, code) in pipelined(10) {
        rare_ranks(&code).par_iter().for_each(|rank| run_through(row, &code, rank, 25));
    }
}

#[test]
fn long_pipelined_cores_run_through_long_carries() {
    for (row, code) in pipelined(40) {
        let ranks: Vec<BigUint> = match (code.descriptor().samples.shells)(&code).is_empty() {
            true => [12, 38].map(|j| next_carry(&code, &BigUint::ZERO, j)).into(),
            false => {
                let all = ends_of_routes(&code);
                all.iter().step_by(all.len() / 12).cloned().collect()
            }
        };
        let ranks: Vec<BigUint> = ranks.into_iter().chain([code.count()]).collect();
        ranks.par_iter().for_each(|rank| run_through(row, &code, rank, 40));
    }
}

/// The ends of the slow digits have only one sweep of the fast ones to climb through them all.
#[test]
fn a_lookahead_settles_within_the_shortest_sweep() {
    let cases = [
        ("pipelined", Code::catalan(59, 2), Code::catalan(58, 2), 450),
        ("pipelined", Code::catalan(28, 2), Code::catalan(27, 2), 450),
        ("pipelined", Code::bell_with_max_blocks(62, 2), Code::bell_with_max_blocks(61, 2), 150),
        ("hanoi", Code::reflected(&[2; 62]), Code::reflected(&[2; 61]), 150),
        ("hanoi", Code::reflected(&[2; 30]), Code::reflected(&[2; 29]), 150),
    ];
    cases.into_par_iter().for_each(|(name, code, shorter, before)| {
        let code = code.unwrap();
        let row = Algorithm::find(&code, Some(name)).unwrap();
        for rank in [shorter.unwrap().count(), code.count()] {
            run_through(row, &code, &rank, before);
        }
    });
}
