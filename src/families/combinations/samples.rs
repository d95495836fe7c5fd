//! Shapes and faults for the tests.

use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small: || {
        let shapes =
            [(1, 1), (2, 1), (2, 2), (6, 1), (6, 5), (5, 5), (8, 4), (7, 3), (8, 6), (40, 2)];
        shapes.map(|(n, k)| Code::combinations(n, k)).into()
    },
    any: || (1..7usize, 0..7usize).prop_map(|(k, spare)| Code::combinations(k + spare, k)).boxed(),
    shells: |_| vec![],
    algorithms: &[("pipelined", Untimed, ("(one && !jumps)", "(one && jumps)"))],
};
