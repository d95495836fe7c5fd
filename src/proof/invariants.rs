//! Invariants for a short core, from one run of its own Verilog.
//! They are asserted with the properties, so a wrong one can only fail a proof.

use super::subset::Register;
use super::trace::Trace;
use super::wires::{gather, reach};
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::circuit::stream::Enable;
use crate::code::small;
use crate::hdl::literal;
use crate::sim::beats::latency_limit;
use crate::sim::wiring::{join, split};

/// The lane that a register belongs to: the last number in the first part of its path that has one.
fn lane_of(core: &Core, register: &Register) -> Option<usize> {
    let mut numbers =
        register.path.split('.').flat_map(|part| part.rsplit(|c: char| !c.is_ascii_digit()));
    if core.ranges.len() > 1 { numbers.find_map(|number| number.parse().ok()) } else { Some(0) }
}

/// That each lane is in one of the states which it passes through after a reset.
/// In this program's cores a stall changes no register, so one run without stalls shows them all.
/// A free-running or self-stopping engine goes on after the last word, so only the handshake is known then.
pub(super) fn recorded(core: &Core, registers: &[Register], trace: &Trace) -> String {
    let widths: Vec<usize> = registers.iter().map(|register| register.width).collect();
    let mut text = String::new();
    for lane in 0..core.ranges.len() {
        let own: Vec<usize> =
            (0..registers.len()).filter(|&i| lane_of(core, &registers[i]) == Some(lane)).collect();
        let own_widths: Vec<usize> = own.iter().map(|&i| widths[i]).chain([1]).collect();
        let (rows, waited) = (small(&core.words(lane)), format!("ports_{lane}.waited"));
        text += &reach(&waited, (latency_limit(core) + 1).ilog2() as usize + 1);
        text += &gather(&format!("state_{lane}"), own.iter().map(|&i| &registers[i]));

        let stops =
            matches!(core.stream_plan(&core.brief(lane)).enable, Enable::Stopping | Enable::Early);
        let runs_on = core.options.free_running || core.device.tuning.enables_early || stops;
        let is_held = |path: &str| {
            !runs_on
                || matches!(path.rsplit('.').next(), Some("waiting" | "offering"))
                || stops && path.ends_with(".ended")
        };
        let mask = |is_known: &dyn Fn(&str) -> bool| {
            let known =
                own.iter().map(|&i| !Vector::zero(widths[i]) & is_known(&registers[i].path));
            join(known.chain([false.into()]).collect(), &own_widths)
        };
        // What is behind an output stage is reset only while the core waits.
        let is_inside = |path: &str| path.split('.').any(|part| part == "engine");
        let is_stop = |path: &str| !is_inside(path) && path.rsplit('.').next() == Some("stopped");
        let is_staged = own.iter().any(|&i| is_stop(&registers[i].path));
        let [before, during, after] = [
            mask(&|path| !is_staged || !is_inside(path)),
            mask(&|_| true),
            mask(&|path| is_held(path) || is_stop(path)),
        ];

        // A second lap differs from the first only in what the output stages remember of it.
        let (mut taken, mut states) = (0, vec![]);
        for [state, outputs] in &trace.clocks {
            // A register without a reset is X until it has taken a value.
            let [state, unknown] = [&state.value, &state.unknown].map(|all| {
                let values = split(all, &widths);
                join(
                    own.iter().map(|&i| values[i].clone()).chain([false.into()]).collect(),
                    &own_widths,
                )
            });
            let valid = outputs.value.get_bit(lane);
            let progress = match (valid, taken) {
                (true, _) => format!("!finished_{lane}"),
                (false, 0) => {
                    format!("!finished_{lane} && !offered_{lane} && \\{waited} == {}", states.len())
                }
                (false, _) => format!("finished_{lane} && offered_{lane}"),
            };
            let known = if valid {
                &during
            } else if taken == 0 {
                &before
            } else {
                &after
            };
            let known = &(known.clone() & !unknown);
            let state = format!(
                "(state_{lane} & {}) == {}",
                literal(known),
                literal(&(state & known.clone()))
            );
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
