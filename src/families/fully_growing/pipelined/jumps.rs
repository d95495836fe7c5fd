//! The odd digit out of a fully-growing cube with jumps. A jump negates it: -v is the inverse of v - 1.

use num_bigint::BigUint;

use super::model::Lone;
use crate::circuit::cells::*;
use crate::circuit::engine::ending::Ending;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::{Code, Digit};

/// A digit that steps down or else jumps, a clock after its orders.
#[apply(module)]
#[derive(Default)]
pub(crate) struct JumpingDigit {
    pub clock: Tick,
    pub moves: Input,
    pub down: Input,
    pub value: Wire<Out>,
    pub changing: Output,
    pub changed: Output,
    /// It is about to move.
    moving: Flag,
    /// That move is a jump.
    jumping: Flag,
    /// It has just moved.
    moved: Flag,
    /// The digit.
    number: Reg,
    incrementer: Incrementer,
}

impl JumpingDigit {
    pub fn new(bits: usize, start: Digit) -> Self {
        let (number, incrementer) = (Reg::number(bits, start), Incrementer::new(bits));
        Self { value: Wire::new(bits), number, incrementer, ..Self::default() }
    }
}

impl Logic for JumpingDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, moving, jumping, moved, number);
        self.moving.d.next = self.moves.val();
        self.jumping.d.next = self.moves.val() && !self.down.val();
        self.moved.d.next = self.moving.q.val();
        self.incrementer.value.next = self.number.q.val();
        self.incrementer.moves.next = self.moving.q.val();
        self.incrementer.down.next = true;
        self.number.d.next = self.incrementer.stepped.val();
        if self.jumping.q.val() {
            self.number.d.next = !self.incrementer.stepped.val();
        }
        self.value.next = self.number.q.val();
        self.changing.next = self.moving.q.val();
        self.changed.next = self.moved.q.val();
    }
}

pub(crate) fn lone(code: &Code, rank: &BigUint) -> Engine {
    let (model, bits) = (Lone::at(code, rank), code.digit_bits());
    Part::new(SingleDigit {
        ports: EnginePorts::new(1, bits),
        number: Reg::number(bits, model.value),
        phase: Reg::number(2, model.phase),
        moved: Flag::new(false),
        incrementer: Incrementer::new(bits),
        ending: Ending::new(code, rank),
    })
}

/// A single digit, which steps up, jumps, steps down and jumps again.
#[apply(module)]
struct SingleDigit {
    ports: EnginePorts,
    /// The digit.
    number: Reg,
    /// Which of those four is next.
    phase: Reg,
    /// This is not the first word.
    moved: Flag,
    incrementer: Incrementer,
    ending: Ending,
}

has_ports!(EnginePorts: SingleDigit);

impl Logic for SingleDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, number, phase, moved, ending);
        self.incrementer.value.next = self.number.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = self.phase.q.val().any();
        self.number.d.next = self.incrementer.stepped.val();
        if self.phase.q.val().get_bit(0) {
            self.number.d.next = !self.incrementer.stepped.val();
        }
        self.phase.d.next = self.phase.q.val() + 1;
        self.moved.d.next = true;
        self.ending.word.next = self.number.q.val();
        self.word[0].next = self.number.q.val();
        self.changed.next = self.moved.q.val().into();
        self.last.next = self.ending.last.val();
    }
}
