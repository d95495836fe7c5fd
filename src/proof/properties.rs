//! The top module of a proof: a core, wired to the properties in `sim/`.

use crate::catalogue::{Core, Descriptor};
use crate::circuit::cells::Vector;
use crate::code::{Digit, Step, small};
use crate::error::{Result, refuse};
use crate::sim::beats::Beat;
use crate::sim::checker::latency_limit;
use crate::sim::wiring::{Wiring, join};
use crate::verilog::literal;

/// The most words of a code that is stated as the list that its definition gives.
pub(super) const LONGEST_LIST: usize = 4096;

const LIBRARY: &str = concat!(
    include_str!("../../sim/ports.sv"),
    include_str!("../../sim/listed.sv"),
    include_str!("../../sim/pipelined.sv"),
);

/// The modules that a proof of `core` may use.
pub(super) fn library(core: &Core) -> String {
    format!("{LIBRARY}{}", core.code.descriptor().extras.successor.unwrap_or_default().1)
}

/// How a core's code is stated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Statement {
    /// As the list that its definition gives.
    Listed,
    /// By the module of this name, which has its successor function.
    Successor(&'static str),
}

/// The ways in which the code can be stated, the list first.
pub(super) fn statements(core: &Core) -> Result<Vec<Statement>> {
    let (code, options) = (&core.code, &core.options);
    if options.programmable {
        refuse!(
            "the properties do not cover loads: drop --programmable, or check this core with sim"
        );
    }
    let plain = !(options.delta
        || options.gray
        || options.wrap
        || options.count.is_some()
        || options.lanes.is_some());
    let listed = (code.count() <= LONGEST_LIST.into()).then_some(Statement::Listed);
    let successor = code
        .descriptor()
        .extras
        .successor
        .filter(|_| plain)
        .map(|(module, _)| Statement::Successor(module));
    if listed.or(successor).is_none() {
        refuse!(
            "only a {} core without options is proved past 4,096 words, and {code} has {}: give a smaller shape",
            Descriptor::names(|code| code.extras.successor.is_some()),
            code.count()
        );
    }
    Ok(listed.into_iter().chain(successor).collect())
}

/// Ports, and per-lane wires `valid_0`, `ready_0`, `last_0`, `beat_0`…, around `body`.
/// The core's inputs are free if their `direction` is `input`.
fn top(core: &Core, direction: &str, body: &str) -> String {
    let (wiring, lanes) = (Wiring::new(core), core.ranges.len());
    let [inputs, outputs] =
        [&wiring.inputs, &wiring.outputs].map(|widths| widths.iter().sum::<usize>());
    let mut text = format!(
        "module loopless__proof (input clk, {direction} [{}:0] inputs);\n  wire [{}:0] outputs;\n  wire rst = {}inputs[0];\n  {}\n",
        inputs - 1,
        outputs - 1,
        if core.options.axis { "!" } else { "" },
        wiring.instance
    );
    for lane in 0..lanes {
        let part = |offset: &mut usize, &width: &usize| {
            let start = std::mem::replace(offset, *offset + width) + lane * width / lanes;
            Some(format!("outputs[{start}+:{}]", width / lanes))
        };
        let parts: Vec<String> = wiring.outputs.iter().scan(0, part).collect();
        let beat: Vec<&str> = parts[1..].iter().rev().map(String::as_str).collect();
        text += &format!(
            "  wire ready_{lane} = {}, valid_{lane} = {}, last_{lane} = {};\n  wire [{}:0] beat_{lane} = {{{}}};\n",
            if core.options.free_running { "1'b1".into() } else { format!("inputs[{}]", lane + 1) },
            parts[0],
            parts[3],
            outputs / lanes - 2,
            beat.join(", ")
        );
    }
    text + body + "endmodule\n"
}

/// The core with one reset and no stall, and `body`.
pub(super) fn driven(core: &Core, body: &str) -> String {
    let not = if core.options.axis { "" } else { "!" };
    let ready = if core.options.free_running {
        String::new()
    } else {
        format!("{{{}{{1'b1}}}}, ", core.ranges.len())
    };
    let start = "  reg started = 0;\n  always @(posedge clk) started <= 1;\n";
    top(core, "output", &format!("{start}  assign inputs = {{{ready}{not}started}};\n{body}"))
}

