//! Shapes and faults for the tests.

use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small: || {
        let capped = [(1, 2), (4, 1), (2, 2), (7, 2), (5, 3), (7, 3), (6, 4), (3, 9)];
        let capped = capped.map(|(digits, blocks)| Code::bell_with_max_blocks(digits, blocks));
        [1, 2, 3, 5, 6].map(Code::bell).into_iter().chain(capped).collect()
    },
    any: || {
        let capped = (1..8usize, 1..6usize)
            .prop_map(|(digits, blocks)| Code::bell_with_max_blocks(digits, blocks));
        prop_oneof![(1..8usize).prop_map(Code::bell), capped].boxed()
    },
    shells: |_| vec![],
    algorithms: &[
        ("pipelined", Untimed, ("record + SLACK", "record - SLACK")),
        ("loopless", Loopless, ("|(moving & record)", "|moving")),
    ],
};
