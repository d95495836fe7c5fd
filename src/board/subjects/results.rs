//! A user's own design: its outputs when `done` rises and, if it has them, its inputs and its stream of results.

use super::convention::Roles;
use super::link::Link;
use super::ports::{Subject, SubjectPorts};
use super::window::Window;
use crate::board::counter::WideCounter;
use crate::board::line::{Field, Line};
use crate::board::protocol::{COUNT_BITS, Kind, SIGNED_INPUT, SIGNS};
use crate::circuit::cells::*;
use crate::error::{Result, refuse};
use crate::flow::{Text, USER_MODULE, UserDesign, UserPort};

/// At 600 MHz it lasts for nine centuries.
pub(in crate::board) const CLOCKS: Field = Field::new("clocks", 64);
/// The digits of that count that are sent even if they are 0.
const FEWEST_DIGITS: usize = 10;
/// A line's digits are kept in registers, so a longer one would not fit the smaller chips.
pub(in crate::board) const LONGEST_LINE: usize = 4096;
/// Each takes two flip-flops.
const MOST_INPUT_BITS: usize = 16_384;

ports!(
    /// The user's module. `Roles::wiring` says what these hold.
    UserPorts {
        clk: Signal<In, Clock>,
        rst: Input,
        inputs: Wire<In>,
        result_ready: Wire<In>,
        result_valid: Wire<Out>,
        results: Wire<Out>,
        done: Output,
        outputs: Wire<Out>,
    }
);

fn fields<'a>(ports: &[&'a UserPort]) -> Vec<Field<'a>> {
    ports
        .iter()
        .map(|it| Field { name: &it.name, bits: it.width, is_signed: it.is_signed })
        .collect()
}

/// The status and, for a design with a host, its inputs' names and its results.
fn lines(roles: &Roles) -> Vec<Line> {
    let status = Line::new(&Vec::from_iter([CLOCKS].into_iter().chain(fields(&roles.outputs))));
    let status = status.with_leading(CLOCKS.bits / 4 - FEWEST_DIGITS);
    if !roles.has_host() {
        return vec![status.checked(Kind::Unasked)];
    }
    let named = |it: &&UserPort| {
        format!("{}={}{}", it.name, if it.is_signed { SIGNED_INPUT } else { "" }, it.width)
    };
    let names = Line::text(&Vec::from_iter(roles.inputs.iter().map(named)).join(" "));
    let results = roles.results.iter().map(|ports| Line::new(&fields(ports)).checked(Kind::Result));
    [status.checked(Kind::Status), names.checked(Kind::Inputs)].into_iter().chain(results).collect()
}

/// The subject, and the source of the module that it instantiates.
pub(in crate::board) fn subject(
    design: &UserDesign,
    clocks_per_bit: u32,
    enables: OwnEnables,
) -> Result<(Subject, Text)> {
    let (roles, top) = (Roles::of(design)?, &design.top);
    let lines = lines(&roles);
    for (line, what) in lines.iter().zip(["outputs", "inputs' names", "results"]) {
        let length = line.symbols.len();
        if length > LONGEST_LINE {
            refuse!(
                "the {what} of {top} make a line of {length} characters, past the limit of 4,096: give fewer"
            );
        }
    }
    let widths = |ports: &[&UserPort]| Vec::from_iter(ports.iter().rev().map(|port| port.width));
    let [inputs, results, outputs] =
        [&roles.inputs, roles.results.as_ref().unwrap_or(&vec![]), &roles.outputs]
            .map(|it| widths(it));
    let [input_bits, result_bits, output_bits] =
        [&inputs, &results, &outputs].map(|it| it.iter().sum());
    if input_bits > MOST_INPUT_BITS {
        refuse!(
            "the inputs of {top} have {input_bits} bits, past the limit of 16,384: write them into a memory, a row at a time"
        );
    }
    let (stream, result_bytes) =
        (usize::from(roles.results.is_some()), lines[lines.len() - 1].symbols.len());
    let ports = UserPorts {
        inputs: Wire::new(input_bits),
        result_ready: Wire::new(stream),
        result_valid: Wire::new(stream),
        results: Wire::new(result_bits),
        outputs: Wire::new(output_bits),
        ..UserPorts::default()
    };
    let circuit = Results {
        ports: SubjectPorts::new(&lines),
        fields: Line::number(&lines).alike(),
        trailer: lines
            .iter()
            .scan(0, |end, line| Some(Static(std::mem::replace(end, *end + line.fields()))))
            .collect(),
        clocks_at: Static(2 + outputs.len()),
        results_at: Static(outputs.len() + 7),
        free: Timing::default(),
        running: Timing::default(),
        link: Vec::from_iter(
            roles.has_host().then(|| Link::new(input_bits, result_bytes, clocks_per_bit, enables)),
        ),
        window: Window::new(CLOCKS.bits + 4),
        design: Outside::new(USER_MODULE, ports),
        clocks: WideCounter::new(CLOCKS.bits, 0),
        clearing: Flag::new(false),
        counting: Flag::new(false),
        finished: Flag::new(false),
        kept: Reg::zero(output_bits),
        count: Wire::new(COUNT_BITS),
        signs: Bus::new(SIGNS, 1),
        shown: Bus::packed(outputs).split(),
        result: Bus::packed(results).split(),
    };
    let (declared, hooks) = roles.wiring();
    let subject = Subject { circuit: Part::new(circuit), lines, listens: roles.has_host() };
    Ok((subject, design.inside(&declared, &hooks)))
}

