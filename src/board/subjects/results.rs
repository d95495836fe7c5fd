//! A user's own design, and what its outputs are when `done` rises.

use super::ports::{Subject, SubjectPorts};
use super::window::Window;
use crate::board::counter::WideCounter;
use crate::board::line::{Field, Line};
use crate::circuit::cells::*;
use crate::error::{Result, refuse};
use crate::flow::{Text, USER_MODULE, UserDesign};

/// At 600 MHz it lasts for nine centuries.
pub(in crate::board) const CLOCKS: Field = Field::new("clocks", 64);
/// The digits of that count that are sent even if they are 0.
pub(in crate::board) const FEWEST_DIGITS: usize = 10;
/// A line is made in registers, so a longer one would not fit the smaller chips.
pub(in crate::board) const LONGEST_LINE: usize = 4096;

ports!(
    /// The user's module, with all its results side by side, the last lowest.
    UserPorts {
        clk: Signal<In, Clock>,
        rst: Input,
        done: Output,
        results: Wire<Out>,
    }
);

/// The subject, and the source of the module that it instantiates.
pub(in crate::board) fn subject(design: &UserDesign) -> Result<(Subject, Text)> {
    let convention = "for a board, a module has only the inputs clk and rst, and an output done, each of one bit";
    for (name, is_input) in [("clk", true), ("rst", true), ("done", false)] {
        match design.ports.iter().find(|port| port.name == name) {
            Some(port) if (port.width, port.is_input) == (1, is_input) => {}
            Some(_) => refuse!(
                "the port {name} of {} has the wrong width or direction: {convention}",
                design.top
            ),
            None => refuse!("{} has no port {name}: {convention}", design.top),
        }
    }
    let others = Vec::from_iter(
        design.ports.iter().filter(|it| !["clk", "rst", "done"].contains(&&*it.name)),
    );
    if let Some(input) = others.iter().find(|port| port.is_input) {
        refuse!(
            "nothing on a board would drive the input {} of {}: {convention}",
            input.name,
            design.top
        );
    }
    if let Some(clock) = design.clock.as_ref().filter(|clock| *clock != "clk") {
        refuse!("{} is clocked by {clock}: run it on clk", design.top);
    }
    let fields = others
        .iter()
        .map(|port| Field { is_signed: port.is_signed, ..Field::new(&port.name, port.width) });
    let line = Line::new(&Vec::from_iter([CLOCKS].into_iter().chain(fields)));
    if line.symbols.len() > LONGEST_LINE {
        refuse!(
            "the outputs of {} make a line of {} characters, past the limit of 4,096: give fewer",
            design.top,
            line.symbols.len()
        );
    }
    let line = line.with_leading(CLOCKS.bits / 4 - FEWEST_DIGITS);

    let widths = Vec::from_iter(others.iter().rev().map(|port| port.width));
    let (width, mut offset) = (widths.iter().sum::<usize>(), 0);
    let mut hooks = Vec::from(["clk", "rst", "done"].map(|name| (name, name.to_string())));
    for port in others.iter().rev() {
        hooks.push((&port.name, format!("results[{offset}+:{}]", port.width)));
        offset += port.width;
    }
    let declared = format!("input clk, rst, output done, output [{}:0] results", width.max(1) - 1);
    let results = Results {
        ports: SubjectPorts::new(&line),
        fields: Static(widths.len()),
        free: Timing::default(),
        window: Window::new(CLOCKS.bits + 4),
        design: Outside::new(
            USER_MODULE,
            UserPorts { results: Wire::new(width), ..UserPorts::default() },
        ),
        clocks: WideCounter::new(CLOCKS.bits, 0),
        clearing: Flag::new(false),
        counting: Flag::new(false),
        kept: Reg::zero(width),
        field: Bus::packed(widths).split(),
    };
    Ok((Subject { circuit: Part::new(results), line }, design.inside(&declared, &hooks)))
}

/// Runs a design until it is done, and then offers the clocks that it took and its outputs.
#[apply(module)]
struct Results {
    ports: SubjectPorts,

    fields: Static<usize>,
    free: Timing,
    window: Window,
    design: Outside<UserPorts>,
    clocks: WideCounter,
    /// The design was in reset a clock ago.
    clearing: Flag,
    /// It was running a clock ago.
    counting: Flag,
    /// Its outputs, as they were on the first clock of `done`.
    kept: Reg,
    field: Bus<Local>,
}

has_ports!(SubjectPorts: Results);

impl Logic for Results {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.clock.clk.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        clock!(self, clock, window);
        clock!(self, free, clocks, clearing, counting);
        dff_setup!(self, free, kept);
        self.design.clk.next = self.clock.clk.val();
        self.design.rst.next = self.window.rests.val();
        self.window.ends.next = self.design.done.val();
        self.clearing.d.next = self.window.rests.val();
        self.counting.d.next = self.window.is_open.val() && !self.design.done.val();
        self.clocks.clear.next = self.clearing.q.val();
        self.clocks.counts.next = self.counting.q.val();
        if self.window.is_open.val() {
            self.kept.d.next = self.design.results.val();
        }
        self.field.next = self.kept.q.val();
        for k in 0..self.number.len() {
            if k < self.fields.val() {
                self.number[k].next = self.field[k].val();
            } else {
                self.number[k].next = self.clocks.value.val();
            }
        }
        self.offered.next = !self.window.is_busy.val();
        self.lights.next = self.window.lights.val();
    }
}
