//! The tree that finds the best lane, with one level for each vertex that the lanes fix.
//!
//! A subtree gives its best value less the constant of its last pair, plus half the range of `W` bits,
//! so that it is never negative. The leaves then differ only by one small number, and synthesis
//! builds equal ones once. A subtree on side 0 gives its value inverted, which costs nothing in its
//! multiplexer and lets its parent compare with a plain adder.

use rust_hdl::prelude::*;

use crate::cells::bits;

pub type Lane = Bits<12>;
/// 32 bits for each level of the tree.
pub type Gains = Bits<384>;

/// What a subtree with these constants adds to its best value.
pub fn bias<const W: usize>(constants: &[i64]) -> i64 {
    (1 << (W - 1)) - constants[constants.len() - 2]
}

fn inversion<const W: usize>(is_inverted: bool) -> Constant<Bits<W>> {
    Constant::new(bits(-i64::from(is_inverted)))
}

/// The better of two lanes that differ only in vertex 1.
#[derive(LogicBlock)]
struct Pair<const W: usize> {
    clk: Signal<In, Clock>,
    gain: Signal<In, Bits<W>>,
    best: Signal<Out, Bits<W>>,
    lane: Signal<Out, Lane>,
    /// With the bias. That of side 0 is the highest bit alone.
    constants: [Constant<Bits<W>>; 2],
    inversion: Constant<Bits<W>>,
    moves: DFF<Bits<W>>,
    winner: DFF<Bits<W>>,
    has_moved: DFF<Bit>,
    winner_lane: DFF<Bit>,
}

impl<const W: usize> Pair<W> {
    fn new(constants: &[i64], is_inverted: bool) -> Self {
        Self {
            clk: Signal::default(),
            gain: Signal::default(),
            best: Signal::default(),
            lane: Signal::default(),
            constants: [0, 1]
                .map(|side| Constant::new(bits(constants[side] + bias::<W>(constants)))),
            inversion: inversion(is_inverted),
            moves: DFF::default(),
            winner: DFF::default(),
            has_moved: DFF::default(),
            winner_lane: DFF::default(),
        }
    }
}

impl<const W: usize> Logic for Pair<W> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, moves, winner, has_moved, winner_lane);
        self.moves.d.next = self.gain.val() + self.constants[1].val();
        if (self.moves.q.val() & self.constants[0].val()).any() {
            self.winner.d.next = self.moves.q.val() ^ self.inversion.val();
            self.has_moved.d.next = true;
        } else {
            self.winner.d.next = self.constants[0].val() ^ self.inversion.val();
            self.has_moved.d.next = false;
        }
        self.winner_lane.d.next = self.has_moved.q.val();
        self.best.next = self.winner.q.val();
        self.lane.next = bit_cast::<12, 1>(self.winner_lane.q.val().into());
    }
}

/// The best lane among those that differ only in the lowest vertices, two clocks after the last gain.
#[derive(LogicBlock)]
pub struct Tree<const W: usize> {
    pub clk: Signal<In, Clock>,
    /// Of each of those vertices, with the highest one's in the lowest bits.
    pub gains: Signal<In, Gains>,
    pub best: Signal<Out, Bits<W>>,
    /// It follows `best` by a clock, so that a comparison has only the values beside it to steer.
    pub lane: Signal<Out, Lane>,
    /// For the highest vertex on side 0 and on side 1. At the lowest level, pairs take their place.
    halves: Vec<Tree<W>>,
    pairs: Vec<Pair<W>>,
    side: Constant<Lane>,
    /// Takes the inverted offer of side 0 to the bias of side 1.
    correction: Constant<Bits<W>>,
    carry: Constant<Bits<32>>,
    inversion: Constant<Bits<W>>,
    offer: [Signal<Local, Bits<W>>; 2],
    offer_lane: [Signal<Local, Lane>; 2],
    /// The value of side 0, inverted. Its sum with `moves` carries if that is the greater.
    stays: DFF<Bits<W>>,
    moves: DFF<Bits<W>>,
    is_greater: Signal<Local, Bit>,
    lanes: [DFF<Lane>; 2],
    winner: DFF<Bits<W>>,
    has_moved: DFF<Bit>,
    winner_lane: DFF<Lane>,
}

impl<const W: usize> Tree<W> {
    /// `constants` has a number for each lane, and there are at least four.
    pub fn new(constants: &[i64], is_inverted: bool) -> Self {
        let half = constants.len() / 2;
        let sides = || constants.chunks(half).zip([true, false]);
        Self {
            clk: Signal::default(),
            gains: Signal::default(),
            best: Signal::default(),
            lane: Signal::default(),
            halves: sides().filter(|_| half > 2).map(|it| Self::new(it.0, it.1)).collect(),
            pairs: sides().filter(|_| half == 2).map(|it| Pair::new(it.0, it.1)).collect(),
            side: Constant::new(half.to_bits()),
            correction: Constant::new(bits(bias::<W>(&constants[..half]) - bias::<W>(constants))),
            carry: Constant::new((1u64 << W).to_bits()),
            inversion: inversion(is_inverted),
            offer: Default::default(),
            offer_lane: Default::default(),
            stays: DFF::default(),
            moves: DFF::default(),
            is_greater: Signal::default(),
            lanes: Default::default(),
            winner: DFF::default(),
            has_moved: DFF::default(),
            winner_lane: DFF::default(),
        }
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
        self.stays.d.next = self.offer[0].val() + self.correction.val();
        self.moves.d.next = self.offer[1].val() + self.gains.val().get_bits::<W>(0);
        self.is_greater.next = ((bit_cast::<32, W>(self.stays.q.val())
            + bit_cast::<32, W>(self.moves.q.val()))
            & self.carry.val())
        .any();
        self.has_moved.d.next = self.is_greater.val();
        if self.is_greater.val() {
            self.winner.d.next = self.moves.q.val() ^ self.inversion.val();
        } else {
            self.winner.d.next = (!self.stays.q.val()) ^ self.inversion.val();
        }
        if self.has_moved.q.val() {
            self.winner_lane.d.next = self.lanes[1].q.val() | self.side.val();
        } else {
            self.winner_lane.d.next = self.lanes[0].q.val();
        }
        self.best.next = self.winner.q.val();
        self.lane.next = self.winner_lane.q.val();
    }
}
