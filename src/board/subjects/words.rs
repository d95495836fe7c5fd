//! A core's words, one to a line.

use super::ports::{LIGHTS, Subject, SubjectPorts};
use crate::board::line::Line;
use crate::catalogue::Core;
use crate::circuit::cells::*;
use crate::circuit::stream::Circuit;

pub(in crate::board) fn subject(core: &Core) -> Subject {
    let lines = vec![Line::bare(core.word_bits())];
    let words =
        Words { ports: SubjectPorts::new(&lines), core: core.circuit(), shown: Reg::zero(LIGHTS) };
    Subject { circuit: Part::new(words), lines, listens: false }
}

/// Offers each word of a core, and shows its low bits.
#[apply(module)]
struct Words {
    ports: SubjectPorts,
    core: Circuit,
    /// The last word that was taken.
    shown: Reg,
}

has_ports!(SubjectPorts: Words);

impl Logic for Words {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, shown);
        self.core.clk.next = self.clock.clk.val();
        self.core.rst.next = self.clock.rst.val();
        self.core.ready.next = self.taken.val();
        self.offered.next = self.core.valid.val();
        self.number[0].next = self.core.word.val();
        if self.taken.val().any() {
            self.shown.d.next = self.core.word.val();
        }
        self.lights.next = self.shown.q.val();
    }
}
