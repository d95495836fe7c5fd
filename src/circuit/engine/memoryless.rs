//! The engine whose only state is its word, and its rule for the reflected code.
//! `changed` and `last` are registers too, but nothing is computed from them.

use num_bigint::BigUint;

use super::ending::Ending;
use super::ports::{Engine, EnginePorts};
use crate::circuit::cells::*;
use crate::code::Code;

ports!(
    /// A successor function.
    RulePorts {
        word: Bus<In>,
        /// One-hot: the digit that changes.
        moves: Wire<Out>,
        /// For that digit, whether it goes down.
        down: Bus<Out>,
    }
);

/// Holds the word, and moves the digit that a rule picks from the word alone.
#[apply(module)]
pub(crate) struct Memoryless {
    ports: EnginePorts,
    digit: Vec<UpDown>,
    rule: Part<RulePorts>,
    ending: Ending,
    /// The digit that the last step changed.
    moved: Reg,
}

has_ports!(EnginePorts: Memoryless);

impl Memoryless {
    /// `rule` is given its ports.
    pub fn engine(
        code: &Code,
        rank: &BigUint,
        rule: impl FnOnce(RulePorts) -> Part<RulePorts>,
    ) -> Engine {
        let (n, bits) = (code.digits(), code.digit_bits());
        Part::new(Self {
            ports: EnginePorts::new(n, bits),
            digit: code
                .order()
                .unrank(rank)
                .into_iter()
                .map(|value| UpDown::new(bits, value))
                .collect(),
            rule: rule(RulePorts {
                word: Bus::new(n, bits),
                moves: Wire::new(n),
                down: Bus::new(n, 1),
            }),
            ending: Ending::new(code, rank),
            moved: Reg::zero(n),
        })
    }
}

impl Logic for Memoryless {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ending, moved);
        for j in 0..self.digit.len() {
            self.rule.word[j].next = self.digit[j].value.val();
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.rule.moves.val().get_bit(j);
            self.digit[j].down.next = self.rule.down[j].val().any();
            self.word[j].next = self.digit[j].value.val();
        }
        self.ending.word.next = self.word.val();
        self.moved.d.next = self.rule.moves.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ending.last.val();
    }
}

pub(crate) fn reflected(code: &Code, rank: &BigUint) -> Engine {
    let n = code.digits();
    let top =
        code.ranges().iter().map(|range| Fixed::new(code.digit_bits(), *range.end())).collect();
    Memoryless::engine(code, rank, |ports| {
        Part::new(Parity {
            ports,
            slowest: Static(n - 1),
            top,
            odd: several(n),
            at_end: Bus::new(n, 1),
        })
    })
}

/// A digit goes down when the slower digits have an odd sum; the fastest that can move does.
#[apply(module)]
struct Parity {
    ports: RulePorts,
    slowest: Static<usize>,
    top: Vec<Fixed>,
    odd: Vec<Node>,
    at_end: Bus<Local>,
}

has_ports!(RulePorts: Parity);

impl Logic for Parity {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.top.len() {
            self.odd[self.slowest.val() - i].next = i > 0
                && self.odd[self.slowest.val() - i + 1].val()
                    ^ self.word[self.slowest.val() - i + 1].val().get_bit(0);
        }
        for j in 0..self.top.len() {
            self.down[j].next = self.odd[j].val().into();
            self.at_end[j].next =
                (self.word[j].val() == (self.top[j].val() & !self.odd[j].val())).into();
        }
        self.moves.next = (self.at_end.val() + 1) & !self.at_end.val();
    }
}
