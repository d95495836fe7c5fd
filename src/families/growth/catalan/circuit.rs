//! CatalanStrings: each digit's bound is its slower neighbour plus k - 1.

use super::model::Catalan;
use crate::circuit::cells::*;
use crate::circuit::engine::focus::BoundPorts;
use crate::circuit::engine::ports::Engine;
use crate::families::growth::max_right::circuit::bounded;

pub(crate) fn engine(model: &Catalan, bits: usize) -> Engine {
    bounded(&model.sweeps, bits, |ports| {
        let slowest = Static(ports.word.len() - 1);
        Part::new(Neighbours { ports, slowest, slack: Fixed::new(bits, model.slack) })
    })
}

/// Bounds each digit by its slower neighbour.
#[apply(module)]
struct Neighbours {
    ports: BoundPorts,
    /// The slowest digit that moves. Its neighbour is always 0.
    slowest: Static<usize>,
    slack: Fixed,
}

has_ports!(BoundPorts: Neighbours);

impl Logic for Neighbours {
    #[hdl_gen]
    fn update(&mut self) {
        for j in 0..self.slowest.val() {
            self.bound[j].next = self.word[j + 1].val() + self.slack.val();
            self.tight[j].next = (self.slack.val() == 1 && self.word[j + 1].val() == 0).into();
        }
        for j in self.slowest.val()..self.word.len() {
            self.bound[j].next = self.slack.val();
            self.tight[j].next = (self.slack.val() == 1).into();
        }
    }
}
