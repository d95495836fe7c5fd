//! A self-checking bench for a user's own simulator.

use super::checker::Checker;
use super::lockstep::clock;
use super::stimulus::{Trial, drive};
use super::wiring::{Wiring, join, vhdl_instance};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::error::Result;
use crate::hdl::{Language, literal, vhdl_literal};
use crate::interface::Group;

const TRIAL: Trial = Trial { seed: 1, words: 500 };

/// Records a run of the circuit that the checker accepts, so its outputs are the model's.
pub(crate) fn testbench(core: &Core, language: Language) -> Result<String> {
    let (wiring, lanes) = (Wiring::new(core), core.ranges.len());
    let (mut circuit, mut checker, mut rows) = (core.circuit(), Checker::new(core), vec![]);
    let roles = Vec::from_iter(core.roles().filter(|role| !role.is_input()));
    drive(core, TRIAL, |inputs| {
        clock(core, &mut circuit, &inputs, |circuit, high| {
            if high {
                return Ok(());
            }
            let seen = circuit.outputs();
            // `valid` and `error` always count, and a lane's other outputs while it is valid.
            let checked = |(port, value): (usize, &Vector)| {
                let always = roles[port].group() != Group::Payload;
                let bit = |i| {
                    checker.has_been_reset()
                        && (always || seen[0].get_bit(i * lanes / value.width()))
                };
                Vector::from_bits((0..value.width()).map(bit))
            };
            let checked = join(seen.iter().enumerate().map(checked).collect(), &wiring.outputs);
            checker.check(&inputs, &seen)?;
            let row = [inputs.row(core, &wiring.inputs), join(seen, &wiring.outputs), checked];
            rows.push(match language {
                Language::Verilog => format!(
                    "    rows[{}] = {{{}}};",
                    rows.len(),
                    row.map(|part| literal(&part)).join(", ")
                ),
                Language::Vhdl => {
                    format!(
                        "    row'({})",
                        vhdl_literal(&Vector::join(row.into_iter().rev().collect()))
                    )
                }
            });
            Ok(())
        })
    })?;
    Ok(language
        .pick(include_str!("../../sim/testbench.v"), include_str!("../../sim/testbench.vhd"))
        .replace("@TOP@", &format!("{}_tb", core.name.trim_end_matches('_')))
        .replace("@NAME@", &core.name)
        .replace("@IN@", &wiring.inputs.iter().sum::<usize>().to_string())
        .replace("@OUT@", &wiring.outputs.iter().sum::<usize>().to_string())
        .replace("@CLOCKS@", &rows.len().to_string())
        .replace("@INSTANCE@", &language.pick(wiring.instance.clone(), vhdl_instance(core, false)))
        .replace("@ROWS@", &rows.join(language.pick("\n", ",\n"))))
}
