//! `chain` for a rule: the statistics pass down the word, and each digit's bound follows from them, all within a clock.

use num_bigint::BigUint;

use super::evaluator::{Evaluator, LAYERS, PipelineCut};
use super::shape::Ruled;
use super::tally::{Statistics, packed};
use crate::circuit::cells::*;
use crate::circuit::engine::focus::BoundPorts;
use crate::circuit::engine::ports::Engine;
use crate::code::Code;
use crate::families::growth::max_right::{circuit::bounded, model::Sweeps};

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (shape, bits): (&Ruled, _) = (code.shape(), code.digit_bits());
    bounded(&Sweeps::at(shape, rank), bits, |ports| {
        let slowest = ports.word.len() - 1;
        let fixed = vec![0; code.digits() - 1 - slowest];
        Part::new(RuleChain {
            ports,
            slowest: Static(slowest),
            initial: Fixed(packed(code, &shape.tally(&fixed))),
            slowest_bound: Fixed::new(bits, shape.bound_after(&fixed)),
            statistics: (0..slowest).map(|j| Statistics::new(code, j + 1, false)).collect(),
            evaluator: (0..slowest)
                .map(|j| Evaluator::new(code, j, [PipelineCut::Open; LAYERS]))
                .collect(),
        })
    })
}

/// Bounds each digit by the rule.
#[apply(module)]
struct RuleChain {
    ports: BoundPorts,
    /// The slowest digit that moves, the statistics that it meets, and its bound.
    slowest: Static<usize>,
    initial: Fixed,
    slowest_bound: Fixed,
    /// Element `j` of each is for the bound of digit `j`.
    statistics: Vec<Statistics>,
    evaluator: Vec<Evaluator>,
}

has_ports!(BoundPorts: RuleChain);

impl Logic for RuleChain {
    #[hdl_gen]
    fn update(&mut self) {
        for j in 0..self.statistics.len() {
            self.statistics[j].clock.next = self.clock.val();
            self.statistics[j].digit.next = self.word[j + 1].val();
            if j + 1 < self.slowest.val() {
                self.statistics[j].slower.next = self.statistics[j + 1].faster.val();
            } else {
                self.statistics[j].slower.next = self.initial.val();
            }
            self.evaluator[j].clock.next = self.clock.val();
            self.evaluator[j].take.next = false;
            self.evaluator[j].statistics.next = self.statistics[j].faster.val();
            self.bound[j].next = self.evaluator[j].bound.val();
            self.tight[j].next = (self.evaluator[j].bound.val() >> 1 == 0).into();
        }
        for j in self.slowest.val()..self.word.len() {
            self.bound[j].next = self.slowest_bound.val();
            self.tight[j].next = (self.slowest_bound.val() == 1).into();
        }
    }
}
