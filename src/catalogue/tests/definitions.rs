//! The definitions against published values, and ranking against the definitions.

use std::collections::HashSet;

use proptest::prelude::*;

use crate::catalogue::samples::{any_code, small_codes};
use crate::code::*;
use crate::error::Result;
use crate::{Family, binary_to_gray, gray_to_binary};
use num_bigint::BigUint;

fn compact(code: &Code) -> Vec<String> {
    code.order().definition().iter().map(|word| spell(word, "")).collect()
}

fn counts(code: impl Fn(usize) -> Result<Code>, published: &[u32]) {
    for (digits, &count) in (1..).zip(published) {
        assert_eq!(code(digits).unwrap().count(), count.into());
    }
}

#[test]
fn reflected_orders_match_oeis() {
    let numbers = |radix: u32, digits, take| -> Vec<u64> {
        let words = compact(&Code::reflected(&vec![radix; digits]).unwrap());
        words.iter().take(take).map(|word| u64::from_str_radix(word, radix).unwrap()).collect()
    };
    let a003188 = [0, 1, 3, 2, 6, 7, 5, 4, 12, 13, 15, 14, 10, 11, 9, 8, 24];
    assert_eq!(numbers(2, 5, 17), a003188);
    assert!(
        (0..)
            .zip(a003188)
            .all(|(rank, gray)| binary_to_gray(rank) == gray && gray_to_binary(gray) == rank)
    );
    assert_eq!(gray_to_binary(1 << 63), u64::MAX);
    let a128173 = [
        0, 1, 2, 5, 4, 3, 6, 7, 8, 17, 16, 15, 12, 13, 14, 11, 10, 9, 18, 19, 20, 23, 22, 21, 24,
        25, 26, 53,
    ];
    assert_eq!(numbers(3, 4, 28), a128173);
    assert_eq!([10, 100, 190].map(|rank| numbers(10, 3, 200)[rank]), [19, 190, 109]);
}

#[test]
fn consecutive_words_match_the_papers() {
    let has = |code: Result<Code>, run: &str| {
        assert!(compact(&code.unwrap()).join(" ").contains(run), "{run}")
    };
    has(Code::reflected(&[2; 6]), "110011 110010 110110");
    has(Code::reflected(&[3; 6]), "211102 211101 211100 211200");
    has(Code::reflected(&[4; 6]), "211030 211130 211131");
    has(Code::reflected(&[5; 6]), "321411 321410 321420");
    // Van Krieken's Figure 5, written with the slowest digit first.
    has(Code::half_growing(6, 5), "031100 031000 030000 040000 041000 041100");
    has(Code::half_growing(6, 5), "141100 141000 140000 240000 241000 241100");
    has(Code::half_growing(6, 5), "204110 204100 204000 304000 304100 304110");
    has(Code::half_growing(6, 5), "411000 410000 400000 500000 510000 511000");
    // Qiu, Sawada and Williams: Figures 2(b) and 2(c), and the Bell strings of length 3.
    has(Code::reflected(&[4, 3, 2, 1]), "0000 0001 0002 0003 0013 0012 0011 0010 0020");
    has(
        Code::modular(&[4, 3, 2, 1]),
        "0000 0001 0002 0003 0013 0010 0011 0012 0022 0023 0020 0021 0121",
    );
    assert_eq!(compact(&Code::bell(3).unwrap()), ["000", "001", "011", "012", "010"]);
}

#[test]
fn counts_match_oeis() {
    counts(Code::bell, &[1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975]);
    counts(|n| Code::catalan(n, 2), &[1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796]);
    counts(|n| Code::catalan(n, 3), &[1, 3, 12, 55, 273, 1428]);
    counts(|n| Code::growth(n, &Family::Ascent), &[1, 2, 5, 15, 53, 217, 1014, 5335]);
    counts(|n| Code::growth(n, &Family::Subexcedant), &[1, 2, 6, 24, 120]);
    assert_eq!(
        Code::catalan(100, 2).unwrap().count(),
        num_integer::binomial(BigUint::from(200u8), 100u8.into()) / 101u8
    );
}

#[test]
fn subsets_permutations_and_capped_partitions_have_their_known_counts() {
    counts(Code::permutations, &[1, 2, 6, 24, 120, 720, 5040]);
    assert_eq!(
        Code::permutations(1024).unwrap().count(),
        (1..=1024u32).map(BigUint::from).product()
    );
    for (n, k) in [(1, 1), (9, 1), (9, 8), (9, 9), (63, 3), (128, 64), (65_536, 1024)] {
        let binomial = num_integer::binomial(BigUint::from(n), k.into());
        assert_eq!(Code::combinations(n, k).unwrap().count(), binomial);
    }
    // Element k counts the partitions into exactly k blocks: a Stirling number of the second kind.
    let mut stirling = vec![BigUint::from(1u8)];
    for n in 1..=40 {
        stirling.push(BigUint::ZERO);
        (1..=n).rev().for_each(|k| stirling[k] = &stirling[k] * k + &stirling[k - 1]);
        stirling[0] = BigUint::ZERO;
        for blocks in [1, 2, 3, 4, 7, n, n + 1] {
            let code = Code::bell_with_max_blocks(n, blocks).unwrap();
            assert_eq!(code.count(), stirling.iter().take(blocks + 1).sum(), "{code}");
            assert_eq!(code.highest() as usize, blocks.min(n) - 1, "{code}");
        }
    }
}

