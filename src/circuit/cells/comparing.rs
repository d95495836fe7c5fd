//! Comparing two numbers in few levels of LUTs.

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

/// Up to this width, plain logic compares faster than a carry chain.
const WIDEST_IN_LOGIC: usize = 8;

/// Whether `left` is more than `right`, from one or two LUTs for each group of their bits.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Greater {
    pub left: Wire<In>,
    pub right: Wire<In>,
    pub is_more: Output,
    is_wide: Static<bool>,
    group: Static<usize>,
    /// The bits of `left` that are more, and those that are less.
    more: Wire<Local>,
    less: Wire<Local>,
    /// The same for each group as a whole.
    more_groups: Bus<Local>,
    less_groups: Bus<Local>,
    wins: Wire<Cut>,
    /// Nothing asks this of the lowest group.
    loses: Wire<Cut>,
    so_far: Node,
}

impl Greater {
    pub fn new(width: usize) -> Self {
        Self::in_groups(width, 2)
    }

    /// Where one of the two is constant, a LUT takes twice the bits.
    pub fn with_a_constant(width: usize) -> Self {
        Self::in_groups(width, 4)
    }

    fn in_groups(width: usize, group: usize) -> Self {
        let is_wide = width > WIDEST_IN_LOGIC;
        let groups = if is_wide { 0 } else { width.div_ceil(group) };
        Self {
            left: Wire::new(width),
            right: Wire::new(width),
            is_wide: Static(is_wide),
            group: Static(group),
            more: Wire::new(groups * group),
            less: Wire::new(groups * group),
            more_groups: Bus::new(groups, 1),
            less_groups: Bus::new(groups, 1),
            wins: Wire::new(groups),
            loses: Wire::new(groups.saturating_sub(1)),
            ..Self::default()
        }
    }
}

impl Logic for Greater {
    #[hdl_gen]
    fn update(&mut self) {
        self.more.next = (self.left.val() & !self.right.val()).get_bits::<FITTING>(0);
        self.less.next = (self.right.val() & !self.left.val()).get_bits::<FITTING>(0);
        for k in 0..self.more_groups.len() {
            self.more_groups[k].next = 0.into();
            self.less_groups[k].next = 0.into();
            for bit in 0..self.group.val() {
                self.more_groups[k].next = (self.more_groups[k].val()
                    & !self.less.val().get_bit(k * self.group.val() + bit))
                    | self.more.val().get_bit(k * self.group.val() + bit).to_bits();
                self.less_groups[k].next = (self.less_groups[k].val()
                    & !self.more.val().get_bit(k * self.group.val() + bit))
                    | self.less.val().get_bit(k * self.group.val() + bit).to_bits();
            }
        }
        self.wins.next = self.more_groups.val();
        self.loses.next = (self.less_groups.val() >> 1).get_bits::<FITTING>(0);
        self.so_far.next = self.wins.val().get_bit(0);
        for k in 1..self.more_groups.len() {
            self.so_far.next = self.wins.val().get_bit(k)
                || (!self.loses.val().get_bit(k - 1) && self.so_far.val());
        }
        if self.is_wide.val() {
            self.is_more.next = self.left.val() > self.right.val();
        } else {
            self.is_more.next = self.so_far.val();
        }
    }
}