/// The goal that every lane has had a word taken, or its last word.
pub(super) fn cover(core: &Core, last: bool) -> String {
    let lanes = core.ranges.len();
    let mut body =
        format!("  reg [{}:0] reached = 0;\n  loopless__cover cover_goal (&reached);\n", lanes - 1);
    for lane in 0..lanes {
        let last = if last { format!(" && last_{lane}") } else { String::new() };
        body += &format!(
            "  always @(posedge clk) if (started && valid_{lane} && ready_{lane}{last}) reached[{lane}] <= 1;\n"
        );
    }
    driven(core, &body)
}

/// The rules of the ports, the statement of the code, and `invariants`.
pub(super) fn properties(core: &Core, statement: Statement, invariants: &str) -> String {
    let lanes = core.ranges.len();
    let widths: Vec<usize> =
        Wiring::new(core).outputs[1..].iter().map(|width| width / lanes).collect();
    let (beat, mut body) = (widths.iter().sum::<usize>(), String::new());
    for lane in 0..lanes {
        let common = format!(
            ".clk(clk), .rst(rst), .ready(ready_{lane}), .valid(valid_{lane}), .started(started_{lane})"
        );
        body += &format!(
            "  wire started_{lane}, offered_{lane}, finished_{lane};\n  loopless__ports #({beat}, {}, {}) ports_{lane} ({common}, \
             .last(last_{lane}), .beat(beat_{lane}), .offered(offered_{lane}), .finished(finished_{lane}));\n",
            latency_limit(core),
            u8::from(core.options.wrap)
        );
        body += &match statement {
            Statement::Listed => listed(core, lane, &common, &widths),
            Statement::Successor(module) => successor(core, module, &common),
        };
    }
    top(core, "input", &(body + invariants))
}

pub(super) fn tops(core: &Core, digits: impl Iterator<Item = usize>) -> String {
    let tops: Vec<Digit> = digits.map(|j| *core.code.ranges()[j].end()).collect();
    literal(&Vector::pack(&tops, core.code.digit_bits()))
}

fn successor(core: &Core, module: &str, common: &str) -> String {
    let (n, bits) = (core.code.digits(), core.code.digit_bits());
    let first = literal(&Vector::pack(&core.code.order().unrank(&core.options.skip), bits));
    format!(
        "  wire [{0}:0] word = beat_0[{0}:0], expected_word;\n  wire [{1}:0] changed = beat_0[{2}+:{n}], expected_changed;\n  \
         {module} #({n}, {bits}, {3}, {first}) code ({common}, .last(last_0), .word(word), .changed(changed), \
         .expected_word(expected_word), .expected_changed(expected_changed));\n",
        n * bits - 1,
        n - 1,
        core.word_bits(),
        tops(core, 0..n)
    )
}

fn listed(core: &Core, lane: usize, common: &str, widths: &[usize]) -> String {
    let (first, rows, beat) = (
        small(&core.ranges[lane].0) as usize,
        small(&core.words(lane)) as usize,
        widths.iter().sum::<usize>(),
    );
    let words = &core.code.order().definition()[first..first + rows];
    let mut text = format!(
        "  wire [{}:0] row_{lane};\n  reg [{}:0] listed_{lane};\n  always @* case (row_{lane})\n",
        rows.ilog2(),
        beat - 1
    );
    for (row, word) in words.iter().enumerate() {
        let before = &words[row.saturating_sub(1)];
        let step = (0..word.len()).find(|&j| word[j] != before[j]).map(|j| Step {
            position: j,
            previous: before[j],
            current: word[j],
        });
        let outputs = Beat { word: word.clone(), step, last: row + 1 == rows }.outputs(core);
        text += &format!("    {row}: listed_{lane} = {};\n", literal(&join(outputs, widths)));
    }
    text + &format!(
        "    default: listed_{lane} = 0;\n  endcase\n  loopless__listed #({beat}, {rows}) code_{lane} ({common}, \
         .beat(beat_{lane}), .row(row_{lane}), .listed(listed_{lane}));\n"
    )
}
