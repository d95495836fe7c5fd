//! Shapes and faults for the tests.

use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small: || [(1, 2), (2, 2), (6, 2), (4, 3), (3, 9)].map(|(n, k)| Code::catalan(n, k)).into(),
    any: || (1..6usize, 2..5u32).prop_map(|(n, k)| Code::catalan(n, k)).boxed(),
    shells: |_| vec![],
    algorithms: &[
        ("pipelined", Untimed, ("offer + SLACK", "offer - SLACK")),
        ("loopless", Loopless, ("] + SLACK", "] - SLACK")),
    ],
};
