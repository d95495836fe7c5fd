//! Comparing two numbers in two levels of LUTs.

use super::prelude::*;

/// Whether two numbers are the same, from one LUT for every two of their bits.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Equality {
    pub left: Wire<In>,
    pub right: Wire<In>,
    pub same: Output,
    half: Static<usize>,
    unlike: Wire<Local>,
    pairs: Wire<Cut>,
}

impl Equality {
    pub fn new(width: usize) -> Self {
        Self {
            left: Wire::new(width),
            right: Wire::new(width),
            half: Static(width.div_ceil(2)),
            unlike: Wire::new(width),
            pairs: Wire::new(width.div_ceil(2)),
            ..Self::default()
        }
    }
}

impl Logic for Equality {
    #[hdl_gen]
    fn update(&mut self) {
        self.unlike.next = self.left.val() ^ self.right.val();
        self.pairs.next =
            (self.unlike.val() | (self.unlike.val() >> self.half.val())).get_bits::<FITTING>(0);
        self.same.next = !self.pairs.val().any();
    }
}
