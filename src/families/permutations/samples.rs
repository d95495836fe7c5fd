//! Shapes and faults for the tests.

use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small: || [1, 2, 3, 4, 5].map(Code::permutations).into(),
    any: || (1..7usize).prop_map(Code::permutations).boxed(),
    shells: |_| vec![],
    algorithms: &[("pipelined", Untimed, ("falling <= falling ^", "falling <= falling |"))],
};
