//! The evaluators. Each lane gives other sides to the first k vertices.
//!
//! Against the lane that has them all on side 0, a lane's cut differs by the *gain* of each vertex
//! that it puts on side 1, and by a constant for the edges among those. So a step changes only k
//! gains, and the best lane comes from a tree with one level for each vertex.

use rust_hdl::prelude::*;

use crate::cells::{Delay, Sum, bits};
use crate::graph::Graph;

pub const MOST_LANES: usize = 1 << 12;
pub type Lane = Bits<12>;
/// 32 bits for each level of the tree.
type Gains = Bits<384>;

/// The better of two lanes that differ only in vertex 1. Their constants let it choose before it adds.
#[derive(LogicBlock)]
struct Pair<const W: usize> {
    clk: Signal<In, Clock>,
    gain: Signal<In, Bits<W>>,
    best: Signal<Out, Bits<W>>,
    lane: Signal<Out, Lane>,
    constants: [Constant<Bits<W>>; 2],
    /// Side 1 is better above this gain. Both are compared with their sign bits inverted.
    threshold: Constant<Bits<W>>,
    sign: Constant<Bits<W>>,
    moves: DFF<Bit>,
    late_gain: DFF<Bits<W>>,
    winner: DFF<Bits<W>>,
    has_moved: DFF<Bit>,
    winner_lane: DFF<Bit>,
}

impl<const W: usize> Pair<W> {
    fn new(constants: &[i64]) -> Self {
        let sign = 1 << (W - 1);
        Self {
            clk: Signal::default(),
            gain: Signal::default(),
            best: Signal::default(),
            lane: Signal::default(),
            constants: [0, 1].map(|side| Constant::new(bits(constants[side]))),
            threshold: Constant::new(bits(
                (constants[0] - constants[1] + sign).clamp(0, 2 * sign - 1),
            )),
            sign: Constant::new(bits(sign)),
            moves: DFF::default(),
            late_gain: DFF::default(),
            winner: DFF::default(),
            has_moved: DFF::default(),
            winner_lane: DFF::default(),
        }
    }
}

impl<const W: usize> Logic for Pair<W> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, moves, late_gain, winner, has_moved, winner_lane);
        self.moves.d.next = (self.gain.val() ^ self.sign.val()) > self.threshold.val();
        self.late_gain.d.next = self.gain.val();
        self.has_moved.d.next = self.moves.q.val();
        self.winner_lane.d.next = self.has_moved.q.val();
        self.winner.d.next = self.constants[0].val();
        if self.moves.q.val() {
            self.winner.d.next = self.constants[1].val() + self.late_gain.q.val();
        }
        self.best.next = self.winner.q.val();
        self.lane.next = bit_cast::<12, 1>(self.winner_lane.q.val().into());
    }
}

/// The best lane among those that differ only in the lowest vertices, two clocks after the last gain.
///
/// `lane` follows `best` by a clock, so that a comparison has only the values beside it to steer.
#[derive(LogicBlock, Default)]
struct Tree<const W: usize> {
    clk: Signal<In, Clock>,
    /// Of each of those vertices, with the highest one's in the lowest bits.
    gains: Signal<In, Gains>,
    best: Signal<Out, Bits<W>>,
    lane: Signal<Out, Lane>,
    /// For the highest vertex on side 0 and on side 1. At the lowest level, pairs take their place.
    halves: Vec<Tree<W>>,
    pairs: Vec<Pair<W>>,
    side: Vec<Constant<Lane>>,
    offer: [Signal<Local, Bits<W>>; 2],
    offer_lane: [Signal<Local, Lane>; 2],
    /// The offer of side 0, inverted, as a comparison on a carry chain needs it.
    stays: DFF<Bits<W>>,
    moves: DFF<Bits<W>>,
    lanes: [DFF<Lane>; 2],
    winner: DFF<Bits<W>>,
    has_moved: DFF<Bit>,
    winner_lane: DFF<Lane>,
}

impl<const W: usize> Tree<W> {
    /// `constants` has a number for each lane.
    fn new(constants: &[i64]) -> Self {
        let half = constants.len() / 2;
        let mut tree = Self { side: vec![Constant::new(half.to_bits())], ..Self::default() };
        match half {
            2 => tree.pairs = constants.chunks(2).map(Pair::new).collect(),
            _ => tree.halves = constants.chunks(half).map(Self::new).collect(),
        }
        tree
    }
}

impl<const W: usize> Logic for Tree<W> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, stays, moves, winner, has_moved, winner_lane);
        for j in 0..self.pairs.len() {
            self.pairs[j].clk.next = self.clk.val();
            self.pairs[j].gain.next = self.gains.val().get_bits::<W>(32);
            self.offer[j].next = self.pairs[j].best.val();
            self.offer_lane[j].next = self.pairs[j].lane.val();
        }
        for j in 0..self.halves.len() {
            self.halves[j].clk.next = self.clk.val();
            self.halves[j].gains.next = self.gains.val() >> 32;
            self.offer[j].next = self.halves[j].best.val();
            self.offer_lane[j].next = self.halves[j].lane.val();
        }
        for j in 0..2 {
            self.lanes[j].clock.next = self.clk.val();
            self.lanes[j].d.next = self.offer_lane[j].val();
        }
        self.stays.d.next = !self.offer[0].val();
        self.moves.d.next = self.offer[1].val() + self.gains.val().get_bits::<W>(0);
        self.has_moved.d.next = !self.stays.q.val() < self.moves.q.val();
        if !self.stays.q.val() < self.moves.q.val() {
            self.winner.d.next = self.moves.q.val();
        } else {
            self.winner.d.next = !self.stays.q.val();
        }
        if self.has_moved.q.val() {
            self.winner_lane.d.next = self.lanes[1].q.val() | self.side[0].val();
        } else {
            self.winner_lane.d.next = self.lanes[0].q.val();
        }
        self.best.next = self.winner.q.val();
        self.lane.next = self.winner_lane.q.val();
    }
}

