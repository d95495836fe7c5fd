//! The engine of the peg algorithms. Each disk holds the number of its peg.
//!
//! While disk 0 makes the last move of a sweep, the engine picks the smallest disk that will be
//! on another peg. All smaller disks share a peg (Lemma 5), so it is the first disk whose peg
//! differs from its smaller neighbour's. In the Tower of Bucharest:
//!
//! ```text
//! pegs    00  01  02  12  11  10  20  21  22
//! moving   1   1   2   1   1   2   1   1   4     4 is `last`
//! ```

use super::model::Game;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::families::mixed_radix::digit::circuit::ReflectedDigit;

ports!(
    /// Where one disk is. The inputs come from its digit.
    DiskPorts {
        clock: Tick,
        moves: Input,
        finishing: Input,
        falling: Input,
        value: Wire<In>,
        peg: Wire<Out>,
        /// Its next peg, if the next move ends its sweep.
        landing: Wire<Out>,
    }
);

impl DiskPorts {
    pub fn new(digit_bits: usize, peg_bits: usize) -> Self {
        Self {
            value: Wire::new(digit_bits),
            peg: Wire::new(peg_bits),
            landing: Wire::new(peg_bits),
            ..Self::default()
        }
    }
}

/// Moves disk 0 through its sweep, and then the smallest disk that is on another peg.
#[apply(module)]
pub(crate) struct Tower {
    ports: EnginePorts,
    digits: Static<usize>,
    digit: Vec<ReflectedDigit>,
    disk: Vec<Part<DiskPorts>>,
    /// Disks 2 and up that are not on their smaller neighbour's peg, and a bit past the largest.
    apart: Bus<Local>,
    /// Knows ahead how far the disks from 3 up share a peg. Disk 2 rests for three clocks before
    /// that matters, and each larger one for twice as long as the one before.
    lookahead: CarryLookahead,
    reached: Wire<Local>,
    /// One-hot: the digit that the next step changes; past the slowest on the last word.
    moving: Reg,
    /// The digit that the last step changed.
    moved: Reg,
}

has_ports!(EnginePorts: Tower);

impl Tower {
    pub fn engine(game: &(impl Game + Clone), disk: impl Fn(usize) -> Part<DiskPorts>) -> Engine {
        let digits = game.disks().digits.all();
        let (n, pegs) = (digits.len(), game.disks().pegs.all());
        let together: Vec<bool> = pegs.windows(2).skip(2).map(|pair| pair[0] == pair[1]).collect();
        Part::new(Self {
            ports: EnginePorts::holding(digits.iter().map(|digit| digit.top)),
            digits: Static(n),
            digit: ReflectedDigit::word(digits),
            disk: (0..n).map(disk).collect(),
            apart: Bus::new(n + 1, 1),
            lookahead: CarryLookahead::steady(&together, 2),
            reached: Wire::new(n + 1),
            moving: Reg::new(Vector::one_hot(
                n + 1,
                game.clone().next().map_or(n, |step| step.position),
            )),
            moved: Reg::zero(n),
        })
    }
}

impl Logic for Tower {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lookahead, moving, moved);
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.moving.q.val().get_bit(j);
            self.digit[j].turn.next =
                self.moving.q.val().get_bit(j) && self.digit[j].finishing.val();
            self.disk[j].clock.next = self.clock.val();
            self.disk[j].moves.next = self.moving.q.val().get_bit(j);
            self.disk[j].finishing.next = self.digit[j].finishing.val();
            self.disk[j].falling.next = self.digit[j].falling.val();
            self.disk[j].value.next = self.digit[j].value.val();
            self.word[j].next = self.digit[j].value.val();
        }
        for j in 0..self.apart.len() {
            self.apart[j].next = (j > 1
                && (j == self.digits.val()
                    || self.disk[j].peg.val() != self.disk[j - 1].peg.val()))
            .into();
        }
        self.lookahead.passes.next = (!self.apart.val() >> 3).get_bits::<FITTING>(0);
        self.lookahead.carry.next = true;
        self.reached.next =
            self.lookahead.through.val() & (self.digits.val() > 2 && !self.apart.val().get_bit(2));
        self.moving.d.next = self.apart.val() & (((self.reached.val() << 1) | 1) << 2);
        if self.digits.val() == 1 || self.disk[1].peg.val() != self.disk[0].landing.val() {
            self.moving.d.next = 2.into();
        }
        if !(self.moving.q.val().get_bit(0) && self.digit[0].finishing.val()) {
            self.moving.d.next = 1.into();
        }
        self.moved.d.next = self.moving.q.val().get_bits::<FITTING>(0);
        self.changed.next = self.moved.q.val();
        self.last.next = self.moving.q.val().get_bit(self.digits.val());
    }
}