/// Runs a design until it is done, and offers the clocks that it has taken, its outputs and its results.
#[apply(module)]
struct Results {
    ports: SubjectPorts,
    /// Among the fields of all lines: where each line's trailer is, the clocks, and the last result.
    trailer: Vec<Static<usize>>,
    clocks_at: Static<usize>,
    results_at: Static<usize>,
    free: Timing,
    running: Timing,
    link: Vec<Link>,
    window: Window,
    design: Outside<UserPorts>,
    clocks: WideCounter,
    /// The design was in reset a clock ago.
    clearing: Flag,
    /// It was running a clock ago.
    counting: Flag,
    /// It is done, its clocks are counted, and it has no result left.
    finished: Flag,
    /// Its outputs, as they were on the first clock of `done`.
    kept: Reg,
    count: Wire<Local>,
    /// In the order of `Sign`.
    signs: Bus<Local>,
    shown: Bus<Local>,
    result: Bus<Local>,
    fields: Bus<Local>,
}

has_ports!(SubjectPorts: Results);

impl Logic for Results {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.clock.clk.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        self.running.clk.next = self.clock.clk.val();
        self.running.rst.next = self.clock.rst.val();
        self.running.enable.next = true;
        // Without a host, the status is always on offer.
        self.offered.next = 1.into();
        self.count.next = 0.into();
        self.signs[0].next = 0.into();
        self.signs[1].next = self.finished.q.val().into();
        self.signs[2].next = 0.into();
        self.signs[3].next = 0.into();
        self.finished.d.next = !self.window.is_busy.val();
        for k in 0..self.link.len() {
            self.link[k].clock.next = self.clock.val();
            self.link[k].rx.next = self.rx.val();
            self.link[k].taken.next = self.taken.val();
            self.link[k].was_held.next = self.window.rests.val() || self.clearing.q.val();
            self.link[k].result_valid.next = self.design.result_valid.val().any();
            self.running.rst.next = self.link[k].holds.val();
            self.design.inputs.next = self.link[k].inputs.val();
            self.design.result_ready.next = (self.taken.val() >> 2).get_bits::<FITTING>(0);
            self.offered.next = self.link[k].offered.val().get_bits::<FITTING>(0);
            self.count.next = self.link[k].count.val();
            self.signs[0].next = self.link[k].is_greeted.val().into();
            self.signs[2].next = self.link[k].burst_ends.val().into();
            self.signs[3].next = self.link[k].is_withdrawn.val().into();
            self.finished.d.next = !self.window.is_busy.val() && !self.link[k].has_result.val();
        }
        clock!(self, running, window, finished);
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
            self.kept.d.next = self.design.outputs.val();
        }

        self.shown.next = self.kept.q.val();
        self.result.next = self.design.results.val();
        for i in 0..self.trailer.len() {
            self.fields[self.trailer[i].val()].next = self.count.val();
            self.fields[self.trailer[i].val() + 1].next = self.signs.val();
        }
        for k in 0..self.shown.len() {
            self.fields[k + 2].next = self.shown[k].val();
        }
        self.fields[self.clocks_at.val()].next = self.clocks.value.val();
        for k in 0..self.result.len() {
            self.fields[self.results_at.val() + k].next = self.result[k].val();
        }
        for k in 0..self.number.len() {
            self.number[k].next = self.fields[k].val();
        }
        self.lights.next = self.window.lights.val();
    }
}
