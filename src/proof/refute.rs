//! Looking for a wrong word in a file whose induction has failed: from reset, and from just before long carries.
//!
//! No run from reset could reach such a carry. So the file's registers are set to what those of a fresh core
//! hold at that rank, if the two have the same registers, and the same values in them at their first word.

use std::collections::BTreeMap;
use std::time::Instant;

use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::former::names::in_rust;
use super::gates::Gates;
use super::subset::Register;
use crate::catalogue::{Core, Port};
use crate::circuit::cells::{Outlined, Vector};
use crate::circuit::stream::Circuit;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::sim::checker::Checker;
use crate::sim::lockstep::clock;
use crate::sim::stimulus::{Drive, Trial, drive};

const RUNS_FROM_RESET: u64 = 4;
const WORDS_FROM_RESET: u64 = 5000;
/// The most digits into which a carry is tried, and the carries for each.
const CARRIED_DIGITS: usize = 32;
const CARRIES_PER_DIGIT: usize = 3;

/// A run in which the file breaks a rule.
pub(super) struct Refutation {
    pub clock: usize,
    /// What was wrong, and where the run started.
    pub fault: String,
    pub vcd: Vec<u8>,
}

pub(super) struct Refuter<'a> {
    pub core: &'a Core,
    pub gates: Gates,
    pub registers: &'a [Register],
    pub deadline: Option<Instant>,
}

/// The registers of `circuit`, by their paths in Rust. Those of one `Vec` lie side by side, as in the Verilog.
fn state(circuit: &Circuit) -> BTreeMap<String, Vector> {
    let mut parts = BTreeMap::<String, Vec<Vector>>::new();
    circuit.block().registers(&mut vec![], &mut |path, value, _| {
        let path = in_rust(&path.join("."));
        let whole =
            path.strip_suffix(']').and_then(|it| it.rsplit_once('[')).map_or(&*path, |it| it.0);
        parts.entry(whole.into()).or_default().push(value.clone());
    });
    parts.into_iter().map(|(path, values)| (path, Vector::join(values))).collect()
}

/// A rank after `from` at which a digit from `lowest` up has just changed, unless none does.
fn carry_into(code: &Code, lowest: usize, from: &BigUint, end: &BigUint) -> Option<BigUint> {
    let slow = |rank: &BigUint| code.order().unrank(rank).split_off(lowest);
    let (own, mut before, mut after) = (slow(from), from.clone(), end - 1u8);
    (slow(&after) != own).then(|| {
        while &after - &before > 1u8.into() {
            let middle = (&before + &after) >> 1;
            if slow(&middle) == own { before = middle } else { after = middle }
        }
        after
    })
}

