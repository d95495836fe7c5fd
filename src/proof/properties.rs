//! The top module of a proof: a core, wired to the properties in `sim/`.

use super::lemmas::{self, Lemmas};
use super::walk;
use crate::catalogue::Core;
use crate::code::{Step, small};
use crate::families::proving::Statement;
use crate::hdl::literal;
use crate::sim::beats::{Beat, is_prompt, latency_limit};
use crate::sim::terms::Terms;
use crate::sim::wiring::{Wiring, join};

/// The most words of a code that is stated as the list that its definition gives.
pub(super) const LONGEST_LIST: usize = 4096;

/// The modules that every proof may use.
pub(super) const LIBRARY: &str =
    concat!(include_str!("../../sim/ports.sv"), include_str!("../../sim/listed.sv"));

/// The files that a proof by `statement` may include.
pub(super) fn included(core: &Core, statement: &Statement) -> Vec<(&'static str, String)> {
    let fixed = [
        ("code.svh", statement.text(&core.code)),
        ("ranking.svh", statement.ranking.unwrap_or_default()),
        ("walk.sv", include_str!("../../sim/walk.sv")),
        ("loads.svh", include_str!("../../sim/loads.svh")),
        ("meaning.svh", core.programmable().map_or("", |it| it.meaning)),
        ("total.svh", include_str!("../../sim/total.svh")),
        ("follow.svh", include_str!("../../sim/follow.svh")),
    ];
    let files = fixed.iter().chain(lemmas::COMMON).chain(statement.shared);
    let shape = ("shape.svh", walk::shape_and_options(core, statement));
    files.map(|&(name, text)| (name, text.into())).chain([shape]).collect()
}

/// The code's successor function. Without one the code has to be listed.
pub(super) fn statement(core: &Core) -> Option<&'static Statement> {
    core.code.descriptor().hardware.statement.as_ref()
}

/// The most words that a proof of `core` would list. A table has no other statement.
pub(super) fn longest_list(core: &Core) -> usize {
    if statement(core).is_some() { LONGEST_LIST } else { usize::MAX }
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
        if core.reset().is_low() { "!" } else { "" },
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
    let not = if core.reset().is_low() { "" } else { "!" };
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
    body.extend(core.reset().is_async().then_some("  loopless__pulses pulses (clk, 1'b0);\n"));
    for lane in 0..lanes {
        let last = if last { format!(" && last_{lane}") } else { String::new() };
        body += &format!(
            "  always @(posedge clk) if (started && valid_{lane} && ready_{lane}{last}) reached[{lane}] <= 1;\n"
        );
    }
    driven(core, &body)
}

/// The rules of the ports for each lane, and what `code` says of it, given the widths of its outputs.
fn properties(core: &Core, code: impl Fn(usize, &str, &[usize]) -> String) -> String {
    let lanes = core.ranges.len();
    let widths: Vec<usize> =
        Wiring::new(core).outputs[1..].iter().map(|width| width / lanes).collect();
    let held: usize = widths.iter().sum();
    let mut body = "  wire restart;\n".to_string();
    body.extend((!core.options.programmable).then_some("  assign restart = rst;\n"));
    body.extend(core.reset().is_async().then_some("  loopless__pulses pulses (clk, rst);\n"));
    let error = if core.options.programmable { "outputs[$bits(outputs)-1]" } else { "1'b0" };
    for lane in 0..lanes {
        let common = format!(
            ".clk(clk), .rst(restart), .ready(ready_{lane}), .valid(valid_{lane}), .started(started_{lane})"
        );
        body += &format!(
            "  wire started_{lane}, offered_{lane}, finished_{lane};\n  loopless__ports #({held}, {}, {}, {}) ports_{lane} ({common}, \
             .cleared({}), .error({error}), .last(last_{lane}), .beat(beat_{lane}), .offered(offered_{lane}), .finished(finished_{lane}));\n",
            latency_limit(core),
            u8::from(core.options.wrap),
            u8::from(is_prompt(core)),
            if core.reset().is_async() { "rst" } else { "1'b0" }
        );
        body += &code(lane, &common, &widths);
    }
    body
}

/// The core against the list that its code's definition gives, with `invariants`.
pub(super) fn by_list(core: &Core, invariants: &str) -> String {
    let body = properties(core, |lane, common, widths| listed(core, lane, common, widths));
    top(core, "input", &(body + invariants))
}

/// The core against its code's successor function.
pub(super) fn by_successor(core: &Core, statement: &Statement, lemmas: Option<&Lemmas>) -> String {
    let own = |lane: usize| lemmas.map_or("", |lemmas| &lemmas.by_lane[lane]);
    let body = properties(core, |lane, _, _| walk::follow(core, statement, lane, own(lane)));
    let declarations = lemmas.map_or("", |lemmas| &lemmas.declarations);
    format!(
        "`include \"walk.sv\"\n`include \"sim/macros.svh\"\n{}",
        top(core, "input", &format!("{declarations}{body}"))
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
        let outputs = Beat { word: word.clone(), step, last: row + 1 == rows }.outputs(
            core,
            &core.code,
            &Terms::default(),
        );
        text += &format!("    {row}: listed_{lane} = {};\n", literal(&join(outputs, widths)));
    }
    text + &format!(
        "    default: listed_{lane} = 0;\n  endcase\n  loopless__listed #({beat}, {rows}) code_{lane} ({common}, \
         .beat(beat_{lane}), .row(row_{lane}), .listed(listed_{lane}));\n"
    )
}
