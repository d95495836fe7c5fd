//! `--axis`, and a reset that is active low. The netlist gives the ports their names.

use super::ports::{Circuit, CorePorts};
use crate::circuit::cells::*;

pub(crate) fn axis(core: Circuit) -> Circuit {
    let lanes = core.word.len();
    let word = Bus::new(lanes, (core.word.width() / lanes).next_multiple_of(8));
    let ports = CorePorts { word, ..core.alike(|bus| Bus::whole(bus.width())) };
    Part::new(Axis { ports, core })
}

pub(crate) fn low_reset(core: Circuit) -> Circuit {
    let ports = CorePorts { word: core.word.alike(), ..core.alike(|bus| Bus::whole(bus.width())) };
    Part::new(Axis { ports, core })
}

/// Gives the core an active-low reset, and for AXI4-Stream pads each word with zeros to whole bytes.
#[apply(module)]
struct Axis {
    ports: CorePorts,
    core: Circuit,
}

has_ports!(CorePorts: Axis);

impl Logic for Axis {
    #[hdl_gen]
    fn update(&mut self) {
        self.core.clk.next = self.clk.val();
        self.core.rst.next = !self.rst.val();
        self.core.ready.next = self.ready.val();
        self.valid.next = self.core.valid.val();
        self.changed.next = self.core.changed.val();
        self.last.next = self.core.last.val();
        for i in 0..self.word.len() {
            self.word[i].next = self.core.word[i].val();
        }
        for k in 0..self.setting.len() {
            self.core.setting[k].next = self.setting[k].val();
        }
        for k in 0..self.extra.len() {
            self.extra[k].next = self.core.extra[k].val();
        }
    }
}