#[test]
fn subsets_and_permutations_keep_the_orders_in_the_manual() {
    assert_eq!(
        compact(&Code::permutations(3).unwrap()),
        ["012", "021", "201", "210", "120", "102"]
    );
    let subsets = ["210", "310", "320", "321", "421", "420", "410", "430", "431", "432"];
    assert_eq!(compact(&Code::combinations(5, 3).unwrap()), subsets);
    let words = Code::combinations(11, 5).unwrap().order().definition();
    assert!(words.iter().all(|word| word.is_sorted_by(|low, high| low < high)));
}

#[test]
fn the_largest_subsets_and_permutations_rank_without_walking() {
    for code in
        [Code::combinations(65_536, 1024), Code::combinations(1025, 1024), Code::permutations(1024)]
    {
        let code = code.unwrap();
        let rank = code.count() * 3u8 / 7u8;
        assert_eq!(code.rank(&code.unrank(&rank).unwrap()).unwrap(), rank, "{code}");
    }
}

#[test]
fn long_strings_rank_as_they_are_walked() {
    let families = [Family::Ascent, Family::Order(150), Family::Tail(9), Family::Subexcedant];
    let others = [Code::bell(49), Code::bell_with_max_blocks(49, 5), Code::catalan(49, 7)];
    for code in families.iter().map(|family| Code::growth(49, family)).chain(others) {
        let code = code.unwrap();
        let rank = code.count() * 3u8 / 7u8;
        let mut word = code.unrank(&rank).unwrap();
        code.steps_from(&rank).unwrap().take(20_000).for_each(|step| code.apply(&mut word, step));
        assert_eq!(code.rank(&word).unwrap(), rank + 20_000u32, "{code}");
    }
}

#[test]
fn roots_are_exact_beside_each_power() {
    for (base, degree) in [(1, 7), (2, 1), (3, 1024), (65_535, 1024), (ENDLESS, 1), (ENDLESS, 90)] {
        let power = BigUint::from(base as u32).pow(degree as u32);
        assert_eq!([root(&(&power - 1u8), degree), root(&power, degree)], [base - 1, base]);
    }
}

fn check_against_definition(code: &Code) {
    let words = code.order().definition();
    assert_eq!(code.count(), words.len().into(), "{code}");
    assert_eq!(words.iter().collect::<HashSet<_>>().len(), words.len(), "{code} repeats a word");
    for (rank, word) in words.iter().enumerate() {
        assert_eq!(&code.unrank(&rank.into()).unwrap(), word, "{code}");
        assert_eq!(code.rank(word).unwrap(), rank.into(), "{code}");
    }
    let shell = |word: &[Digit]| word.iter().map(|digit| digit.abs()).max();
    let (mut jumps, shells) = (0, (code.descriptor().samples.shells)(code));
    for pair in words.windows(2) {
        let changes: Vec<Digit> = pair[0]
            .iter()
            .zip(&pair[1])
            .map(|(a, b)| (a - b).abs())
            .filter(|&change| change > 0)
            .collect();
        assert_eq!(changes.len(), 1 + usize::from(code.swaps()), "{code}: {pair:?}");
        jumps += Digit::from(changes[0] > 1);
        assert!(shells.is_empty() || shell(&pair[0]) <= shell(&pair[1]), "{code}: {pair:?}");
    }
    assert!(jumps == 0 || !code.order().steps_by_one(), "{code}");
    assert!(
        shells.is_empty() || code.order().steps_by_one() || jumps == code.highest(),
        "{code} has {jumps} jumps"
    );
    assert_eq!(code.successor(&words[0]).unwrap().as_ref(), words.get(1));
    assert_eq!(code.successor(&words[words.len() - 1]).unwrap(), None);
    assert_eq!(
        code.predecessor(&words[words.len() - 1]).unwrap().as_ref(),
        words.iter().nth_back(1)
    );
}

#[test]
fn ranking_matches_each_definition() {
    small_codes().iter().for_each(check_against_definition);
    check_against_definition(&Code::fully_growing(6, 2).unwrap());
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(100))]
    #[test]
    fn ranking_matches_the_definition_of_any_shape(code in any_code()) {
        check_against_definition(&code);
    }
}

#[test]
fn a_string_that_grows_too_fast_is_refused_by_its_digit() {
    let error = Code::bell(4).unwrap().rank(&[0, 2, 0, 0]).unwrap_err().to_string();
    assert!(error.contains("digit 1 ") && error.contains("at most 1"), "{error}");
}
