//! Invariants for a core of any size, from the `.svh` files beside the circuits. `sim/README.md` has their form.
//! They are asserted with the properties, so a wrong one can only fail a proof.

use std::collections::{BTreeMap, BTreeSet};

use super::former::{self, names::in_rust};
use super::subset::Register;
use super::walk::{declare, first_spot, shape};
use super::wires::reach;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::circuit::stream::{ANNOUNCED, Brief, Layer, Plan, Trait};
use crate::code::Code;
use crate::families::COUNTING;
use crate::families::proving::{Constant, Included, Statement, lemmas};
use crate::hdl::literal;
use crate::sim::beats::latency_limit;

/// The files that others include, or that the proof itself picks for a wrapper.
pub(super) const COMMON: &[Included] = lemmas![
    "sim/macros.svh",
    "sim/ahead.svh",
    "src/circuit/cells/decoder.svh",
    "src/circuit/cells/lookahead.svh",
    "src/circuit/cells/or_tree.svh",
    "src/circuit/stream/handshake.svh",
    "src/circuit/stream/staged.svh",
    "src/circuit/stream/delta/announced.svh",
    "src/circuit/stream/delta/reader.svh",
    "src/circuit/stream/delta/replica.svh",
    "src/circuit/stream/total/copy.svh"
];

fn common(name: &str) -> &'static [Included] {
    COMMON.iter().find(|file| file.0.ends_with(name)).map_or(&[], std::slice::from_ref)
}

fn numbers(numbers: impl IntoIterator<Item = (&'static str, usize)>) -> String {
    declare(numbers.into_iter().map(|(name, value)| (name, Constant::Number(value))))
}

/// The bits for each element of a `Vec`.
const STRIDE: usize = 32;

pub(super) struct Lemmas {
    /// For the top module.
    pub declarations: String,
    /// For each lane's scope.
    pub by_lane: Vec<String>,
    /// The files that those include.
    pub files: BTreeSet<Included>,
    /// A stall can change some lane's registers.
    pub is_enabled_early: bool,
}

/// Finds the registers that lemmas name, in a file that should hold `core`.
struct Finder<'a> {
    core: &'a Core,
    statement: &'a Statement,
    /// By their paths in Rust.
    registers: &'a BTreeMap<String, &'a Register>,
    /// The width of each that has been named so far.
    found: BTreeMap<String, usize>,
    /// The names for which the file has no register.
    missing: usize,
    files: BTreeSet<Included>,
    /// Those of its code, or of a counter so far.
    most_digits: usize,
}

