//! An OR of many terms that takes clocks, and not clock rate.

use super::prelude::*;

/// One node of a tree: an OR in one level of LUTs, or in two.
#[apply(module)]
struct Gate {
    terms: Bus<In>,
    total: Wire<Out>,
    /// The terms that one LUT takes.
    share: Static<usize>,
    cut_bits: Static<usize>,
    half: Vec<Wire<Local>>,
    first: Wire<Cut>,
    second: Wire<Cut>,
}

impl Gate {
    fn new(terms: usize, width: usize, share: usize, cut_bits: usize) -> Self {
        let cut_bits = if terms > share { cut_bits } else { 0 };
        Self {
            terms: Bus::new(terms, width),
            total: Wire::new(width),
            share: Static(share),
            cut_bits: Static(cut_bits),
            half: vec![Wire::new(width); 2],
            first: Wire::new(cut_bits),
            second: Wire::new(cut_bits),
        }
    }
}

impl Logic for Gate {
    #[hdl_gen]
    fn update(&mut self) {
        self.total.next = 0.into();
        for j in 0..self.terms.len() {
            self.total.next = self.total.val() | self.terms[j].val();
        }
        if self.cut_bits.val() > 0 {
            self.half[0].next = 0.into();
            self.half[1].next = 0.into();
            for j in 0..self.terms.len() {
                self.half[j / self.share.val()].next =
                    self.half[j / self.share.val()].val() | self.terms[j].val();
            }
            self.first.next = self.half[0].val().get_bits::<FITTING>(0);
            self.second.next = self.half[1].val().get_bits::<FITTING>(0);
            self.total.next = (self.half[0].val() | self.half[1].val()) >> self.cut_bits.val();
            self.total.next =
                (self.total.val() << self.cut_bits.val()) | self.first.val() | self.second.val();
        }
    }
}

/// What the gates of one level of a tree have in common.
#[derive(Clone, Copy)]
struct Level {
    fan_in: usize,
    share: usize,
    cut_bits: usize,
}

impl Level {
    fn gates(self, terms: usize, width: usize) -> impl Iterator<Item = Gate> {
        let gate =
            move |from| Gate::new(self.fan_in.min(terms - from), width, self.share, self.cut_bits);
        (0..terms).step_by(self.fan_in).map(gate)
    }
}

/// ORs its terms together, with a register after each level of the tree but the root.
#[apply(module)]
pub(crate) struct OrTree {
    pub clock: Tick,
    pub terms: Bus<In>,
    pub total: Wire<Out>,
    /// The registers under the root. Each has the OR of [`OrTree::span`] neighbouring terms.
    pub branches: Bus<Out>,
    first_fan_in: Static<usize>,
    first_place: Vec<Static<usize>>,
    first_branch: Static<usize>,
    root: Static<usize>,
    /// For each register: the node that it feeds, and its place among that node's terms.
    parent: Vec<Static<usize>>,
    place: Vec<Static<usize>>,
    node: Vec<Gate>,
    /// The nodes of the tree, a clock later.
    partial: Vec<Reg>,
}

impl OrTree {
    /// The cheapest first fan-in for terms that are each a value and its select: two are one LUT of four inputs.
    pub const PAIR: usize = 2;
    /// That of each level after the first: two levels of logic.
    pub const FAN_IN: usize = 8;

    pub const fn span(first_fan_in: usize, clocks: usize) -> usize {
        first_fan_in * Self::FAN_IN.pow(clocks as u32 - 1)
    }

    /// The `clocks` are at least one, and have to leave no more branches than the root takes.
    pub fn new(terms: usize, width: usize, first_fan_in: usize, clocks: usize) -> Self {
        Self::with_late_bits(terms, width, 0, first_fan_in, clocks)
    }

    /// For terms whose `late` top bits have passed a LUT already. The first level makes no cut in those.
    pub fn with_late_bits(
        terms: usize,
        width: usize,
        late: usize,
        first_fan_in: usize,
        clocks: usize,
    ) -> Self {
        let level = |fan_in: usize, cut_bits| Level {
            fan_in,
            share: (fan_in / 2).max(Self::PAIR),
            cut_bits,
        };
        Self::of_levels(
            terms,
            width,
            [level(first_fan_in, width - late), level(Self::FAN_IN, width)],
            clocks,
        )
    }

    /// The clocks that the next takes.
    pub fn single_lut_clocks(terms: usize) -> usize {
        (1..).take_while(|&clocks| Self::PAIR * 4usize.pow(clocks) < terms).count() + 1
    }

    /// A tree with one LUT between its registers, for terms that are each a value and its select.
    pub fn of_single_luts(terms: usize, width: usize) -> Self {
        let levels = [Self::PAIR, 4].map(|fan_in| Level { fan_in, share: fan_in, cut_bits: 0 });
        Self::of_levels(terms, width, levels, Self::single_lut_clocks(terms))
    }

    fn of_levels(terms: usize, width: usize, [first, later]: [Level; 2], clocks: usize) -> Self {
        let (mut node, first_fan_in) = (Vec::from_iter(first.gates(terms, width)), first.fan_in);
        let (mut level, mut parent, mut place, mut branches) = (0..node.len(), vec![], vec![], 0);
        for _ in 0..clocks {
            branches = level.len();
            node.extend(later.gates(branches, width));
            place.extend((0..branches).map(|i| Static(i % later.fan_in)));
            parent.extend((0..branches).map(|i| Static(level.end + i / later.fan_in)));
            level = level.end..node.len();
        }
        assert_eq!(level.len(), 1, "a tree has one root");
        Self {
            clock: Tick::default(),
            terms: Bus::new(terms, width),
            total: Wire::new(width),
            branches: Bus::new(branches, width),
            first_fan_in: Static(first_fan_in),
            first_place: (0..terms).map(|j| Static(j % first_fan_in)).collect(),
            first_branch: Static(level.start - branches),
            root: Static(level.start),
            parent,
            place,
            node,
            partial: (0..level.start).map(|_| Reg::zero(width)).collect(),
        }
    }

    /// A warm-up finds its start values.
    pub fn derived(self) -> Self {
        Self { partial: self.partial.into_iter().map(Reg::derived).collect(), ..self }
    }
}

impl Logic for OrTree {
    #[hdl_gen]
    fn update(&mut self) {
        for j in 0..self.terms.len() {
            self.node[j / self.first_fan_in.val()].terms[self.first_place[j].val()].next =
                self.terms[j].val();
        }
        for i in 0..self.partial.len() {
            self.node[self.parent[i].val()].terms[self.place[i].val()].next =
                self.partial[i].q.val();
            self.partial[i].clock.next = self.clock.val();
            self.partial[i].d.next = self.node[i].total.val();
        }
        for k in 0..self.branches.len() {
            self.branches[k].next = self.partial[self.first_branch.val() + k].q.val();
        }
        self.total.next = self.node[self.root.val()].total.val();
    }
}
