//! One run of the Verilog in Yosys's simulator: a reset, and then no stall.
//!
//! It shows the states that the registers pass through, whatever they are called. And unlike the
//! proof it knows X, so it shows a power-up value that cancels out in gates but not in a simulator.

use std::collections::HashMap;

use super::properties::{driven, longest_list};
use super::subset::Register;
use super::wires::gather;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::small;
use crate::error::{Error, Result, refuse};
use crate::interface::Role;
use crate::sim::beats::latency_limit;
use crate::sim::checker::Checker;
use crate::sim::stimulus::Drive;
use crate::sim::wiring::{Wiring, split};

/// The words to follow in a core that is too long to list.
const SAMPLED_WORDS: u64 = 64;

/// A value after one clock. Its bits that are X count as 0.
#[derive(Clone, Default)]
pub(super) struct Sample {
    pub value: Vector,
    pub unknown: Vector,
}

pub(super) struct Trace {
    /// For each clock from the reset on: all registers, the first lowest, and the outputs.
    pub clocks: Vec<[Sample; 2]>,
}

impl Trace {
    /// The top module, and the Yosys commands that run it once it is flat.
    pub fn set_up(core: &Core, registers: &[Register]) -> (String, String) {
        let longest = (0..core.ranges.len()).map(|lane| core.words(lane)).max().unwrap_or_default();
        let words =
            if longest <= longest_list(core).into() { small(&longest) } else { SAMPLED_WORDS };
        let count = "  reg [31:0] clocks = 0;\n  always @(posedge clk) clocks <= clocks + 1;\n";
        let commands = format!(
            "rename -hide w:core.*; sim -clock clk -n {} -vcd trace.vcd",
            words + latency_limit(core) as u64 + 8
        );
        (driven(core, &(gather("state", registers.iter()) + count)), commands)
    }

    pub fn read(vcd: &[u8]) -> Result<Self> {
        let unreadable = |error| Error::Tool(format!("cannot read Yosys's waveforms: {error}"));
        let mut parser = vcd::Parser::new(vcd);
        let header = parser.parse_header().map_err(unreadable)?;
        let code = |name| header.find_var(&["loopless__proof", name]).map(|var| var.code);
        let [counter, state, outputs] = ["clocks", "state", "outputs"].map(code);
        let (mut now, mut clocks) = (HashMap::<_, Sample>::new(), vec![]);
        for command in parser {
            match command.map_err(unreadable)? {
                vcd::Command::ChangeVector(code, bits) => {
                    let those = |kinds: &[_]| {
                        Vector::from_bits(bits.iter().rev().map(|bit| kinds.contains(bit)))
                    };
                    let (value, unknown) =
                        (those(&[vcd::Value::V1]), those(&[vcd::Value::X, vcd::Value::Z]));
                    now.insert(Some(code), Sample { value, unknown });
                }
                vcd::Command::Timestamp(_)
                    if now
                        .get(&counter)
                        .is_some_and(|count| count.value.index() > clocks.len()) =>
                {
                    clocks.push(
                        [state, outputs].map(|code| now.get(&code).cloned().unwrap_or_default()),
                    );
                }
                _ => {}
            }
        }
        Ok(Self { clocks })
    }

    /// For a core that is proved: that this run, too, gives the right words, and no X.
    pub fn check(&self, core: &Core, registers: &[Register]) -> Result<()> {
        let (mut checker, widths) = (Checker::new(core), Wiring::new(core).outputs);
        let mut drive =
            Drive { rst: true, ready: !Vector::zero(core.ranges.len()), ..Drive::default() };
        checker.check(&drive, &split(&Vector::zero(0), &widths))?;
        drive.rst = false;
        let is_right = |[_, outputs]: &[Sample; 2]| {
            let [seen, unknown] = [&outputs.value, &outputs.unknown].map(|all| split(all, &widths));
            // No term is written in this run.
            let mut ports = core.roles().filter(|role| !role.is_input()).zip(&unknown);
            let has_unknown = ports.any(|(role, bits)| role != Role::Total && bits.any());
            let is_known = !unknown[0].any() && (!seen[0].all() || !has_unknown);
            is_known && checker.check(&drive, &seen).is_ok()
        };
        if self.clocks.iter().all(is_right) && checker.tested.words > 0 {
            return Ok(());
        }
        let widths: Vec<usize> = registers.iter().map(|register| register.width).collect();
        let unknown =
            self.clocks.iter().take(2).next_back().map(|[state, _]| split(&state.unknown, &widths));
        match unknown
            .and_then(|unknown| unknown.iter().position(Vector::any))
            .map(|at| &registers[at])
        {
            Some(Register { path, line, .. }) => refuse!(
                "line {line}: reset leaves {path} as X, and in a simulator an X reaches the outputs, though it cancels out in gates: reset the register"
            ),
            None => {
                Err(Error::Tool("Yosys's simulator and its prover disagree on this core".into()))
            }
        }
    }
}
