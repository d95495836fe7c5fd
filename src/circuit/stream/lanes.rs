//! Several cores side by side, over consecutive ranges of one code.

use super::handshake::{CorePorts, Handshake};
use super::stages::position_bits;
use crate::catalogue::Core;
use crate::circuit::cells::*;
use crate::circuit::stream::Circuit;

#[derive(LogicBlock)]
pub(crate) struct Lanes {
    ports: CorePorts,
    delta: Static<bool>,
    lane: Vec<Handshake>,
    valids: Bus<Local>,
    words: Bus<Local>,
    changes: Bus<Local>,
    lasts: Bus<Local>,
    positions: Optional<Bus<Local>>,
    old_values: Optional<Bus<Local>>,
    new_values: Optional<Bus<Local>>,
}

has_ports!(CorePorts: Lanes);

impl Lanes {
    pub fn circuit(core: &Core) -> Circuit {
        let (code, lanes) = (&core.code, core.ranges.len());
        let delta = |width| Optional::when(core.options.delta, || Bus::new(lanes, width));
        Part::new(Self {
            ports: CorePorts::new(core, lanes),
            delta: Static(core.options.delta),
            lane: core
                .ranges
                .iter()
                .map(|(rank, count)| Handshake::new(core, rank, count.as_ref()))
                .collect(),
            valids: Bus::new(lanes, 1),
            words: Bus::new(lanes, core.word_bits()),
            changes: Bus::new(lanes, code.digits()),
            lasts: Bus::new(lanes, 1),
            positions: delta(position_bits(code)),
            old_values: delta(code.digit_bits()),
            new_values: delta(code.digit_bits()),
        })
    }
}

impl Logic for Lanes {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.lane.len() {
            self.lane[i].clk.next = self.clk.val();
            self.lane[i].rst.next = self.rst.val();
            self.lane[i].ready.next = self.ready.val().get_bit(i).into();
            self.valids[i].next = self.lane[i].valid.val();
            self.words[i].next = self.lane[i].word.val();
            self.changes[i].next = self.lane[i].changed.val();
            self.lasts[i].next = self.lane[i].last.val();
            if self.delta.val() {
                self.positions[i].next = self.lane[i].position.val();
                self.old_values[i].next = self.lane[i].previous.val();
                self.new_values[i].next = self.lane[i].current.val();
            }
        }
        self.valid.next = self.valids.val();
        self.word.next = self.words.val();
        self.changed.next = self.changes.val();
        self.last.next = self.lasts.val();
        if self.delta.val() {
            self.position.next = self.positions.val();
            self.previous.next = self.old_values.val();
            self.current.next = self.new_values.val();
        }
    }
}
