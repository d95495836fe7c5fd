//! Invariants about a core's registers, which make its properties inductive.
//! They are asserted with the properties, so a wrong one can only fail a proof.

use super::properties::tops;
use crate::circuit::parts::Vector;
use crate::circuit::{Core, scouted_digits};
use crate::code::small;
use crate::error::Result;
use crate::sim::checker::latency_limit;
use crate::sim::lockstep::clock;
use crate::sim::stimulus::Drive;
use crate::sim::wiring::join;
use crate::verilog::{Scope, literal};

/// Declares a wire that Yosys's `flatten` joins to the inner signal of the same name.
fn reach(path: &str, width: usize) -> String {
    format!("  (* hierconn *) wire [{}:0] \\{path} ;\n", width - 1)
}

/// That each lane is in one of the states which its circuit passes through after a reset.
/// A stall changes no register, so one run without stalls shows them all.
pub(super) fn recorded(core: &Core) -> Result<String> {
    let mut text = String::new();
    for (lane, (rank, count)) in core.ranges.iter().enumerate() {
        let single = Core::new(
            &core.code,
            &crate::Options {
                lanes: None,
                skip: rank.clone(),
                count: count.clone(),
                ..core.options.clone()
            },
        )?;
        let (mut circuit, rows) = (single.circuit(), small(&single.words(0)));
        let path =
            if core.options.lanes.is_some() { format!("core.lane_{lane}") } else { "core".into() };
        let registers = Scope::of(&circuit).registers(&path);
        let widths: Vec<usize> = registers.iter().map(|register| register.value.width()).collect();
        let waited = format!("ports_{lane}.waited");
        text += &reach(&waited, (latency_limit(core) + 1).ilog2() as usize + 1);
        text.extend(
            registers.iter().zip(&widths).map(|(register, &width)| reach(&register.path, width)),
        );
        let names: Vec<String> =
            registers.iter().rev().map(|register| format!("\\{} ", register.path)).collect();
        text += &format!(
            "  wire [{}:0] state_{lane} = {{{}}};\n",
            widths.iter().sum::<usize>() - 1,
            names.join(", ")
        );

        // A second lap differs from the first only in what the output stages remember of it.
        let (mut taken, mut states) = (0, vec![]);
        while taken <= if core.options.wrap { rows + 4 } else { rows } {
            let inputs = Drive { rst: states.is_empty(), ready: Vector::from(true), load: None };
            clock(&single, &mut circuit, &inputs, |_, _| Ok(()))?;
            let state = join(
                Scope::of(&circuit)
                    .registers("")
                    .into_iter()
                    .map(|register| register.value)
                    .collect(),
                &widths,
            );
            let progress = match (circuit.valid.val().any(), taken) {
                (true, _) => format!("!finished_{lane}"),
                (false, 0) => {
                    format!("!finished_{lane} && !offered_{lane} && \\{waited} == {}", states.len())
                }
                (false, _) => format!("finished_{lane} && offered_{lane}"),
            };
            states.push(format!(
                "(row_{lane} == {} && state_{lane} == {} && {progress})",
                taken % rows,
                literal(&state)
            ));
            taken += u64::from(circuit.valid.val().any() || taken > 0);
        }
        text += &format!(
            "  always @* if (started_{lane}) assert (|{{\n    {}\n  }});\n",
            states.join(",\n    ")
        );
    }
    Ok(text)
}

/// Each register of a pipelined reflected core as a function of its word: see `sim/pipelined.sv`.
pub(super) fn pipelined(core: &Core) -> String {
    let (moving, bits) = (core.code.moving_digits(), core.code.digit_bits());
    let radices: Vec<u32> =
        moving.iter().map(|&j| *core.code.ranges()[j].end() as u32 + 1).collect();
    let (n, k) = (moving.len(), scouted_digits(&radices));
    let engine = if n == core.code.digits() { "core.engine" } else { "core.engine.dense" };
    let mut text = String::new();
    let mut inner = |path: String, width: usize, padded: usize| {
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
        list((0..n).map(|j| inner(format!("{engine}.digit_{j}.down"), 1, 1)).collect()),
        inner(format!("{engine}.moving"), n + 1, 0),
        list(vec![if k < n {
            inner(format!("{engine}.settled"), n - k, n)
        } else {
            format!("{n}'d0")
        }]),
        list(
            (0..k)
                .map(|j| {
                    inner(format!("{engine}.scout_{j}.tally.left"), tally_bits(radices[j]), 32)
                })
                .collect(),
        ),
        list((0..k).map(|j| inner(format!("{engine}.scout_{j}.carried"), k - j, 32)).collect()),
    ];
    let [waiting, waited, restarted] = [
        ("core.waiting", 1),
        ("ports_0.waited", (latency_limit(core) + 1).ilog2() as usize + 1),
        ("ports_0.restarted", 1),
    ]
    .map(|(path, width)| inner(path.into(), width, 0));
    text + &format!(
        "  loopless__pipelined #({n}, {bits}, {k}, {}) engine (started_0, {});\n  always @* if (started_0) begin\n    \
         assert ({waiting} == {restarted} && valid_0 == (!{restarted} && !finished_0) && {waited} <= 1);\n    \
         if ({restarted}) assert (!offered_0 && !finished_0 && {waited} == 0);\n    \
         if (finished_0) assert (offered_0);\n    \
         if (!finished_0) assert (word == expected_word && changed == expected_changed);\n  end\n",
        tops(core, moving.iter().copied()),
        ports.join(", ")
    )
}
