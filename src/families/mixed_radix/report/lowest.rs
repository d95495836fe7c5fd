//! The step that the lowest set bit of a binary rank stands for, in two levels of LUTs.

use crate::circuit::cells::*;

/// The bits of a group. The step's value takes one more, which fills a LUT.
const GROUP: usize = 3;

/// Finds the lowest set bit among a few bits of a rank.
#[apply(module)]
#[derive(Default)]
struct Group {
    /// Those bits, and the one above them.
    rank: Wire<In>,
    is_found: Output,
    /// {value, position}, or 0 if there is none.
    step: Wire<Out>,
    bits: Static<usize>,
    /// One-hot: that bit.
    hits: Bus<Local>,
    positions: Vec<Fixed>,
    choice: Bus<Local>,
    any: CutNode,
    chosen: Wire<Cut>,
}

impl Group {
    fn new(first: usize, k: usize) -> Self {
        let bits = GROUP.min(k - first);
        Self {
            rank: Wire::new(bits + 1),
            step: Wire::new(k + 1),
            bits: Static(bits),
            hits: Bus::new(bits, 1),
            positions: (first..first + bits).map(|j| Fixed::new(k, j)).collect(),
            choice: Bus::packed([k, 1]),
            chosen: Wire::new(k + 1),
            ..Self::default()
        }
    }
}

impl Logic for Group {
    #[hdl_gen]
    fn update(&mut self) {
        // With an `if`, Yosys would put some of these choices on the flip-flops' slower reset inputs.
        self.choice[0].next = 0.into();
        for j in 0..self.bits.val() {
            self.hits[j].next = (self.rank.val().get_bit(j)
                && !(self.rank.val() << (self.bits.val() + 1 - j)).any())
            .into();
            self.choice[0].next =
                self.choice[0].val() | (self.positions[j].val() & self.hits[j].val().any());
        }
        self.choice[1].next = (self.hits.val() & !(self.rank.val() >> 1)).any().into();
        self.any.next = (self.rank.val() << 1).any();
        self.chosen.next = self.choice.val();
        self.is_found.next = self.any.val();
        self.step.next = self.chosen.val();
    }
}

/// Finds the lowest set bit among the low bits of a rank.
#[apply(module)]
#[derive(Default)]
pub(super) struct Lowest {
    pub clock: Tick,
    pub rank: Wire<In>,
    /// A clock later: whether there is one, and its step.
    pub is_found: Output,
    pub step: Wire<Out>,
    span: Static<usize>,
    groups: Static<usize>,
    group: Vec<Group>,
    /// Element `g`: what the groups before group `g` have found.
    has_one: Vec<Node>,
    so_far: Vec<Wire<Local>>,
    /// The bits that a step can have set.
    used: Fixed,
    /// One of the low bits is set.
    found: Flag,
    /// {value, position} of the digit that it flips.
    flip: Reg,
}

impl Lowest {
    /// For `k` low bits. It starts with `flip`, if a step `is_found`.
    pub fn new(is_found: bool, flip: Vector, k: usize) -> Self {
        let groups = k.div_ceil(GROUP);
        let positions = (!Vector::zero(crate::code::bits_for(k as u64 - 1))).fitted(k);
        Self {
            rank: Wire::new(k + 1),
            step: Wire::new(k + 1),
            span: Static(GROUP),
            groups: Static(groups),
            group: (0..k).step_by(GROUP).map(|first| Group::new(first, k)).collect(),
            has_one: vec![Node::default(); groups + 1],
            so_far: vec![Wire::new(k + 1); groups + 1],
            used: Fixed(Vector::join(vec![positions, true.into()])),
            found: Flag::new(is_found),
            flip: Reg::new(flip),
            ..Self::default()
        }
    }
}

impl Logic for Lowest {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, found, flip);
        self.has_one[0].next = false;
        self.so_far[0].next = 0.into();
        for g in 0..self.group.len() {
            self.group[g].rank.next = self.rank.val().get_bits::<FITTING>(g * self.span.val());
            self.has_one[g + 1].next = self.has_one[g].val() || self.group[g].is_found.val();
            self.so_far[g + 1].next =
                self.so_far[g].val() | (self.group[g].step.val() & !self.has_one[g].val());
        }
        self.flip.d.next = self.so_far[self.groups.val()].val() & self.used.val();
        self.found.d.next = self.has_one[self.groups.val()].val();
        self.is_found.next = self.found.q.val();
        self.step.next = self.flip.q.val();
    }
}