impl Refuter<'_> {
    pub fn refute(&self) -> Result<Option<Refutation>> {
        for seed in (0..RUNS_FROM_RESET).take_while(|_| self.has_time()) {
            if let Some(found) =
                self.run(self.core, Trial { seed, words: WORDS_FROM_RESET }, false)?
            {
                return Ok(Some(found));
            }
        }
        let Some(form) = self.form()? else { return Ok(None) };
        let (first, digits) = (&form.ranges[0].0, form.code.digits());
        let (end, approach) = (first + form.words(0), 4 * digits as u64 + 64);
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let lowest = (1..digits).step_by(digits.div_ceil(CARRIED_DIGITS));
        let carries =
            (0..CARRIES_PER_DIGIT).flat_map(|round| lowest.clone().map(move |j| (round, j)));
        let carries = carries.filter_map(|(round, lowest)| {
            let bytes = Vec::from_iter((0..end.bits() / 8 + 8).map(|_| random.random::<u8>()));
            let offset = BigUint::from_bytes_le(&bytes) % form.words(0) * round.min(1);
            carry_into(&form.code, lowest, &(first + offset), &end)
        });
        for (seed, carry) in (0..).zip(carries.chain([end.clone()])).take_while(|_| self.has_time())
        {
            let rank = &carry - (&carry - first).min(approach.into());
            let count = form.ranges[0].1.as_ref().map(|_| &end - &rank);
            let started = Core { ranges: vec![(rank, count)], ..form.clone() };
            if let Some(found) = self.run(&started, Trial { seed, words: 2 * approach }, true)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn has_time(&self) -> bool {
        self.deadline.is_none_or(|deadline| Instant::now() < deadline)
    }

    /// The value for each of the file's registers, if `circuit` has them all.
    fn values(&self, circuit: &Circuit) -> Option<Vec<Vector>> {
        let state = state(circuit);
        let value = |it: &Register| {
            state.get(&in_rust(&it.path)).filter(|own| own.width() == it.width).cloned()
        };
        self.registers.iter().map(value).collect()
    }

    fn apply(&self, gates: &mut Gates, ports: &[Port], inputs: &Drive) {
        ports[1..]
            .iter()
            .zip(inputs.inputs(self.core))
            .for_each(|(port, value)| gates.set(port.name, &value));
        gates.settle();
    }

    /// One algorithm's registers can be a part of another's, in which they mean something else.
    fn has_all_registers_of(&self, form: &Core) -> bool {
        let own = Vec::from_iter(self.registers.iter().filter_map(|it| it.path.rsplit('.').next()));
        form.register_names().iter().all(|name| own.contains(&name.as_str()))
    }

    /// The core whose registers are the file's, if it can be started at any rank.
    fn form(&self) -> Result<Option<Core>> {
        let options = &self.core.options;
        if options.programmable || options.reversible || options.lanes.is_some() {
            return Ok(None);
        }
        for form in self.core.by_each_algorithm() {
            let (mut circuit, mut gates, ports) =
                (form.circuit(), self.gates.clone(), form.ports());
            let mut inputs = Drive { rst: true, ..Drive::default() };
            while inputs.rst || !circuit.valid.val().any() {
                clock(&form, &mut circuit, &inputs, |_, _| Ok(()))?;
                self.apply(&mut gates, &ports, &inputs);
                gates.tick();
                inputs.rst = false;
            }
            self.apply(&mut gates, &ports, &inputs);
            let is_same = |(register, value): (&Register, &Vector)| {
                let own = gates.get(&register.path);
                own.width() == 0 || own == *value
            };
            let values = self.values(&circuit);
            let is_alike = values.is_some_and(|all| self.registers.iter().zip(&all).all(is_same));
            if is_alike && self.has_all_registers_of(&form) {
                return Ok(Some(form));
            }
        }
        Ok(None)
    }

    /// Checks the file as `core`. If it `is_placed`, it takes that core's registers, and runs until a reset or its last word.
    fn run(&self, core: &Core, trial: Trial, is_placed: bool) -> Result<Option<Refutation>> {
        let (mut gates, mut checker, ports) =
            (self.gates.clone(), Checker::new(core), core.ports());
        let (mut circuit, mut rows) =
            (is_placed.then(|| core.circuit()), Vec::<Vec<Vector>>::new());
        let mut pulses = vec![];
        // The error is `None` where the run just ends.
        let ended: std::result::Result<(), Option<Error>> = drive(core, trial, |inputs| {
            if let Some(fresh) = &mut circuit {
                checker
                    .check(&inputs, &fresh.outputs())
                    .and(clock(core, fresh, &inputs, |_, _| Ok(())))
                    .map_err(|_| None)?;
                if fresh.valid.val().any() {
                    let values = self.values(fresh).ok_or(None)?;
                    self.registers
                        .iter()
                        .zip(values)
                        .for_each(|(it, value)| gates.set(&it.path, &value));
                    circuit = None;
                }
                return Ok(());
            }
            if is_placed && (inputs.rst || (checker.tested.reached_last && core.options.wrap)) {
                return Err(None);
            }
            self.apply(&mut gates, &ports, &inputs);
            rows.push(Vec::from_iter(ports.iter().map(|port| gates.get(port.name))));
            let inputs_end = ports.iter().filter(|port| port.is_input).count();
            checker.check(&inputs, &rows[rows.len() - 1][inputs_end..]).map_err(Some)?;
            if inputs.is_pulse {
                pulses.push(rows.len() - 1);
            } else {
                gates.tick();
            }
            Ok(())
        });
        let Err(Some(error)) = ended else { return Ok(None) };
        let error = error.to_string();
        let fault = error.split_once(": ").map_or(&*error, |(_, fault)| fault);
        let start = match is_placed {
            true => format!("with its registers set for rank {}", core.ranges[0].0),
            false => "from reset".into(),
        };
        let fault = format!(
            "Simulated {start}, it goes wrong after {} words: {fault}",
            checker.tested.words
        );
        Ok(Some(Refutation {
            clock: rows.len() - 1,
            fault,
            vcd: waves(&core.name, &ports, &rows, &pulses)?,
        }))
    }
}

/// The ports on each clock. The first is the clock, which has no edge in the rows `pulses`.
fn waves(
    name: &str,
    ports: &[Port],
    rows: &[Vec<Vector>],
    pulses: &[usize],
) -> std::io::Result<Vec<u8>> {
    let mut text = vec![];
    let mut writer = vcd::Writer::new(&mut text);
    writer.timescale(5, vcd::TimescaleUnit::NS)?;
    writer.add_module(name)?;
    let wires = ports.iter().map(|port| writer.add_wire(port.width as u32, port.name));
    let wires = wires.collect::<std::io::Result<Vec<_>>>()?;
    writer.upscope()?;
    writer.enddefinitions()?;
    for (clock, row) in rows.iter().enumerate() {
        writer.timestamp(2 * clock as u64)?;
        writer.change_scalar(wires[0], false)?;
        for (port, value) in row.iter().enumerate().skip(1) {
            if clock == 0 || rows[clock - 1][port] != *value {
                let bits =
                    Vec::from_iter((0..value.width()).rev().map(|at| value.get_bit(at).into()));
                writer.change_vector(wires[port], &bits)?;
            }
        }
        writer.timestamp(2 * clock as u64 + 1)?;
        writer.change_scalar(wires[0], !pulses.contains(&clock))?;
    }
    Ok(text)
}
