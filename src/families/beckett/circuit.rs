//! A Beckett-Gray code from a table: for each bit, the ranks at which it flips.

use num_bigint::BigUint;

use super::shape::Beckett;
use crate::circuit::cells::*;
use crate::circuit::engine::ending::Ending;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::{Code, small};

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let Beckett { bits, flips, words, .. } = code.shape();
    let column = |bit| Column {
        rank: Wire::new(*bits),
        moves: Output::default(),
        flips: Fixed(Vector::from_bits(flips.iter().map(|&flip| usize::from(flip) == bit))),
    };
    Part::new(Table {
        ports: EnginePorts::new(*bits, 1),
        column: (0..*bits).map(column).collect(),
        rank: Reg::number(*bits, small(rank)),
        stage: Reg::number(*bits, words[small(rank) as usize]),
        moving: Bus::new(*bits, 1),
        moved: Reg::zero(*bits),
        ending: Ending::new(code, rank),
    })
}

/// Says at which ranks one bit flips.
#[apply(module)]
struct Column {
    rank: Wire<In>,
    moves: Output,
    flips: Fixed,
}

impl Logic for Column {
    #[hdl_gen]
    fn update(&mut self) {
        self.moves.next = self.flips.val().get_bit(self.rank.val().index());
    }
}

/// Reads the bit to flip from a table.
#[apply(module)]
struct Table {
    ports: EnginePorts,
    column: Vec<Column>,
    /// The word's place in the table.
    rank: Reg,
    /// The word.
    stage: Reg,
    moving: Bus<Local>,
    /// The digit that the last step changed.
    moved: Reg,
    ending: Ending,
}

has_ports!(EnginePorts: Table);

impl Logic for Table {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rank, stage, moved, ending);
        for j in 0..self.column.len() {
            self.column[j].rank.next = self.rank.q.val();
            self.moving[j].next = self.column[j].moves.val().into();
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
