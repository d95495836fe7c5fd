//! `--lanes`

use super::ports::{Circuit, CorePorts};
use crate::circuit::cells::*;

/// The cores have ports of the same widths.
pub(crate) fn lanes(lane: Vec<Circuit>) -> Circuit {
    let ready = Wire::new(lane.len() * lane[0].ready.val().width());
    let setting = lane[0].setting.map("", |bus| Bus::new(lane.len(), bus.width()).split());
    let ports =
        CorePorts { ready, setting, ..lane[0].alike(|bus| Bus::new(lane.len(), bus.width())) };
    Part::new(Lanes { ports, lane })
}

/// Several cores side by side, each with its own part of every port but the clock and reset.
#[apply(module)]
struct Lanes {
    ports: CorePorts,
    lane: Vec<Circuit>,
}

has_ports!(CorePorts: Lanes);

impl Logic for Lanes {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.lane.len() {
            self.lane[i].clk.next = self.clk.val();
            self.lane[i].rst.next = self.rst.val();
            self.lane[i].ready.next = self.ready.val().get_bit(i).into();
            self.valid[i].next = self.lane[i].valid.val();
            self.word[i].next = self.lane[i].word.val();
            self.changed[i].next = self.lane[i].changed.val();
            self.last[i].next = self.lane[i].last.val();
            for k in 0..self.setting.len() {
                self.lane[i].setting[k].next = self.setting[k][i].val();
            }
            for k in 0..self.extra.len() {
                self.extra[k][i].next = self.lane[i].extra[k].val();
            }
        }
    }
}
