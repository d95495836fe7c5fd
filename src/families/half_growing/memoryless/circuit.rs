//! The half-growing successor as logic. A turn passes from the slowest digit down, until it
//! meets a digit whose faster digits are at the end of their route. The model explains the ends.

use num_bigint::BigUint;

use crate::circuit::cells::*;
use crate::circuit::engine::memoryless::{Memoryless, RulePorts};
use crate::circuit::engine::ports::Engine;
use crate::code::Code;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (n, bits) = (code.digits(), code.digit_bits());
    let level =
        |_| DigitRule { value: Wire::new(bits), shell: Wire::new(bits), ..DigitRule::default() };
    Memoryless::engine(code, rank, |ports| {
        Part::new(Descent {
            ports,
            slowest: Static(n - 1),
            level: (1..n).map(level).collect(),
            zeros: several(n),
            moving: Bus::new(n, 1),
        })
    })
}

/// Decides for one digit from 1 up.
#[apply(module)]
#[derive(Default)]
struct DigitRule {
    turn: Input,
    forwards: Input,
    value: Wire<In>,
    /// The faster digits are all 0, or 0 but for `shell` at their near or far end.
    zeros: Input,
    near: Input,
    far: Input,
    shell: Wire<In>,
    lower_turn: Output,
    lower_forwards: Output,
    moves: Output,
    down: Output,
    /// The digit below moves instead, to another shell.
    stretches: Output,
    at_end: Node,
    climbs: Node,
}

impl Logic for DigitRule {
    #[hdl_gen]
    fn update(&mut self) {
        self.lower_forwards.next = self.forwards.val() == self.value.val().get_bit(0);
        self.climbs.next = self.forwards.val() != self.shell.val().get_bit(0);
        if self.lower_forwards.val() != self.shell.val().get_bit(0) {
            self.at_end.next = self.near.val();
        } else {
            self.at_end.next = self.far.val();
        }
        self.at_end.next = self.at_end.val()
            && (self.shell.val() > self.value.val()
                || (self.lower_forwards.val() && self.shell.val() == self.value.val()));
        self.stretches.next =
            self.turn.val() && self.at_end.val() && !self.climbs.val() && self.value.val() == 0;
        self.lower_turn.next = self.turn.val()
            && !self.at_end.val()
            && (self.lower_forwards.val() || !self.zeros.val());
        self.moves.next = self.turn.val() && !self.lower_turn.val() && !self.stretches.val();
        if self.zeros.val() || self.stretches.val() {
            self.down.next = !self.forwards.val();
        } else {
            self.down.next = !self.climbs.val();
        }
    }
}

/// Passes the turn down from the slowest digit to the one that moves.
#[apply(module)]
struct Descent {
    ports: RulePorts,
    slowest: Static<usize>,
    /// Element `j` decides for digit `j + 1`.
    level: Vec<DigitRule>,
    /// The digits below this one are all 0.
    zeros: Vec<Node>,
    moving: Bus<Local>,
}

has_ports!(RulePorts: Descent);

impl Logic for Descent {
    #[hdl_gen]
    fn update(&mut self) {
        for j in 0..self.zeros.len() {
            self.zeros[j].next = j == 0 || (self.zeros[j - 1].val() && self.word[j - 1].val() == 0);
        }
        for j in 0..self.level.len() {
            self.level[j].turn.next =
                j + 1 == self.slowest.val() || self.level[j + 1].lower_turn.val();
            self.level[j].forwards.next =
                j + 1 == self.slowest.val() || self.level[j + 1].lower_forwards.val();
            self.level[j].value.next = self.word[j + 1].val();
            self.level[j].zeros.next = self.zeros[j + 1].val();
            self.level[j].near.next = self.zeros[j].val() && self.word[j].val() != 0;
            if j == 0 {
                self.level[j].far.next = self.word[j].val() != 0;
                self.level[j].shell.next = self.word[j].val();
            } else {
                self.level[j].far.next = self.zeros[j - 1].val()
                    && self.word[j - 1].val() != 0
                    && self.word[j].val() == 0;
                self.level[j].shell.next = self.word[j].val() | self.word[j - 1].val();
            }
        }
        for j in 0..self.zeros.len() {
            if j < self.slowest.val() && self.level[j].stretches.val() {
                self.moving[j].next = true.into();
                self.down[j].next = self.level[j].down.val().into();
            } else if j == 0 {
                self.moving[j].next =
                    (self.slowest.val() == 0 || self.level[0].lower_turn.val()).into();
                self.down[j].next =
                    (self.slowest.val() > 0 && !self.level[0].lower_forwards.val()).into();
            } else {
                self.moving[j].next = self.level[j - 1].moves.val().into();
                self.down[j].next = self.level[j - 1].down.val().into();
            }
        }
        self.moves.next = self.moving.val();
    }
}
