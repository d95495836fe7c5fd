//! The searches against published counts and each other, and their files.

use std::ops::ControlFlow;

use super::backtrack::{Pruning, extensions};
use super::batch::{Batches, Instructions};
use super::*;
use crate::code::{Rule, first_fault};

fn job(kind: Rule, bits: usize, symmetry: Symmetry, prefix: &str) -> Job {
    Job {
        kind,
        bits,
        symmetry,
        prefix: prefix.bytes().map(|digit| digit - b'0').collect(),
        list: false,
    }
}

fn count(job: Job) -> u128 {
    let mut record = Record::new(job, (0, 1)).unwrap();
    run(&mut record, Method::Batch, |_| Ok(())).unwrap();
    record.count
}

fn backtracked(job: &Job, pruning: Pruning) -> Vec<Flips> {
    let mut codes = vec![];
    extensions(job, &job.prefix, job.kind.length(job.bits), pruning, |flips| {
        codes.push(flips.to_vec());
        ControlFlow::Continue(())
    });
    codes
}

#[test]
fn counts_match_the_published_ones() {
    let counts = |kind, symmetry, most| {
        (1..=most).map(|bits| count(job(kind, bits, symmetry, ""))).collect::<Vec<_>>()
    };
    assert_eq!(counts(Rule::Cycles, Symmetry::None, 4), [1, 2, 12, 2688]);
    assert_eq!(counts(Rule::Cycles, Symmetry::Relabel, 4), [1, 1, 2, 112]);
    assert_eq!(counts(Rule::Paths, Symmetry::None, 4), [1, 2, 18, 5712]);
    assert_eq!(counts(Rule::Beckett, Symmetry::Relabel, 5), [1, 1, 0, 0, 16]);
    assert_eq!(counts(Rule::Beckett, Symmetry::Reversal, 5), [1, 1, 0, 0, 8]);
}

#[test]
fn each_pruning_rule_and_each_kernel_leaves_the_results_unchanged() {
    let small = [Rule::Paths, Rule::Cycles, Rule::Beckett]
        .into_iter()
        .flat_map(|kind| (1..=4).map(move |bits| (kind, bits, "")));
    let larger = [
        (Rule::Beckett, 5, "010"),
        (Rule::Cycles, 5, "010201030102"),
        (Rule::Beckett, 6, "0102101320102430232415323141502354"),
    ];
    for (kind, bits, prefix) in small.chain(larger) {
        for symmetry in [Symmetry::None, Symmetry::Relabel, Symmetry::Reversal] {
            let job = job(kind, bits, symmetry, prefix);
            let plain = backtracked(&job, Pruning::NONE);
            assert!(plain.iter().all(|flips| first_fault(kind, bits, flips).is_none()));
            assert!(bits < 5 || symmetry == Symmetry::Reversal || !plain.is_empty());
            assert_eq!(count(job.clone()), plain.len() as u128, "{job:?}");
            for rules in 1..8 {
                assert_eq!(
                    backtracked(
                        &job,
                        Pruning {
                            pendant: rules & 1 != 0,
                            euler: rules & 2 != 0,
                            reversal: rules & 4 != 0
                        }
                    ),
                    plain,
                    "{job:?}"
                );
            }
            for instructions in Instructions::available().filter(|_| kind != Rule::Paths) {
                let mut codes = vec![];
                Batches::new(Some(instructions))
                    .cycles(&job, &job.prefix, &mut |flips| codes.push(flips.to_vec()));
                assert_eq!(codes, plain, "{job:?} with {instructions:?}");
            }
        }
    }
}

#[test]
fn every_kernel_finds_the_known_6_bit_codes_of_a_prefix() {
    let job = job(Rule::Beckett, 6, Symmetry::Relabel, "01020345121030");
    let plain = backtracked(&job, Pruning::ALL);
    assert_eq!(plain.len(), 19);
    for instructions in Instructions::available() {
        let mut codes = vec![];
        Batches::new(Some(instructions))
            .cycles(&job, &job.prefix, &mut |flips| codes.push(flips.to_vec()));
        assert_eq!(codes, plain, "{instructions:?}");
    }
}

#[test]
fn reversal_keeps_exactly_one_of_each_code_and_its_reverse() {
    for (kind, bits) in [(Rule::Paths, 4), (Rule::Cycles, 3), (Rule::Cycles, 4), (Rule::Beckett, 5)]
    {
        let kept = backtracked(&job(kind, bits, Symmetry::Reversal, ""), Pruning::ALL);
        for code in backtracked(&job(kind, bits, Symmetry::Relabel, ""), Pruning::ALL) {
            let reverse = job::relabelled(code.iter().rev().copied());
            assert_eq!(kept.iter().filter(|kept| [&code, &reverse].contains(kept)).count(), 1);
        }
    }
}

#[test]
fn find_repeats_itself_on_one_thread() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let found = |bits, seed| match pool.install(|| find(bits, seed, None, &|_| ())).unwrap() {
        Found::Code(flips) => Some(crate::Code::beckett(&flips).unwrap().to_string()),
        _ => None,
    };
    for bits in 1..=8 {
        assert_eq!(found(bits, 7).is_none(), bits == 3 || bits == 4);
        assert_eq!(found(bits, 7), found(bits, 7));
    }
    assert_ne!(found(7, 1), found(7, 2));
}
