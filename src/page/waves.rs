//! The ports of a core's own circuit, from a reset and through stalls.

use std::collections::BTreeSet;

use serde_json::json;

use super::request::Answer;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::circuit::stream::Circuit;
use crate::code::Digit;
use crate::interface::{Group, Role};
use crate::plot::{self, Column, Trace, Value};
use crate::sim::{beats::latency_limit, lockstep::clock, stimulus::Drive, terms::Write};

/// `ready` from the clock on which `valid` rises.
const READY: &[u8] = b"1111001101111101";
/// `down` is high from so many clocks after that.
const FORWARDS: usize = 11;
/// So many clocks from the reset are shown, however long `valid` takes.
const OPENING: usize = 3;

/// Writes a term for each digit of the words that will be shown.
fn write_terms(core: &Core, circuit: &mut Circuit) -> crate::error::Result<()> {
    let (code, face) = (&core.code, core.face());
    let ranks =
        core.ranges.iter().flat_map(|(first, _)| (0..READY.len()).map(move |steps| first + steps));
    let digits = ranks
        .filter_map(|rank| code.unrank(&rank).ok())
        .flat_map(|word| word.into_iter().enumerate());
    let place =
        |(j, value): (usize, Digit)| (if face.has(Role::TermPosition) { j } else { 0 }, value);
    for (position, value) in BTreeSet::from_iter(digits.map(place)) {
        let size = Vector::from_big(
            face.width(Role::Term),
            &((position + 1) * value.unsigned_abs() as usize).into(),
        );
        let terms = vec![Write { is_on: true, position, value, term: size }; core.ranges.len()];
        clock(core, circuit, &Drive { rst: true, terms, ..Drive::default() }, |_, _| Ok(()))?;
    }
    Ok(())
}

pub(super) fn waves(core: &Core) -> Answer {
    let (mut circuit, ports, mut notes) = (core.circuit(), core.ports(), vec![]);
    if core.options.total.is_some() {
        write_terms(core, &mut circuit)?;
        let term = if core.face().has(Role::TermPosition) {
            "digit j has j + 1 times its value, without a sign"
        } else {
            "each index has itself"
        };
        notes.push(format!("The terms were written before clock 0: {term}."));
    }
    let is_reset_early = core.reset().is_async() || core.options.total.is_some();
    let mut traces = Vec::from_iter(ports.iter().map(|port| Trace {
        name: port.name,
        bits: port.width,
        values: vec![],
    }));
    let (mut columns, mut offered) = (vec![], 0);
    for time in 0..latency_limit(core) + READY.len() {
        let is_valid = time > 0 && circuit.valid.val().any();
        offered += usize::from(offered > 0 || is_valid);
        let Some(&ready) = READY.get(offered.saturating_sub(1)) else { break };
        let is_ready = ready == b'1' || core.options.free_running;
        let ready = !Vector::zero(core.ranges.len()) & is_ready;
        let inputs = Drive { rst: time == 0, ready, down: offered > FORWARDS, ..Drive::default() };
        let record = |circuit: &Circuit, is_after_edge: bool| {
            if is_after_edge || time >= OPENING && offered == 0 {
                return Ok(());
            }
            let values = inputs.inputs(core).into_iter().chain(circuit.outputs());
            for ((trace, port), value) in traces.iter_mut().zip(&ports).skip(1).zip(values) {
                trace.values.push(match port.role.group() {
                    _ if !port.is_input && time == 0 && !is_reset_early => Value::Unknown,
                    Group::Payload if !is_valid && port.width > 1 => Value::Idle,
                    _ => Value::Known(value.fitted(port.width).to_string()),
                });
            }
            columns.push(Column { time, is_taken: is_valid && is_ready });
            Ok(())
        };
        clock(core, &mut circuit, &inputs, record)?;
    }
    let is_shown =
        |role: Role| role != Role::Clk && (role.group() != Group::Setting || role == Role::Down);
    let shown = ports.iter().zip(traces).filter(|(port, _)| is_shown(port.role)).map(|it| it.1);
    Ok(json!({ "pictures": [plot::waves(ports[0].name, &columns, &Vec::from_iter(shown), notes)] }))
}
