//! How much of a counter switches for each word. `docs/performance.md` has the method.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::measure::Design;
use super::netlist::{Cell, Module, Modules};
use super::tools::Workspace;
use crate::error::{Error, Result, fail};
use crate::target::Tool;

/// The words over which the figures are averaged, if the code has that many.
const WORDS: u64 = 1 << 16;
const FEWEST_WORDS: u64 = 16;
/// The clocks after a reset within which the word has to move.
const LONGEST_START: usize = 2000;
/// Fewer flip-flops than this on one enable are not worth a clock gate.
const FEWEST_GATED: usize = 4;
/// Yosys numbers its nets from 2, which leaves these for the constants.
const HIGH: usize = 1;

/// What each word costs, on average.
#[derive(Debug)]
pub(crate) struct Energy {
    /// The flip-flops and clock gates that get an edge.
    pub clocked: f64,
    /// The flip-flops that change.
    pub toggles: f64,
}

/// Its reset acts only when it is enabled.
struct FlipFlop {
    output: usize,
    input: usize,
    enable: usize,
    reset: usize,
    start: bool,
}

/// A netlist of NOT and AND gates and flip-flops, with the level of each net.
struct Machine {
    /// The output, the two inputs, and whether it inverts. Each comes after those that drive it.
    gates: Vec<(usize, [usize; 2], bool)>,
    flip_flops: Vec<FlipFlop>,
    levels: Vec<bool>,
}

impl Machine {
    fn new(module: &Module) -> Result<Self> {
        let (mut drivers, mut flip_flops) = (BTreeMap::new(), vec![]);
        for Cell { kind, connections, .. } in module.cells.values() {
            let pin = |name: &str| connections[name].net_or_level() as usize;
            match &**kind {
                "$_NOT_" => drop(drivers.insert(pin("Y"), ([pin("A"), HIGH], true))),
                "$_AND_" => drop(drivers.insert(pin("Y"), ([pin("A"), pin("B")], false))),
                "$_SDFFCE_PP0P_" | "$_SDFFCE_PP1P_" => {
                    let [output, input, enable, reset] = ["Q", "D", "E", "R"].map(pin);
                    flip_flops.push(FlipFlop {
                        output,
                        input,
                        enable,
                        reset,
                        start: kind.contains('1'),
                    });
                }
                "$scopeinfo" => {}
                _ => fail!("the energy of a cell of type {kind} cannot be counted"),
            }
        }
        let (mut gates, mut due) = (vec![], Vec::from_iter(drivers.keys().copied()));
        while let Some(net) = due.pop() {
            let Some(&(inputs, inverts)) = drivers.get(&net) else { continue };
            match inputs.into_iter().find(|input| drivers.contains_key(input)) {
                Some(earlier) => due.extend([net, earlier]),
                None => gates.extend(drivers.remove(&net).map(|_| (net, inputs, inverts))),
            }
        }
        let nets = module.wires.values().flat_map(|wire| wire.bits.nets()).max().unwrap_or(0);
        let levels = (0..=nets as usize).map(|net| net == HIGH).collect();
        Ok(Self { gates, flip_flops, levels })
    }

    fn settle(&mut self) {
        for &(output, [first, second], inverts) in &self.gates {
            self.levels[output] = (self.levels[first] & self.levels[second]) ^ inverts;
        }
    }

    /// One edge of the clock. Returns the flip-flops that it changes.
    fn tick(&mut self) -> usize {
        let level = |net: usize| self.levels[net];
        let next = |it: &FlipFlop| if level(it.reset) { it.start } else { level(it.input) };
        let changing =
            self.flip_flops.iter().filter(|it| level(it.enable) && next(it) != level(it.output));
        let outputs = Vec::from_iter(changing.map(|it| it.output));
        outputs.iter().for_each(|&net| self.levels[net] ^= true);
        self.settle();
        outputs.len()
    }
}

/// The flip-flops on one enable, and a bit for each clock on which that was high.
#[derive(Default)]
struct Group {
    size: usize,
    open: BigUint,
}

/// The edges that flip-flops and clock gates get in so many clocks.
fn edges(groups: &BTreeMap<usize, Group>, clocks: u64) -> u64 {
    let is_gated = |enable: usize| enable != HIGH && groups[&enable].size >= FEWEST_GATED;
    let gates = Vec::from_iter(groups.iter().filter(|it| is_gated(*it.0)).map(|it| &it.1.open));
    // A gate that never opened tells nothing of what it would let through.
    let feed = |open: &BigUint, is_gate: bool| {
        let passes = |gate: &&&BigUint| {
            gate.bits() > 0 && open & **gate == *open && !(is_gate && **gate == open)
        };
        gates.iter().filter(passes).map(|gate| gate.count_ones()).min().unwrap_or(clocks)
    };
    let cost = |(&enable, Group { size, open }): (&usize, &Group)| match is_gated(enable) {
        true => feed(open, true) + *size as u64 * open.count_ones(),
        false => *size as u64 * feed(open, false),
    };
    groups.iter().map(cost).sum()
}

