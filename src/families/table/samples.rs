//! Shapes and faults for the tests.

use super::descriptor::single_track;
use super::shape::Table;
use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small: || {
        let others = ["0", "010", "012", "0102010", "121 --first 1001", "0,19,3,0,7"];
        others
            .map(|flips| format!("table --flips {flips}").parse())
            .into_iter()
            .chain([single_track(0)])
            .collect()
    },
    any: || {
        (prop::collection::vec(0..7u16, 1..200), 0..128u8)
            .prop_map(|(tried, first)| Ok(wandering(&tried, first)))
            .boxed()
    },
    shells: |_| vec![],
    algorithms: &[("table", Untimed, ("shown ^ moving", "shown | moving"))],
};

/// The path that takes each of these flips unless it leads back to a word.
fn wandering(tried: &[u16], first: u8) -> Code {
    let mut words = vec![first];
    for flip in tried {
        let next = words[words.len() - 1] ^ 1 << flip;
        words.extend((!words.contains(&next)).then_some(next));
    }
    Table::new(7, words.into_iter().map(Into::into)).expect("no word repeats").into_code()
}

/// The binary reflected code of so many bits, as a table.
pub(crate) fn reflected(bits: usize) -> Code {
    let words = (0..1 << bits).map(|rank| crate::binary_to_gray(rank).into());
    Table::new(bits, words).expect("it is a Gray code").into_code()
}
