//! An OR of many terms that takes clocks, and not clock rate.

use super::prelude::*;

/// ORs its terms together, with a register after each level of the tree but the root.
#[apply(module)]
pub(crate) struct OrTree {
    pub clock: Tick,
    pub terms: Bus<In>,
    pub total: Wire<Out>,
    /// The registers under the root. Each has the OR of [`OrTree::span`] neighbouring terms.
    pub branches: Bus<Out>,
    first_fan_in: Static<usize>,
    first_branch: Static<usize>,
    root: Static<usize>,
    parent: Vec<Static<usize>>,
    node: Vec<Wire<Local>>,
    /// The nodes of the tree, a clock later.
    partial: Vec<Reg>,
}

impl OrTree {
    /// The cheapest first fan-in for terms that are each a value and its select: two are one table of four inputs.
    pub const PAIR: usize = 2;
    /// That of each level after the first: two levels of logic.
    pub const FAN_IN: usize = 8;

    pub const fn span(first_fan_in: usize, clocks: usize) -> usize {
        first_fan_in * Self::FAN_IN.pow(clocks as u32 - 1)
    }

    /// The `clocks` are at least one, and have to leave no more branches than the root takes.
    pub fn new(terms: usize, width: usize, first_fan_in: usize, clocks: usize) -> Self {
        let (mut level, mut parent) = (0..terms.div_ceil(first_fan_in), vec![]);
        for _ in 0..clocks {
            parent.extend((0..level.len()).map(|i| Static(level.end + i / Self::FAN_IN)));
            level = level.end..level.end + level.len().div_ceil(Self::FAN_IN);
        }
        assert_eq!(level.len(), 1, "a tree has one root");
        let branches = terms.div_ceil(Self::span(first_fan_in, clocks));
        Self {
            clock: Tick::default(),
            terms: Bus::new(terms, width),
            total: Wire::new(width),
            branches: Bus::new(branches, width),
            first_fan_in: Static(first_fan_in),
            first_branch: Static(level.start - branches),
            root: Static(level.start),
            parent,
            node: vec![Wire::new(width); level.end],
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
        for i in 0..self.node.len() {
            self.node[i].next = 0.into();
        }
        for j in 0..self.terms.len() {
            self.node[j / self.first_fan_in.val()].next =
                self.node[j / self.first_fan_in.val()].val() | self.terms[j].val();
        }
        for i in 0..self.partial.len() {
            self.node[self.parent[i].val()].next =
                self.node[self.parent[i].val()].val() | self.partial[i].q.val();
            self.partial[i].clock.next = self.clock.val();
            self.partial[i].d.next = self.node[i].val();
        }
        for k in 0..self.branches.len() {
            self.branches[k].next = self.partial[self.first_branch.val() + k].q.val();
        }
        self.total.next = self.node[self.root.val()].val();
    }
}