impl<'a> Finder<'a> {
    fn get(&self, block: &str, name: &str) -> Option<&'a Register> {
        let path = format!("{block}{}", name.replace("__", ".")).replace('[', "_").replace(']', "");
        self.registers.get(&in_rust(&path)).copied()
    }

    /// The wire for the register `name` in one of `blocks`, and its width.
    fn find(&mut self, blocks: &[&str], name: &str) -> Option<(String, usize)> {
        let Register { path, width, .. } = blocks.iter().find_map(|block| self.get(block, name))?;
        self.found.insert(format!("core.{path}"), *width);
        Some((format!("\\core.{path} "), *width))
    }

    /// Declares each register in one of `blocks` that `files` name, with the mask of its bits, and includes them.
    fn include(&mut self, blocks: &[&str], files: &[Included]) -> String {
        self.files.extend(files);
        let is_used = |name: &str| files.iter().any(|file| file.1.contains(&format!("\"{name}\"")));
        let texts = files
            .iter()
            .chain(COMMON.iter().chain(self.statement.shared).filter(|file| is_used(file.0)));
        let names = |call: &'static str| -> BTreeSet<&str> {
            let calls = texts.clone().flat_map(|file| file.1.split(call).skip(1));
            calls.filter_map(|rest| rest.split([',', ')']).next()).collect()
        };
        let (digits, mut text, mut missing) = (self.most_digits, String::new(), 0);
        // Each part gets `room` bits above it or, with a `stride`, is filled up to that.
        let mut declare = |name: &str,
                           parts: Vec<Option<(String, usize)>>,
                           room: usize,
                           stride: usize| {
            missing += usize::from(parts.iter().all(Option::is_none));
            let (mut wires, mut masks) = (vec![], vec![]);
            for part in parts {
                let (wire, width) =
                    part.map_or((String::new(), 0), |(wire, width)| (format!(", {wire}"), width));
                let padding = stride.saturating_sub(width).max(room);
                wires.insert(0, format!("{padding}'d0{wire}"));
                masks.extend([!Vector::zero(width), Vector::zero(padding)]);
            }
            let mask = Vector::join(masks);
            text += &format!(
                "wire [{0}:0] {name} = {{{1}}};\nlocalparam [{0}:0] has_{name} = {2};\nlocalparam stride_{name} = {stride};\n",
                mask.width() - 1,
                wires.join(", "),
                literal(&mask)
            );
        };
        let (face, total) = (self.core.face(), self.core.options.total.unwrap_or(0));
        for name in &names("`HOLDS(") | &names("`USES(") {
            let room = 2 * STRIDE + digits + self.core.mask_width() + total;
            declare(name, vec![self.find(blocks, name)], room, 0);
        }
        for name in names("`ENTRY(") {
            let entries = (0..1 << face.term_address_bits())
                .map(|at| self.find(blocks, &format!("{name}[{at}]")));
            declare(name, entries.collect(), 1, total + 1);
        }
        // A programmable engine has a stage or a limb for each few bits of its count.
        let longest = if self.core.options.programmable { 2 * digits + 4 } else { digits };
        let wide = names("`WIDE(");
        for name in &(&names("`EACH(") | &names("`READS(")) | &wide {
            // The `Vec` is the part of the name that has the most elements.
            let splits = name.match_indices("__").map(|(at, _)| (&name[..at], &name[at + 2..]));
            let elements = |(list, rest)| {
                Vec::from_iter(
                    (0..=longest).map(|j| self.find(blocks, &format!("{list}[{j}].{rest}"))),
                )
            };
            let found = splits.map(elements).max_by_key(|parts| parts.iter().flatten().count());
            let found = found.unwrap_or(vec![None; longest + 1]);
            let widest = found.iter().flatten().map(|part| part.1).max().unwrap_or(0);
            declare(name, found, 1, if wide.contains(name) { widest + 1 } else { STRIDE });
        }
        self.missing += missing;
        text + &String::from_iter(files.iter().map(|file| format!("`include \"{}\"\n", file.0)))
    }

    /// The scope of an engine of `code` at `block`. `head` gives it `alive`, `word`, `memory` and `changed`.
    fn engine(
        &mut self,
        block: &str,
        code: &Code,
        (statement, file, is_loaded): (&Statement, &str, bool),
        head: &str,
        files: &[Included],
    ) -> String {
        format!(
            "{}{head}wire [N*W-1:0] next_word, next_memory;\nwire last, fits;\n`include \"{file}\"\n{}",
            shape(code, statement, is_loaded),
            self.include(&[block], files)
        )
    }

    /// The block that has the lane's handshake.
    fn handshake(&self, lane: usize) -> String {
        let (core, mut block) = (self.core, String::new());
        block.extend(core.reset().is_low().then_some("core."));
        block.extend(core.options.lanes.map(|_| format!("lane[{lane}].")));
        block + if core.options.programmable { "core." } else { "" }
    }

    /// For a file that states none: the plans that it may have, given whether it has an output stage.
    fn unstated_plans(&self, lane: usize) -> Vec<Plan> {
        let has_stage = self.get(&self.handshake(lane), "stopped").is_some();
        let brief = self.core.brief(lane);
        let rank = &(brief.rank + u8::from(has_stage));
        let plans = (*rank < brief.code.count())
            .then(|| former::plans(self.core, &Brief { rank, ..brief }));
        plans.into_iter().flatten().map(|plan| Plan { has_stage, ..plan }).collect()
    }

    /// `None` unless the file has some of the engine's registers.
    fn lane(&mut self, lane: usize, plan: &Plan) -> Option<String> {
        let (core, statement, mut block) = (self.core, self.statement, self.handshake(lane));
        // Up to format 4, some cores waited longer than their streams needed.
        let latency = plan.latency().max(self.get(&block, "waiting").map_or(0, |it| it.width));
        let staged = usize::from(plan.has_stage);
        if latency > latency_limit(core) || &core.ranges[lane].0 + staged >= core.code.count() {
            return None;
        }
        let second = first_spot(&core.code, statement, &(&core.ranges[lane].0 + staged), None);
        let mut text = format!(
            "wire offered = offered_{lane}, finished = finished_{lane}, restarted = \\ports_{lane}.restarted ;\n\
             wire [31:0] waited = \\ports_{lane}.waited ;\n"
        );
        let lead = plan.lead() + staged;
        text += &numbers([
            ("SETUP", plan.setup),
            ("LEAD", lead),
            ("WAIT", latency),
            ("STAGED", staged),
        ]);
        text += &declare([("SECOND", Constant::Bits(second))]);
        text += &self.include(&[&block, &format!("{block}engine.")], common("handshake.svh"));
        if staged > 0 {
            text += &self.include(&[&block], common("staged.svh"));
        }
        block += "engine.";
        // What is behind an output stage has any state until `valid` rises, and runs on after the last word.
        text += "wire is_inside_known = !STAGED || valid && is_on[STAGED];\nif (1) begin : stream\n\
                 wire alive = has_started && !is_refused && is_inside_known;\n";
        let mut outer = staged;
        for wrapper in plan.wrappers.iter().rev() {
            let inner = outer + wrapper.lead;
            let stages = numbers([("INNER", inner), ("OUTER", outer)]);
            let body = if wrapper.kind.has(Trait::Counts) {
                self.counter(&block, lead - inner, wrapper)?
            } else if wrapper.kind.name == ANNOUNCED.name {
                self.announced(&block, wrapper.number("FAN_IN"))
            } else {
                let own = numbers(wrapper.named_numbers())
                    + &self.include(&[&block], wrapper.kind.lemmas);
                own + &if wrapper.kind.has(Trait::KeepsTerms) {
                    self.copies(&block)
                } else {
                    String::new()
                }
            };
            text += &format!("if (1) begin : layer_{}\n{stages}{body}end\n", block.len());
            if wrapper.kind.has(Trait::KeepsTerms) {
                text += &format!(
                    "end\nif (1) begin : reset_late\nwire has_started = started_{lane} && (PROGRAMMABLE || !restarted), \
                     alive = has_started && !is_refused;\n"
                );
            }
            (block, outer) = (block + "inner.", inner);
        }

        let (dense, positions) = match plan.engine.kind.has(Trait::TakesRadix1) {
            true => (core.code.clone(), (0..core.code.digits()).collect()),
            false => core.code.dense(),
        };
        block.extend((dense.digits() < core.code.digits()).then_some("dense."));
        let (at, bits) = (format!("stage[{outer}]"), core.code.digit_bits());
        let squeezed = |wire: &str, offset: usize, bits: usize| {
            let digits = positions
                .iter()
                .rev()
                .map(|j| format!("{at}.{wire}[{}+:{bits}]", (offset + j) * bits));
            digits.collect::<Vec<_>>().join(", ")
        };
        let (parameters, found) = (numbers(plan.engine.named_numbers()), self.found.len());
        let head = format!(
            "{parameters}localparam AT = {outer};\n\
             wire alive = has_started && is_inside_known && (is_refused || ((PROGRAMMABLE || full[AT]) && sound[AT]));\n\
             wire [N*W-1:0] word = {{{}}}, memory = {{{}}};\nwire [N-1:0] changed = {{{}}};\n",
            squeezed("here", 0, bits),
            squeezed("here", core.code.digits(), bits),
            squeezed("changed", 0, 1),
        );
        let engine = self.engine(
            &block,
            &dense,
            (statement, "code.svh", core.options.programmable),
            &head,
            plan.engine.kind.lemmas,
        );
        (self.found.len() > found).then(|| text + &format!(
            "wire is_first = is_reset || {at}.here == (STAGED ? SECOND : first);\nif (1) begin : engine\n{engine}end\nend\n"
        ))
    }

    /// The wrapper at `block` has a replica for each digit that a step changes, and with only one, a reader.
    fn announced(&mut self, block: &str, fan_in: usize) -> String {
        let stride = if self.core.code.swaps() { 2 } else { 1 };
        let mut text = self.include(&[block], common("announced.svh"));
        for lowest in 0..stride {
            let head = numbers([("STRIDE", stride), ("LOWEST", lowest), ("FAN_IN", fan_in)]);
            let body =
                self.include(&[&format!("{block}replica[{lowest}].")], common("replica.svh"));
            text += &format!("if (1) begin : replica_{lowest}\n{head}{body}end\n");
        }
        if stride == 1 {
            text += &self.include(&[&format!("{block}reader[0].")], common("reader.svh"));
        }
        text
    }

    /// The wrapper at `block` has a copy of the table of terms for each term that a step reads.
    fn copies(&mut self, block: &str) -> String {
        let reads = if self.core.code.swaps() { 4 } else { 2 };
        let copy = |k| {
            let body = self.include(&[&format!("{block}terms.copy[{k}].")], common("copy.svh"));
            format!("if (1) begin : copy_{k}\n{}{body}end\n", numbers([("COPY", k)]))
        };
        (0..reads).map(copy).collect()
    }

    fn counter(&mut self, block: &str, lead: usize, counter: &Layer) -> Option<String> {
        let (code, statement) = ((COUNTING.code)(&counter.numbers)?, COUNTING.statement);
        self.files.insert(("counter.svh", statement));
        self.most_digits = self.most_digits.max(code.digits() + 1);
        let parameters = numbers(counter.named_numbers());
        // It also counts the clocks that the stream inside takes to fill.
        let filling = String::from_iter((0..lead).map(|s| format!(" + !full[INNER+{s}]")));
        let head = format!(
            "{parameters}wire alive = has_started && is_on[INNER];\n\
             wire [N*W:0] to_go = stage[INNER].here[SPOT-3:{}]{filling}, rank = {{1'b0, ~to_go[N*W-1:0]}};\n\
             wire [N*W-1:0] word, memory = 0;\nwire [N-1:0] changed = 0;\n\
             for (genvar j = 0; j < N; j++) assign word[j*W+:W] = rank[j*W+:W] ^ {{W{{rank[j*W+W]}}}};\n",
            3 * self.core.code.digits() * self.core.code.digit_bits()
        );
        Some(self.engine(
            &format!("{block}limit."),
            &code,
            (&Statement::of_the_word(statement), "counter.svh", false),
            &head,
            counter.kind.lemmas,
        ))
    }
}

