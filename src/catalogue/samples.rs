//! Shapes for the tests that every row of the table of cores goes through.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use proptest::prelude::*;

use super::table::{ALGORITHMS, Algorithm};
use super::{Core, Options};
use crate::code::{Code, Digit, Family, FullyGrowing};

fn mixed(radices: &[u32]) -> [Code; 3] {
    [Code::reflected, Code::modular, Code::max_right].map(|code| code(radices).unwrap())
}

/// Small codes of every kind: with radix 1, with one digit, with one word, and with wide digits.
pub(crate) fn small_codes() -> Vec<Code> {
    let radices: [&[u32]; 19] = [
        &[1],
        &[1, 1],
        &[2],
        &[3],
        &[4],
        &[7],
        &[2; 2],
        &[2; 7],
        &[3; 4],
        &[4; 3],
        &[5; 3],
        &[6; 2],
        &[2, 5, 4, 2],
        &[1, 3, 1, 3, 1],
        &[2, 1, 2],
        &[3, 7, 1, 5],
        &[33, 3],
        &[2, 2, 40],
        &[2, 3, 2, 2, 3, 2],
    ];
    let mut codes: Vec<Code> = radices.into_iter().flat_map(mixed).collect();
    let cubes = [(1, 0), (1, 5), (2, 0), (2, 5), (3, 1), (3, 4), (4, 3), (5, 2), (7, 1)];
    let families =
        [Family::Ascent, Family::Subexcedant, Family::Order(2), Family::Tail(1), Family::Tail(3)];
    let others = (cubes
        .into_iter()
        .flat_map(|(n, max)| [Code::half_growing(n, max), Code::half_growing_variant(n, max)]))
    .chain(
        [(2, 0), (2, 1), (2, 4), (4, 1), (4, 2), (6, 1)]
            .map(|(n, max)| Code::fully_growing(n, max)),
    )
    .chain([(1, 4), (3, 0), (3, 3), (5, 1)].map(|(n, max)| FullyGrowing::code(n, Some(max), true)))
    .chain([1, 2, 3, 5, 6].map(Code::bell))
    .chain([(1, 2), (2, 2), (6, 2), (4, 3), (3, 9)].map(|(n, k)| Code::catalan(n, k)))
    .chain(families.iter().flat_map(|family| [1, 2, 4].map(|n| Code::growth(n, family))))
    .chain([Code::growth(6, &Family::Ascent), Code::growth(4, &Family::Restricted(vec![1, 3, 2]))])
    .chain([
        Code::beckett(&[0, 0]),
        Code::beckett(&[0, 1, 0, 1]),
        (ALGORITHMS[ALGORITHMS.len() - 1].example)(5),
    ]);
    codes.extend(others.map(Result::unwrap));
    codes
}

pub(crate) fn algorithms_for(code: &Code) -> impl Iterator<Item = &'static Algorithm> {
    ALGORITHMS
        .iter()
        .filter(|row| row.code == code.name() && Algorithm::find(code, Some(row.name)).is_ok())
}

pub(crate) fn core(row: &Algorithm, code: &Code, options: Options) -> crate::error::Result<Core> {
    Core::new(code, &Options { algorithm: Some(row.name.into()), ..options })
}

/// The small codes that `row` has a circuit for.
pub(crate) fn small_cores(row: &Algorithm) -> Vec<Core> {
    let own = small_codes().into_iter().filter(|code| code.name() == row.code);
    own.filter_map(|code| core(row, &code, Options::default()).ok()).collect()
}

/// A core of `row` with 16 to 130 words and several digits. Low radices leave logic unused.
pub(crate) fn typical_core(row: &Algorithm) -> Core {
    let sized = small_cores(row)
        .into_iter()
        .filter(|core| (16u8.into()..=130u8.into()).contains(&core.code.count()));
    let richness = |Core { code, .. }: &Core| {
        let digits = code.moving_digits().len();
        (digits.min(3), code.highest().min(3), digits.min(4), code.count())
    };
    sized.max_by_key(richness).unwrap()
}

/// The ranks at which the lowest digits of a growing cube are at an end of their route, so that a
/// slower one moves: for each number of digits, in each kind of shell, walked in both directions.
pub(crate) fn ends_of_routes(code: &Code) -> Vec<BigUint> {
    let (n, mut ranks) = (code.digits(), BTreeSet::new());
    for (level, shell) in (1..n).flat_map(|level| [1, 2, 3].map(|shell| (level, shell))) {
        let alone = |at: usize| (0..level).map(|j| if j == at { shell } else { 0 }).collect();
        let entry = (0..level).map(|j| shell - Digit::from(j > 0)).collect();
        let ends: [Vec<Digit>; 3] = match code.is_signed() {
            true => [vec![0; level], vec![shell; level], entry],
            false => [vec![0; level], alone(level - 1), alone(level.saturating_sub(2))],
        };
        for (end, slower) in ends.iter().flat_map(|end| [0, 1, shell].map(|slower| (end, slower))) {
            for slowest in [shell, shell + 1] {
                let mut word = [end, &[slower][..], &vec![0; n - level - 1]].concat();
                word[n - 1] = if level + 1 < n { slowest } else { slower };
                ranks.extend(code.rank(&word).ok());
            }
        }
    }
    ranks.into_iter().collect()
}

/// Codes of up to a few thousand words.
pub(crate) fn any_code() -> impl Strategy<Value = Code> {
    let uniform = (1..7u32, prop::collection::vec(any::<bool>(), 1..5))
        .prop_map(|(radix, ones)| ones.iter().map(|&one| if one { 1 } else { radix }).collect());
    let radices = prop_oneof![prop::collection::vec(1..6u32, 1..6), uniform];
    let family = prop_oneof![
        Just(Family::Ascent),
        Just(Family::Subexcedant),
        (1..4u32).prop_map(Family::Order),
        (1..4u32).prop_map(Family::Tail)
    ];
    prop_oneof![
        4 => (radices, 0..5usize).prop_map(|(radices, kind)| Ok(mixed(&radices)[kind % 3].clone())),
        2 => (1..6usize, 0..5u32).prop_map(|(n, max)| Code::half_growing(n, max)),
        1 => (1..3usize, 0..4u32).prop_map(|(pairs, max)| Code::fully_growing(2 * pairs, max)),
        1 => (1..8usize).prop_map(Code::bell),
        1 => (1..6usize, 2..5u32).prop_map(|(n, k)| Code::catalan(n, k)),
        1 => (1..6usize, family).prop_map(|(n, family)| Code::growth(n, &family)),
        1 => prop::collection::vec(1..4u32, 0..5).prop_map(|e| Code::growth(e.len() + 1, &Family::Restricted(e))),
    ]
    .prop_map(Result::unwrap)
}
