//! The engine whose only state is its word.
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
