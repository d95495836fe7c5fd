//! Shapes and faults for the tests.

use super::shape::Family;
use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small,
    any: any_string,
    shells: |_| vec![],
    algorithms: &[
        ("pipelined", Untimed, ("inverse <= (~slower", "inverse <= (slower")),
        ("chain", Untimed, ("] + SLACK[", "] - SLACK[")),
    ],
};

fn small() -> Vec<Result<Code>> {
    let families =
        [Family::Ascent, Family::Subexcedant, Family::Order(2), Family::Tail(1), Family::Tail(3)];
    let short = families.iter().flat_map(|family| [1, 2, 4].map(|n| Code::growth(n, family)));
    let others = [(6, Family::Ascent), (4, Family::Restricted(vec![1, 3, 2]))];
    short.chain(others.map(|(n, family)| Code::growth(n, &family))).collect()
}

fn any_string() -> BoxedStrategy<Result<Code>> {
    let family = prop_oneof![
        Just(Family::Ascent),
        Just(Family::Subexcedant),
        (1..4u32).prop_map(Family::Order),
        (1..4u32).prop_map(Family::Tail)
    ];
    let restricted = |e: Vec<u32>| (e.len() + 1, Family::Restricted(e));
    prop_oneof![(1..6usize, family), prop::collection::vec(1..4u32, 0..5).prop_map(restricted)]
        .prop_map(|(n, family)| Code::growth(n, &family))
        .boxed()
}
