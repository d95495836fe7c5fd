//! The searches against published counts and each other, and their files.

use std::ops::ControlFlow;

use super::backtrack::{Pruning, extensions};
use super::batch::{Batches, Instructions};
use super::*;
use crate::families::beckett::shape::{Rule, first_fault};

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
    run(&mut record, Method::Batch, |_| Ok(true)).unwrap();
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
                    .cycles(&job, &job.prefix, None, &mut |flips| codes.push(flips.to_vec()));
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
            .cycles(&job, &job.prefix, None, &mut |flips| codes.push(flips.to_vec()));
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
fn a_paired_search_gives_the_same_codes() {
    for (kind, bits) in [(Rule::Cycles, 3), (Rule::Cycles, 4), (Rule::Beckett, 5)] {
        for (symmetry, method) in [
            (Symmetry::Relabel, Method::Batch),
            (Symmetry::Reversal, Method::Batch),
            (Symmetry::Relabel, Method::Backtrack),
        ] {
            let job = Job { list: true, ..job(kind, bits, symmetry, "") };
            let mut record = Record { paired: true, ..Record::new(job.clone(), (0, 1)).unwrap() };
            run(&mut record, method, |_| Ok(true)).unwrap();
            assert_eq!(
                record.codes,
                Vec::from_iter(backtracked(&job, Pruning::NONE).iter().map(|it| spell_flips(it)))
            );
        }
    }
}

#[test]
fn the_cut_by_halves_loses_no_6_bit_code_that_stands_for_its_pair() {
    let job = job(Rule::Beckett, 6, Symmetry::Relabel, "01021013201024");
    let found = |halves| {
        let (mut closed, mut codes) = (0, vec![]);
        Batches::new(None).cycles(&job, &job.prefix, halves, &mut |flips| {
            closed += 1;
            halves::unfold(&job, flips, |flips| codes.push(flips.to_vec()));
        });
        (closed, codes)
    };
    let ((all, plain), (fewer, cut)) = (found(None), found(Some(&halves::Halves::new(&job))));
    assert!(fewer < all && !cut.is_empty(), "{fewer} of {all}");
    assert_eq!(plain, cut);
}

fn hunt(bits: usize, seed: u64, count: u64) -> (Vec<Flips>, Ending) {
    let (pool, mut codes) =
        (rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap(), vec![]);
    let keep = |flips: &[u8]| crate::Code::beckett(flips).map(|_| codes.push(flips.to_vec()));
    let (found, ending) = pool
        .install(|| Hunt { bits, seed, count, time_limit: None }.run(keep, &|_, _| ()))
        .unwrap();
    assert_eq!(found, codes.len());
    (codes, ending)
}

#[test]
fn find_repeats_itself_on_one_thread() {
    for bits in 1..=8 {
        assert_eq!(hunt(bits, 7, 1).0.len(), usize::from(bits != 3 && bits != 4));
        assert_eq!(hunt(bits, 7, 3), hunt(bits, 7, 3));
    }
    assert_ne!(hunt(7, 1, 1), hunt(7, 2, 1));
}

#[test]
fn find_gives_different_codes_and_knows_when_there_are_no_more() {
    for (bits, wanted, found) in [(2, 5, 1), (5, 8, 8), (5, 9, 8), (6, 300, 300), (7, 50, 50)] {
        let (codes, ending) = hunt(bits, 1, wanted);
        let both = codes.iter().flat_map(|code| [code.clone(), job::reversed(code)]);
        let different = std::collections::BTreeSet::from_iter(both).len();
        assert_eq!((codes.len(), different), (found, if bits == 2 { 1 } else { 2 * found }));
        assert_eq!(
            ending,
            if found as u64 == wanted { Ending::Enough } else { Ending::NoMoreExist }
        );
    }
}

/// Every Beckett-Gray code that goes on from `flips`, by the rule alone.
fn plainly(bits: usize, flips: &mut Flips, codes: &mut Vec<String>) {
    if first_fault(Rule::Beckett, bits, flips).is_some() {
        return;
    }
    codes.extend((flips.len() == 1 << bits).then(|| spell_flips(flips)));
    for bit in 0..bits as u8 {
        flips.push(bit);
        plainly(bits, flips, codes);
        flips.pop();
    }
}

#[test]
fn the_7_bit_census_is_a_plain_search_and_its_shards_add_up() {
    for (code, length) in hunt(7, 3, 3).0.iter().zip([84, 100, 128]) {
        let (mut prefix, mut plain) = (code[..length].to_vec(), vec![]);
        let job = job(Rule::Beckett, 7, Symmetry::Relabel, "");
        let job = Job { prefix: prefix.clone(), list: true, ..job };
        if length < 100 {
            plain.extend(backtracked(&job, Pruning::NONE).iter().map(|it| spell_flips(it)));
        } else {
            plainly(7, &mut prefix, &mut plain);
        }
        let shard = |shard| {
            let mut record = Record::new(job.clone(), (shard, 3)).unwrap();
            run(&mut record, Method::Batch, |_| Ok(true)).unwrap();
            Record::parse(&record.text()).unwrap().codes
        };
        let mut codes: Vec<String> = (0..3).flat_map(shard).collect();
        codes.sort();
        assert!(plain.contains(&spell_flips(code)));
        assert_eq!(codes, plain);
    }
}

#[test]
fn the_estimate_is_near_the_size_of_the_tree() {
    let job = job(Rule::Beckett, 6, Symmetry::Relabel, "01021013201024302324");
    let mut nodes = 0.0;
    for length in job.prefix.len() + 1..64 {
        extensions(&job, &job.prefix, length, Pruning::ALL, |_| {
            nodes += 1.0;
            ControlFlow::Continue(())
        });
    }
    assert!(nodes > 1e5 && (0.5..2.0).contains(&(estimate(&job).nodes / nodes)), "{nodes}");
}