/// Runs a design that has `rst`, `ready` and `word`, for as long as its word moves on every clock.
pub(crate) fn energy(design: &Design) -> Result<Energy> {
    let workspace = Workspace::new()?;
    let script = format!(
        "{}; hierarchy -top {}; rename -top counted; delete -output counted/changed; \
         setattr -mod -unset keep_hierarchy; synth -flatten -top counted; setundef -zero; \
         dfflegalize -cell $_SDFFCE_PP?P_ 01; aigmap; opt_merge; opt_clean; write_json counted.json",
        design.text.write(&workspace)?,
        design.top
    );
    workspace.run(Tool::YOSYS, &["-q", "-p", &script])?;
    let Modules { modules } = serde_json::from_slice(&workspace.read("counted.json")?)
        .map_err(|error| Error::Tool(format!("cannot read Yosys's netlist: {error}")))?;
    let (mut machine, ports) = (Machine::new(&modules["counted"])?, &modules["counted"].ports);
    let nets = |port: &str| ports[port].bits.nets().map(|net| net as usize);
    for is_reset in [true, false] {
        nets("rst").for_each(|net| machine.levels[net] = is_reset);
        nets("ready").for_each(|net| machine.levels[net] = true);
        machine.settle();
        if is_reset {
            machine.tick();
        }
    }
    let word_nets = Vec::from_iter(nets("word"));
    let word = |machine: &Machine| Vec::from_iter(word_nets.iter().map(|&net| machine.levels[net]));
    let mut groups = BTreeMap::<usize, Group>::new();
    machine.flip_flops.iter().for_each(|it| groups.entry(it.enable).or_default().size += 1);
    let (mut words, mut toggles, mut waited) = (0, 0, 0);
    while words < WORDS && waited < LONGEST_START {
        let open = Vec::from_iter(groups.keys().map(|&enable| machine.levels[enable]));
        let (before, changes) = (word(&machine), machine.tick());
        if word(&machine) != before {
            groups.values_mut().zip(open).for_each(|(group, open)| group.open.set_bit(words, open));
            (words, toggles) = (words + 1, toggles + changes);
        } else if words == 0 {
            waited += 1;
        } else {
            break;
        }
    }
    if words < FEWEST_WORDS {
        fail!("the word of {} moves on only {words} clocks in a row", design.top);
    }
    Ok(Energy {
        clocked: edges(&groups, words) as f64 / words as f64,
        toggles: toggles as f64 / words as f64,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::samples::{in_turn, parsed};

    fn of_text(body: &str) -> Result<Energy> {
        let text = format!(
            "module top (input clk, rst, ready, output reg [19:0] word);\n{body}\nendmodule"
        );
        energy(&Design { text: text.into(), top: "top".into(), ports: vec![] })
    }

    #[test]
    #[ignore = "needs Yosys"]
    fn counters_cost_what_arithmetic_says_and_one_that_stands_still_has_no_figure() {
        let near = |it: Energy, clocked: f64| {
            (it.clocked - clocked).abs() + (it.toggles - 2.0).abs() < 0.01
        };
        let plain = "always @(posedge clk) if (rst) word <= 0; else if (ready) word <= word + 1;";
        assert!(near(of_text(plain).unwrap(), 21.0));
        // The upper 16 bits get one edge in 16, and their gate every edge.
        let split = "always @(posedge clk) if (rst) word <= 0; else if (ready) begin
            word[3:0] <= word[3:0] + 1; if (&word[3:0]) word[19:4] <= word[19:4] + 1; end";
        assert!(near(of_text(split).unwrap(), 7.0));
        assert!(of_text(&plain.replace("(ready)", "(word < 9)")).is_err());
    }

    #[test]
    #[ignore = "needs Yosys"]
    fn the_energy_of_a_word_stays_within_the_manuals_bounds() {
        for (arguments, clocked, toggles) in in_turn([
            ("reflected --radix 2 --digits 16 --algorithm compact", 12.0, 3.5),
            ("reflected --radix 2 --digits 128 --algorithm compact --wrap", 12.0, 3.5),
            (
                "reflected --radix 10 --digits 64 --algorithm compact --wrap --encoding gray",
                24.0,
                5.0,
            ),
            ("modular --radix 3 --digits 128 --algorithm compact", 24.0, 5.0),
            ("max-right --radix 16 --digits 32 --algorithm compact", 24.0, 5.0),
            ("reflected --radix 2 --digits 128", f64::MAX, 8.0),
            ("reflected --radix 5 --digits 64", f64::MAX, 8.0),
        ]) {
            let counted = energy(&(&parsed(arguments)).into()).unwrap();
            assert!(
                counted.clocked <= clocked && counted.toggles <= toggles,
                "{arguments}: {counted:?}"
            );
        }
    }
}
