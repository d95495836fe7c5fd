//! Subsets with a flat clock rate. `docs/pipelines.md` has the invariant and a trace.
//!
//! The word follows stage 0 three clocks later.

use num_bigint::BigUint;

use super::model;
use super::model::{Queues, Token};
use super::shape::{Combinations, Sweep};
use super::stage::{Layout, Stage};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts, width_of};
use crate::circuit::engine::warm_up::warmed;
use crate::code::{Code, Digit};

const LEAD: usize = 3;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (shape, bits) = (code.shape::<Combinations>(), code.digit_bits());
    let model = Queues::at(shape, rank);
    let layout = Layout {
        index: Decoder::width(shape.k + 1),
        height: width_of((shape.n - shape.k) as Digit),
    };
    let end = Token {
        digit: shape.k,
        jump: false,
        sweep: Sweep { ascending: true, bound: 0, jumps: true },
    };
    let index = |(j, stage): (usize, &model::Stage)| {
        Index::new(bits, j, &model.word[j..], stage.sweep.ascending)
    };
    let chain = Chain {
        ports: EnginePorts::new(shape.k, bits).announcing(),
        digits: Static(shape.k),
        end: Fixed(layout.pack(&end)),
        stage: model
            .stages
            .iter()
            .enumerate()
            .map(|(j, start)| Stage::new(start, j, layout))
            .collect(),
        order: layout.bus().split(),
        decoder: Decoder::new(shape.k + 1),
        digit: model.stages.iter().enumerate().map(index).collect(),
        moving: Bus::new(shape.k, 1),
        moved: Bus::new(shape.k, 1),
        ended: Flag::new(false),
    };
    warmed(Part::new(chain), LEAD)
}

/// One chosen index, which follows its orders a clock late.
#[apply(module)]
#[derive(Default)]
struct Index {
    clock: Tick,
    moves: Input,
    jumps: Input,
    above: Wire<In>,
    above_moves: Input,
    value: Wire<Out>,
    changing: Output,
    changed: Output,
    ascending: Fixed,
    floor: Fixed,
    /// It is about to move.
    moving: Flag,
    /// That move is a jump: to its lowest value if it ascends, and otherwise to just under the index above.
    jumping: Flag,
    /// It has just moved.
    moved: Flag,
    /// The index.
    number: Reg,
    /// If it descends: the index above, less 1. That one ascends, so this is what it was before its last move.
    under: Reg,
    /// The number, or where a jump takes it.
    origin: Wire<Cut>,
    incrementer: Stepper,
}

impl Index {
    /// `start` has this index and the slower ones.
    fn new(bits: usize, j: usize, start: &[Digit], ascending: bool) -> Self {
        Self {
            above: Wire::new(bits),
            value: Wire::new(bits),
            ascending: Fixed(ascending.into()),
            floor: Fixed::new(bits, j),
            number: Reg::number(bits, start[0]),
            under: Reg::number(bits, if ascending { 0 } else { start[1] - 1 }),
            origin: Wire::new(bits),
            incrementer: Stepper::one_way(bits),
            ..Self::default()
        }
    }
}

impl Logic for Index {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, moving, jumping, moved, number);
        dff_setup!(self, clock, under);
        if self.above_moves.val() {
            self.under.d.next = self.above.val();
        }
        self.moving.d.next = self.moves.val();
        self.jumping.d.next = self.jumps.val();
        self.moved.d.next = self.moving.q.val();
        self.incrementer.value.next = self.number.q.val();
        self.incrementer.moves.next =
            self.moving.q.val() && (self.ascending.val().any() || !self.jumping.q.val());
        self.incrementer.down.next = !self.ascending.val().any();
        if self.jumping.q.val() {
            self.origin.next = self.under.q.val();
        } else {
            self.origin.next = self.number.q.val();
        }
        if !self.ascending.val().any() {
            self.number.d.next =
                self.origin.val() ^ self.incrementer.stepped.val() ^ self.number.q.val();
        } else if self.jumping.q.val() {
            self.number.d.next = self.floor.val();
        } else {
            self.number.d.next = self.incrementer.stepped.val();
        }
        self.value.next = self.number.q.val();
        self.changing.next = self.moving.q.val();
        self.changed.next = self.moved.q.val();
    }
}

/// A stage for each chosen index, and the word that follows their tokens.
#[apply(module)]
struct Chain {
    ports: EnginePorts,
    digits: Static<usize>,
    end: Fixed,
    stage: Vec<Stage>,
    order: Bus<Local>,
    decoder: Decoder,
    digit: Vec<Index>,
    moving: Bus<Local>,
    moved: Bus<Local>,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: Chain);

impl Logic for Chain {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, decoder, ended);
        for j in 0..self.stage.len() {
            self.stage[j].clock.next = self.clock.val();
            self.stage[j].take.next = j == 0 || self.stage[j - 1].take_above.val();
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.decoder.chosen.val().get_bit(j);
            self.digit[j].jumps.next = self.decoder.lowered.val().get_bit(j);
            if j + 1 < self.digits.val() {
                self.stage[j].above.next = self.stage[j + 1].offer.val();
                self.digit[j].above.next = self.digit[j + 1].value.val();
                self.digit[j].above_moves.next = self.digit[j + 1].changing.val();
                self.stage[j].above_bound.next = self.stage[j + 1].bound.val();
            } else {
                self.stage[j].above.next = self.end.val();
                self.digit[j].above.next = 0.into();
                self.digit[j].above_moves.next = false;
                self.stage[j].above_bound.next = 0.into();
            }
            self.word[j].next = self.digit[j].value.val();
            self.moving[j].next = self.digit[j].changing.val().into();
            self.moved[j].next = self.digit[j].changed.val().into();
        }
        self.order.next = self.stage[0].offer.val();
        self.decoder.index.next = self.order[0].val();
        self.decoder.down.next = self.order[1].val().any();
        self.ended.d.next = self.decoder.chosen.val().get_bit(self.digits.val());
        self.changing.next = self.moving.val();
        self.changed.next = self.moved.val();
        self.last.next = self.ended.q.val();
    }
}
