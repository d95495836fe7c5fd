//! Shapes and faults for the tests.

use super::shape::HalfGrowing;
use crate::families::samples::*;

pub(crate) const SAMPLES: Samples = Samples {
    small: || {
        let shapes = [(1, 0), (1, 5), (2, 0), (2, 5), (3, 1), (3, 4), (4, 3), (5, 2), (7, 1)];
        let both = |(n, max)| [Code::half_growing(n, max), Code::half_growing_variant(n, max)];
        shapes.into_iter().flat_map(both).collect()
    },
    any: || {
        let shape = |(n, max, variant)| HalfGrowing::code(n, Some(max), variant);
        (1..6usize, 0..5u32, any::<bool>()).prop_map(shape).boxed()
    },
    shells: |code| {
        (1..4u8).map(|side| crate::BigUint::from(side).pow(code.digits() as u32)).collect()
    },
    algorithms: &[
        ("pipelined", Loopless, ("rising <= rising ^", "rising <= rising |")),
        ("loopless", Loopless, ("rising ^ turns", "rising")),
        ("memoryless", Scanning, ("climbs = forwards !=", "climbs = forwards ==")),
    ],
};