/// The lemmas of the plans that the file's header states. Where it states none, each lane gets the plan
/// whose lemmas name the most of its registers, and of those the one that names the fewest others.
pub(super) fn lemmas(
    core: &Core,
    statement: &Statement,
    registers: &[Register],
    stated: &[(usize, String)],
) -> Option<Lemmas> {
    let registers = &registers.iter().map(|it| (in_rust(&it.path), it)).collect();
    let kinds = [core.code.kinds(), former::retired(&core.code)].concat();
    let finder = || Finder {
        core,
        statement,
        registers,
        found: BTreeMap::new(),
        missing: 0,
        files: BTreeSet::new(),
        most_digits: core.code.digits(),
    };
    let (mut found, mut files, mut by_lane) = (BTreeMap::new(), BTreeSet::new(), vec![]);
    let (mut is_enabled_early, waited) = (false, (latency_limit(core) + 1).ilog2() as usize + 1);
    for lane in 0..core.ranges.len() {
        let attempt = |plan: Plan| {
            let mut finder = finder();
            finder.lane(lane, &plan).map(|text| (finder, plan, text))
        };
        let own = stated.iter().rfind(|it| it.0 <= lane).and_then(|it| Plan::parse(&it.1, &kinds));
        let (finder, plan, text) = own.and_then(attempt).or_else(|| {
            let attempts = finder().unstated_plans(lane).into_iter().filter_map(attempt);
            attempts.min_by_key(|it| (std::cmp::Reverse(it.0.found.len()), it.0.missing))
        })?;
        is_enabled_early |= plan.is_enabled_early();
        found.extend(finder.found);
        found.extend([
            (format!("ports_{lane}.waited"), waited),
            (format!("ports_{lane}.restarted"), 1),
        ]);
        files.extend(finder.files);
        by_lane.push(text);
    }
    let declarations = found.into_iter().map(|(path, width)| reach(&path, width)).collect();
    Some(Lemmas { declarations, by_lane, files, is_enabled_early })
}