/// Follows one vertex's gain.
#[derive(LogicBlock)]
struct Gain<const W: usize> {
    clk: Signal<In, Clock>,
    alive: Signal<In, Bit>,
    step: Signal<In, Bits<7>>,
    gain: Signal<Out, Gains>,
    changes: ROM<Bits<W>, 7>,
    change: DFF<Bits<W>>,
    sum: Sum<W>,
    /// {`alive`, `step`} wait until the tree has come to this vertex.
    delay: Delay<8>,
}

impl<const W: usize> Gain<W> {
    /// `edges` has the weights to the vertices that the core walks, and `others` is the sum of them all.
    fn new(level: usize, edges: &[i64], others: i64) -> Self {
        let change = |step: usize| {
            let weight = edges.get(step / 2).copied().unwrap_or(0);
            (step.to_bits(), bits(if step % 2 == 1 { -2 * weight } else { 2 * weight }))
        };
        Self {
            clk: Signal::default(),
            alive: Signal::default(),
            step: Signal::default(),
            gain: Signal::default(),
            changes: ROM::new((0..2 * edges.len()).map(change).collect()),
            change: DFF::default(),
            sum: Sum::new(others),
            delay: Delay::new(2 * level),
        }
    }
}

impl<const W: usize> Logic for Gain<W> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, change);
        self.delay.clk.next = self.clk.val();
        self.delay.early.next =
            (bit_cast::<8, 1>(self.alive.val().into()) << 7) | bit_cast::<8, 7>(self.step.val());
        self.changes.address.next = self.delay.late.val().get_bits::<7>(0);
        self.change.d.next = self.changes.data.val();
        self.sum.clk.next = self.clk.val();
        self.sum.alive.next = self.delay.late.val().get_bit(7);
        self.sum.adds.next = true;
        self.sum.term.next = self.change.q.val();
        self.gain.next = bit_cast::<384, W>(self.sum.sum.val());
    }
}

/// What the best lane adds to the cut of lane 0, plus the floor, so that it is never negative.
#[derive(LogicBlock, Default)]
pub struct Lanes<const W: usize> {
    pub clk: Signal<In, Clock>,
    /// The core's `valid`, three clocks late.
    pub alive: Signal<In, Bit>,
    /// Its {`position`, `current`}, one clock late.
    pub step: Signal<In, Bits<7>>,
    pub best: Signal<Out, Bits<W>>,
    /// Which lane that is, a clock later.
    pub lane: Signal<Out, Lane>,
    vertex: Vec<Gain<W>>,
    gains: Signal<Local, Gains>,
    tree: Tree<W>,
}

/// The numbers that `Lanes` is built from.
pub struct Plan {
    /// The vertices that differ between lanes.
    pub fixed: usize,
    /// No sum in the tree is below minus this.
    pub floor: i64,
    /// With the floor added, none is above this.
    pub ceiling: i64,
    constants: Vec<i64>,
    /// For each level of the tree, its vertex's weights to the vertices that are not fixed.
    edges: Vec<Vec<i64>>,
}

impl Plan {
    pub fn new(graph: &Graph, lanes: usize) -> Self {
        let fixed = (lanes.ilog2() as usize).min(graph.vertices() - 1);
        let mut edges =
            Vec::from_iter(graph.weight[..fixed].iter().map(|row| row[fixed..].to_vec()));
        let among = Graph {
            weight: graph.weight[..fixed].iter().map(|row| row[..fixed].to_vec()).collect(),
        };
        // The smallest tree has two levels. Those that are too many get a vertex with no edges.
        edges.resize(fixed.max(2), vec![0]);
        let constants = Vec::from_iter((0..1 << edges.len()).map(|lane| among.cut(lane)));
        let gains: i64 = edges.iter().flatten().map(|weight| weight.abs()).sum();
        let floor = gains - constants.iter().min().unwrap_or(&0);
        let ceiling = floor + gains + constants.iter().max().unwrap_or(&0);
        Self { fixed, floor, ceiling, constants, edges }
    }

    /// The clocks from a word to its best lane.
    pub fn latency(&self) -> usize {
        3 + 2 * self.edges.len()
    }
}

impl<const W: usize> Lanes<W> {
    pub fn new(plan: &Plan) -> Self {
        let vertex =
            |(level, edges): (usize, &Vec<i64>)| Gain::new(level, edges, edges.iter().sum());
        Self {
            vertex: plan.edges.iter().enumerate().map(vertex).collect(),
            tree: Tree::new(&Vec::from_iter(plan.constants.iter().map(|it| it + plan.floor))),
            ..Self::default()
        }
    }
}

impl<const W: usize> Logic for Lanes<W> {
    #[hdl_gen]
    fn update(&mut self) {
        self.gains.next = 0.into();
        for i in 0..self.vertex.len() {
            self.vertex[i].clk.next = self.clk.val();
            self.vertex[i].alive.next = self.alive.val();
            self.vertex[i].step.next = self.step.val();
            self.gains.next = (self.gains.val() << 32) | self.vertex[i].gain.val();
        }
        self.tree.clk.next = self.clk.val();
        self.tree.gains.next = self.gains.val();
        self.best.next = self.tree.best.val();
        self.lane.next = self.tree.lane.val();
    }
}
