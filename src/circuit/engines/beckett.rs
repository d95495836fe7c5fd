//! A Beckett-Gray code from a table: for each bit, the ranks at which it flips.

use num_bigint::BigUint;

use super::ending::Ending;
use super::engine::{Engine, EnginePorts};
use crate::circuit::cells::*;
use crate::code::{Beckett, Code, small};

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let Beckett { bits, flips, words } = code.shape();
    let column = |bit| Fixed(Vector::from_bits(flips.iter().map(|&flip| usize::from(flip) == bit)));
    Part::new(Table {
        ports: EnginePorts::new(*bits, 1),
        flips: (0..*bits).map(column).collect(),
        rank: Reg::number(*bits, small(rank)),
        stage: Reg::number(*bits, words[small(rank) as usize]),
        moving: Bus::new(*bits, 1),
        moved: Reg::zero(*bits),
        ending: Ending::new(code, rank),
    })
}

#[derive(LogicBlock)]
struct Table {
    ports: EnginePorts,
    flips: Vec<Fixed>,
    rank: Reg,
    stage: Reg,
    moving: Bus<Local>,
    moved: Reg,
    ending: Ending,
}

has_ports!(EnginePorts: Table);

impl Logic for Table {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rank, stage, moved, ending);
        for j in 0..self.flips.len() {
            self.moving[j].next = self.flips[j].val().get_bit(self.rank.q.val().index()).into();
            self.word[j].next = self.stage.q.val().get_bit(j).into();
        }
        self.rank.d.next = self.rank.q.val() + 1;
        self.stage.d.next = self.stage.q.val() ^ self.moving.val();
        self.moved.d.next = self.moving.val();
        self.ending.word.next = self.stage.q.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ending.last.val();
    }
}
