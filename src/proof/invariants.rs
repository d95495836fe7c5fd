//! Invariants about a core's registers, which make its properties inductive.
//! They are asserted with the properties, so a wrong one can only fail a proof.

use super::properties::tops;
use super::rehearsal::{Rehearsal, gather, reach};
use super::subset::Register;
use crate::catalogue::{Core, Lemma};
use crate::circuit::cells::Vector;
use crate::circuit::engines::pipelined::scouted_digits;
use crate::code::small;
use crate::sim::checker::latency_limit;
use crate::sim::wiring::{join, split};
use crate::verilog::literal;

/// The lane that a register belongs to: the last number in the first part of its path that has one.
fn lane_of(core: &Core, register: &Register) -> Option<usize> {
    let mut numbers =
        register.path.split('.').flat_map(|part| part.rsplit(|c: char| !c.is_ascii_digit()));
    if core.ranges.len() > 1 { numbers.find_map(|number| number.parse().ok()) } else { Some(0) }
}

/// That each lane is in one of the states which it passes through after a reset.
/// In this program's cores a stall changes no register, so one run without stalls shows them all.
/// A free-running or eager engine goes on after the last word, so only the handshake is known then.
pub(super) fn recorded(core: &Core, registers: &[Register], rehearsal: &Rehearsal) -> String {
    let widths: Vec<usize> = registers.iter().map(|register| register.width).collect();
    let mut text = String::new();
    for lane in 0..core.ranges.len() {
        let own: Vec<usize> =
            (0..registers.len()).filter(|&i| lane_of(core, &registers[i]) == Some(lane)).collect();
        let own_widths: Vec<usize> = own.iter().map(|&i| widths[i]).chain([1]).collect();
        let (rows, waited) = (small(&core.words(lane)), format!("ports_{lane}.waited"));
        text += &reach(&waited, (latency_limit(core) + 1).ilog2() as usize + 1);
        text += &gather(&format!("state_{lane}"), own.iter().map(|&i| &registers[i]));

        let is_held = |path: &str| {
            !(core.options.free_running || core.device.tuning.is_eager)
                || matches!(path.rsplit('.').next(), Some("waiting" | "offering"))
        };
        let held = own.iter().map(|&i| !Vector::zero(widths[i]) & is_held(&registers[i].path));
        let held = join(held.chain([false.into()]).collect(), &own_widths);

        // A second lap differs from the first only in what the output stages remember of it.
        let (mut taken, mut states) = (0, vec![]);
        for [state, outputs] in &rehearsal.clocks {
            let (values, valid) = (split(&state.value, &widths), outputs.value.get_bit(lane));
            let state = join(
                own.iter().map(|&i| values[i].clone()).chain([false.into()]).collect(),
                &own_widths,
            );
            let progress = match (valid, taken) {
                (true, _) => format!("!finished_{lane}"),
                (false, 0) => {
                    format!("!finished_{lane} && !offered_{lane} && \\{waited} == {}", states.len())
                }
                (false, _) => format!("finished_{lane} && offered_{lane}"),
            };
            let state = match !valid && taken > 0 {
                true => format!(
                    "(state_{lane} & {}) == {}",
                    literal(&held),
                    literal(&(state & held.clone()))
                ),
                false => format!("state_{lane} == {}", literal(&state)),
            };
            states.push(format!("(row_{lane} == {} && {state} && {progress})", taken % rows));
            taken += u64::from(valid || taken > 0);
            if taken > rows + if core.options.wrap { 4 } else { 0 } {
                break;
            }
        }
        text += &format!(
            "  always @* if (started_{lane}) assert (|{{\n    {}\n  }});\n",
            states.join(",\n    ")
        );
    }
    text
}

/// The invariants of whichever algorithm of this code has these registers, and a lemma.
pub(super) fn by_lemma(core: &Core, registers: &[Register]) -> Option<String> {
    core.code.descriptor().algorithms.iter().find_map(|algorithm| match algorithm.lemma? {
        Lemma::Scouts => scouts(&Core { algorithm, ..core.clone() }, registers),
    })
}

/// Each register of a pipelined reflected core as a function of its word: see `sim/pipelined.sv`.
/// `None` if these are not that core's registers.
fn scouts(core: &Core, registers: &[Register]) -> Option<String> {
    let (moving, bits) = (core.code.moving_digits(), core.code.digit_bits());
    let radices: Vec<u32> =
        moving.iter().map(|&j| *core.code.ranges()[j].end() as u32 + 1).collect();
    let (n, k) = (moving.len(), scouted_digits(&radices));
    if n == 0 {
        return None;
    }
    let engine = if n == core.code.digits() { "engine" } else { "engine.dense" };
    let (mut text, mut is_whole) = (String::new(), true);
    let netlist = core.netlist();
    let mut inner = |path: String, width: usize, padded: usize| {
        let now =
            netlist.register(&format!("{}{path}", if core.options.axis { "core." } else { "" }));
        let then = path.replace('[', "_").replace(']', "");
        let then = if then == core.name { then + "_inner" } else { then };
        let found = registers.iter().find(|it| Some(&it.path) == now.as_ref() || it.path == then);
        let (path, width) = match found {
            _ if path.starts_with("ports_") => (path, width),
            Some(found) if found.width == width || padded >= found.width => {
                (format!("core.{}", found.path), found.width)
            }
            _ => {
                is_whole = false;
                (path, width)
            }
        };
        text += &reach(&path, width);
        if padded > width {
            format!("{}'d0, \\{path} ", padded - width)
        } else {
            format!("\\{path} ")
        }
    };
    let list = |parts: Vec<String>| {
        format!("{{{}}}", parts.into_iter().rev().collect::<Vec<_>>().join(", "))
    };
    let tally_bits = |radix: u32| (radix - 1).next_power_of_two().ilog2() as usize + 1;
    let ports = [
        list(moving.iter().map(|j| format!("word[{}+:{bits}]", j * bits)).collect()),
        list((0..n).map(|j| inner(format!("{engine}.digit[{j}].down"), 1, 1)).collect()),
        inner(format!("{engine}.moving"), n + 1, 0),
        list(vec![if k < n {
            inner(format!("{engine}.settled"), n - k, n)
        } else {
            format!("{n}'d0")
        }]),
        list(
            (0..k)
                .map(|j| {
                    inner(format!("{engine}.scout[{j}].tally.left"), tally_bits(radices[j]), 32)
                })
                .collect(),
        ),
        list((0..k).map(|j| inner(format!("{engine}.scout[{j}].carried"), k - j, 32)).collect()),
    ];
    let [waiting, waited, restarted] = [
        ("waiting", 1),
        ("ports_0.waited", (latency_limit(core) + 1).ilog2() as usize + 1),
        ("ports_0.restarted", 1),
    ]
    .map(|(path, width)| inner(path.into(), width, 0));
    // A free-running engine has a lead-in before its first word, and others too may go on after their last.
    let running = if core.options.free_running { " && valid_0" } else { " && !finished_0" };
    let text = text
        + &format!(
            "  loopless__pipelined #({n}, {bits}, {k}, {}) engine (started_0{running}, {});\n  always @* if (started_0) begin\n    \
         assert ({waiting} == {restarted} && valid_0 == (!{restarted} && !finished_0) && {waited} <= 1);\n    \
         if ({restarted}) assert (!offered_0 && !finished_0 && {waited} == 0);\n    \
         if (finished_0) assert (offered_0);\n    \
         if (!finished_0) assert (word == expected_word && changed == expected_changed);\n  end\n",
            tops(core, moving.iter().copied()),
            ports.join(", ")
        );
    is_whole.then_some(text)
}
