//! Each promise of `docs/proofs.md` has a twin that breaks it, and that is proved without the
//! promise's own property. So no property rests on another, and none is idle.

use std::time::Duration;

use rayon::prelude::*;

use super::properties::statement;
use super::prove::Proof;
use super::prover::Answer;
use crate::Core;
use crate::catalogue::samples::{in_turn, parsed};
use crate::sim::tests::twin;

/// A twin: the right core inside a module that tampers with its ports.
struct Twin {
    /// The names in `sim/` of the properties that it breaks.
    properties: &'static [&'static str],
    core: &'static str,
    /// The module's own registers.
    state: &'static str,
    /// What an output shows or an input is given, where that is not the core's `own_…` or the port.
    ports: &'static [(&'static str, &'static str)],
}

const PLAIN: &str = "reflected --radices 2,3";
const STEPS: &str = "reflected --radices 2,3 --delta --outer";
const LOADED: &str = "combinations --n 3 --k 2 --programmable";
const RESTARTED: &str = "reg restarted; always @(posedge clk) restarted <= rst;";

#[rustfmt::skip]
const TWINS: &[Twin] = &[
    Twin { properties: &["restart"], core: PLAIN, state: RESTARTED, ports: &[("valid", "own_valid || (restarted && !ready)")] },
    Twin { properties: &["prompt"], core: PLAIN, state: RESTARTED, ports: &[("rst", "rst || restarted")] },
    Twin {
        properties: &["latency"],
        core: STEPS,
        state: "reg begun; always @(posedge clk) begun <= !rst && (begun || ready);",
        ports: &[("rst", "rst || !begun")],
    },
    // A word that changes in a stall is wrong on one of its clocks.
    Twin { properties: &["hold", "word"], core: PLAIN, state: "", ports: &[("word", "own_word ^ !ready")] },
    Twin {
        properties: &["stays valid"],
        core: PLAIN,
        state: "reg pause; always @(posedge clk) pause <= !rst && valid && ready;",
        ports: &[("valid", "own_valid && !pause"), ("ready", "ready && !pause")],
    },
    Twin {
        properties: &["end"],
        core: PLAIN,
        state: "reg ended; always @(posedge clk) ended <= !rst && (ended || (valid && ready && last));",
        ports: &[("valid", "own_valid || ended")],
    },
    Twin { properties: &["word"], core: PLAIN, state: "", ports: &[("word", "own_word ^ own_last")] },
    Twin { properties: &["changed"], core: PLAIN, state: "", ports: &[("changed", "own_changed ^ own_last")] },
    Twin { properties: &["last"], core: "reflected --radices 2,3 --wrap", state: "", ports: &[("last", "1'b0")] },
    Twin { properties: &["delta"], core: STEPS, state: "", ports: &[("position", "own_position ^ own_last")] },
    Twin { properties: &["delta"], core: STEPS, state: "", ports: &[("previous", "own_previous ^ own_last")] },
    Twin { properties: &["delta"], core: STEPS, state: "", ports: &[("current", "own_current ^ own_last")] },
    Twin { properties: &["outer"], core: STEPS, state: "", ports: &[("outer_position", "1'b0")] },
    Twin { properties: &["outer"], core: STEPS, state: "", ports: &[("outer_current", "2'd0")] },
    Twin { properties: &["mask"], core: "combinations --n 3 --k 2 --mask", state: "", ports: &[("mask", "own_mask ^ own_last")] },
    Twin { properties: &["error"], core: LOADED, state: "", ports: &[("error", "own_error || own_valid")] },
    Twin { properties: &["refusal"], core: LOADED, state: "", ports: &[("error", "1'b0")] },
    Twin {
        properties: &["word", "changed", "last"],
        core: "reflected --radices 2,3 --wrap --reversible",
        state: "",
        ports: &[("down", "1'b0")],
    },
    Twin {
        properties: &["cleared"],
        core: "reflected --radices 2,3 --reset async",
        state: "",
        ports: &[("valid", "own_valid || rst")],
    },
    Twin {
        properties: &["error cleared"],
        core: "combinations --n 3 --k 2 --programmable --reset async",
        state: "",
        ports: &[("error", "own_error || rst")],
    },
];

impl Twin {
    fn verilog(&self, core: &Core) -> String {
        let (name, mut declared, mut hooks, mut body) = (&core.name, vec![], vec![], String::new());
        for port in core.ports() {
            let (own, high) = (&port.name, port.width - 1);
            let tampered = self.ports.iter().find(|it| it.0 == *own).map(|it| it.1.to_string());
            if port.is_input {
                declared.push(format!("input [{high}:0] {own}"));
                hooks.push(format!(".{own}({})", tampered.unwrap_or(own.to_string())));
            } else {
                declared.push(format!("output [{high}:0] {own}"));
                hooks.push(format!(".{own}(own_{own})"));
                let shown = tampered.unwrap_or(format!("own_{own}"));
                body = format!("wire [{high}:0] own_{own};\n{body}assign {own} = {shown};\n");
            }
        }
        let right = twin(core, &[(&format!("module {name} ("), "module right (")]);
        let (declared, state, hooks) = (declared.join(", "), self.state, hooks.join(", "));
        format!(
            "{right}module {name} ({declared});\n{state}\n{body}right inside_it ({hooks});\nendmodule\n"
        )
    }
}

/// That `verilog` fails, and passes once `properties` are switched off.
fn assert_caught_only_by(core: &Core, verilog: &str, properties: &[&str]) {
    let proof = Proof::open(core, verilog, Duration::from_secs(300)).unwrap().unwrap();
    let answer = || proof.reach(statement(core)).unwrap();
    assert!(matches!(answer(), Answer::FailsAt(_)), "{properties:?}");
    let mut switched = 0;
    for file in ["library.sv", "follow.svh", "loads.svh"] {
        let text = String::from_utf8(proof.prover.workspace.read(file).unwrap()).unwrap();
        let line = |line: &str| match properties.iter().any(|it| line.ends_with(&format!("[{it}]")))
        {
            true => {
                switched += 1;
                line.replace("assert (", "assert (1 || ").replace("|| rst);", ");") + "\n"
            }
            false => format!("{line}\n"),
        };
        proof.prover.workspace.write(file, String::from_iter(text.lines().map(line))).unwrap();
    }
    assert_eq!((switched, answer()), (properties.len(), Answer::Holds), "{properties:?}");
}

#[test]
#[ignore = "needs Yosys"]
fn each_promise_has_a_twin_that_only_its_own_property_catches() {
    in_turn(TWINS).into_par_iter().for_each(|twin| {
        let core = parsed(twin.core);
        assert_caught_only_by(&core, &twin.verilog(&core), twin.properties);
    });
}

#[test]
#[ignore = "needs Yosys"]
fn only_a_pulse_between_two_edges_catches_a_register_that_waits_for_the_clock() {
    let core = parsed("reflected --radices 2,3 --reset async");
    assert_caught_only_by(&core, &twin(&core, &[(" or posedge arst", "")]), &["pulse"]);
}

#[test]
fn every_property_has_a_twin() {
    let texts = [
        include_str!("../../sim/ports.sv"),
        include_str!("../../sim/follow.svh"),
        include_str!("../../sim/loads.svh"),
    ];
    let lines = texts.iter().flat_map(|text| text.lines());
    let names =
        Vec::from_iter(lines.filter_map(|line| line.split_once("// [")?.1.strip_suffix(']')));
    let has_twin = |name: &&str| TWINS.iter().any(|it| it.properties.contains(name));
    assert_eq!(Vec::from_iter(names.into_iter().filter(|it| !has_twin(it))), ["pulse"]);
}
