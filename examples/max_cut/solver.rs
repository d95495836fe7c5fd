//! The solver: one assignment per clock, with a loopless core inside a rust-hdl block.
//!
//! When a vertex changes sides, each of its edges either joins the cut or leaves it. A pipelined
//! tree adds those changes up, so the weight of the cut is never computed afresh.

use loopless::{Code, Core, CoreBlock, Options};
use rust_hdl::prelude::*;

use crate::Graph;

type Weight = Bits<14>;

/// The leaves of the adder tree, which is the most vertices.
const LEAVES: usize = 32;
/// The clocks from a word to the change that it makes: two for a term and five for the tree.
const DEPTH: usize = 7;

/// What the edge between one vertex and the vertex that moved adds to the cut, a clock later.
#[derive(LogicBlock, Default)]
struct Term<const N: usize> {
    clk: Signal<In, Clock>,
    moved: Signal<In, Bits<N>>,
    /// Whether the two vertices are now on different sides.
    apart: Signal<In, Bit>,
    change: Signal<Out, Weight>,
    weights: Vec<Constant<Weight>>,
    picked: Signal<Local, Weight>,
    weight: DFF<Weight>,
}

impl<const N: usize> Logic for Term<N> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, weight);
        self.picked.next = 0.into();
        for j in 0..N {
            if self.moved.val().get_bit(j) {
                self.picked.next = self.picked.val() | self.weights[j].val();
            }
        }
        self.weight.d.next = self.picked.val();
        self.change.next = self.weight.q.val();
        if !self.apart.val() {
            self.change.next = !self.weight.q.val() + 1;
        }
    }
}

/// Finds a maximum cut of a graph of `N` vertices, in 2^N clocks from reset.
#[derive(LogicBlock)]
pub struct Solver<const N: usize> {
    pub clk: Signal<In, Clock>,
    pub rst: Signal<In, Bit>,
    pub done: Signal<Out, Bit>,
    pub best_cut: Signal<Out, Weight>,
    pub best_sides: Signal<Out, Bits<N>>,
    walker: CoreBlock<N, N>,
    terms: Vec<Term<N>>,
    /// The side that the vertex moved to.
    side: DFF<Bit>,
    /// A heap: node i is the sum of nodes 2i and 2i + 1.
    tree: Vec<DFF<Weight>>,
    /// The words whose changes are on their way, the newest first, and which of them are valid.
    sides: Vec<DFF<Bits<N>>>,
    alive: DFF<Bits<{ DEPTH + 2 }>>,
    cut: DFF<Weight>,
    record: DFF<Weight>,
    holder: DFF<Bits<N>>,
    finished: DFF<Bit>,
}

impl<const N: usize> Solver<N> {
    pub fn new(graph: &Graph) -> Result<Self, loopless::Error> {
        assert!(N <= LEAVES && graph.vertices == N);
        let term = |k| Term {
            weights: (0..N).map(|j| Constant::new(graph.weight(j, k).into())).collect(),
            ..Term::default()
        };
        let mut solver = Self {
            clk: Signal::default(),
            rst: Signal::default(),
            done: Signal::default(),
            best_cut: Signal::default(),
            best_sides: Signal::default(),
            walker: CoreBlock::new(&Core::new(&Code::reflected(&[2; N])?, &Options::default())?)?,
            terms: (0..N).map(term).collect(),
            side: DFF::default(),
            tree: (0..2 * LEAVES).map(|_| DFF::default()).collect(),
            sides: (0..=DEPTH).map(|_| DFF::default()).collect(),
            alive: DFF::default(),
            cut: DFF::default(),
            record: DFF::default(),
            holder: DFF::default(),
            finished: DFF::default(),
        };
        solver.clk.connect();
        solver.rst.connect();
        solver.connect_all();
        Ok(solver)
    }
}

impl<const N: usize> Logic for Solver<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, side, alive, cut, record, holder, finished);
        self.walker.clk.next = self.clk.val();
        self.walker.rst.next = self.rst.val();
        self.walker.ready.next = true;
        self.side.d.next = (self.walker.word.val() & self.walker.changed.val()).any();
        for i in 0..self.sides.len() {
            self.sides[i].clock.next = self.clk.val();
        }
        self.sides[0].d.next = self.walker.word.val();
        for i in 1..self.sides.len() {
            self.sides[i].d.next = self.sides[i - 1].q.val();
        }
        for i in 0..self.tree.len() {
            self.tree[i].clock.next = self.clk.val();
            self.tree[i].d.next = 0.into();
        }
        for k in 0..N {
            self.terms[k].clk.next = self.clk.val();
            self.terms[k].moved.next = self.walker.changed.val();
            self.terms[k].apart.next = self.sides[0].q.val().get_bit(k) ^ self.side.q.val();
            self.tree[32 + k].d.next = self.terms[k].change.val();
        }
        for i in 1..LEAVES {
            self.tree[i].d.next = self.tree[2 * i].q.val() + self.tree[2 * i + 1].q.val();
        }

        // rust-hdl prints the name of a Rust constant, not its value, so DEPTH is spelled out.
        self.alive.d.next =
            (self.alive.q.val() << 1) | bit_cast::<9, 1>(self.walker.valid.val().into());
        if self.alive.q.val().get_bit(6) {
            self.cut.d.next = self.cut.q.val() + self.tree[1].q.val();
        }
        if self.cut.q.val() > self.record.q.val() {
            self.record.d.next = self.cut.q.val();
            self.holder.d.next = self.sides[7].q.val();
        }
        if self.alive.q.val().get_bit(8) & !self.alive.q.val().get_bit(7) {
            self.finished.d.next = true;
        }
        if self.rst.val() {
            self.alive.d.next = 0.into();
            self.cut.d.next = 0.into();
            self.record.d.next = 0.into();
            self.holder.d.next = 0.into();
            self.finished.d.next = false;
        }
        self.done.next = self.finished.q.val();
        self.best_cut.next = self.record.q.val();
        self.best_sides.next = self.holder.q.val();
    }
}
