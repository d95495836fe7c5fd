//! The one checker of every core: the rules of the ports, and the words against the model.

use super::beats::{Beats, Run, is_prompt, latency_limit};
use super::stimulus::Drive;
use super::terms::Terms;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::{Digit, spell};
use crate::error::{Error, Result};

/// What a passing simulation covered.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tested {
    pub clocks: u64,
    /// Words taken, over all runs and lanes.
    pub words: u64,
    pub restarts: u64,
    pub reached_last: bool,
}

enum Phase {
    /// Before the first reset, when nothing is asked of the core.
    Unknown,
    /// For so many clocks.
    Starting(usize, Beats),
    Running(Beats),
    Finished,
    /// A load out of range was given so many clocks ago.
    Rejecting(usize),
}

struct Lane {
    phase: Phase,
    run: Run,
    too_long: bool,
    terms: Terms,
}

pub(crate) struct Checker<'a> {
    core: &'a Core,
    /// The names of the outputs, `valid` first.
    names: Vec<&'static str>,
    lanes: Vec<Lane>,
    /// A reset of several clocks counts once.
    was_restart: bool,
    pub tested: Tested,
}

impl<'a> Checker<'a> {
    pub fn new(core: &'a Core) -> Self {
        let lane = |lane| Lane {
            phase: Phase::Unknown,
            run: Run::of_lane(core, lane),
            too_long: false,
            terms: Terms::default(),
        };
        let names = core.ports().into_iter().filter(|port| !port.is_input).map(|port| port.name);
        Self {
            core,
            names: names.collect(),
            lanes: (0..core.ranges.len()).map(lane).collect(),
            was_restart: false,
            tested: Tested::default(),
        }
    }

    /// A run in which no word was taken shows nothing.
    pub fn finish(self) -> Result<Tested> {
        if self.tested.words == 0 {
            return Err(Error::Check(format!("no word came in {} clocks", self.tested.clocks)));
        }
        Ok(self.tested)
    }

    pub fn has_been_reset(&self) -> bool {
        self.tested.restarts > 0
    }

    /// Checks the outputs just before an edge at which the inputs are `drive`.
    pub fn check(&mut self, drive: &Drive, outputs: &[Vector]) -> Result<()> {
        let lanes = self.lanes.len();
        for index in 0..lanes {
            let part =
                |port: &Vector| port.slice(index * (port.width() / lanes), port.width() / lanes);
            let outputs: Vec<Vector> = outputs.iter().map(part).collect();
            self.check_lane(index, drive, &outputs).map_err(|fault| {
                let lane = if lanes > 1 { format!(", lane {index}") } else { String::new() };
                Error::Check(format!("mismatch at clock {}{lane}: {fault}", self.tested.clocks))
            })?;
            if drive.rst || drive.load.is_some() {
                self.restart(index, drive);
            }
        }
        let is_restart = drive.rst || drive.load.is_some();
        self.tested.restarts += u64::from(is_restart && !self.was_restart);
        self.was_restart = is_restart;
        self.tested.clocks += 1;
        Ok(())
    }

    fn restart(&mut self, index: usize, drive: &Drive) {
        let (lane, load) = (&mut self.lanes[index], drive.load.as_ref().filter(|_| !drive.rst));
        if let Some(write) = drive.terms.get(index).filter(|_| drive.rst && !drive.is_pulse) {
            lane.terms.write(self.core, write);
        }
        lane.too_long = load.is_some_and(|load| load.too_long);
        lane.phase = match load.map_or(Some(&lane.run), |load| load.run.as_ref()) {
            Some(run) => Phase::Starting(0, Beats::new(self.core, run)),
            None => Phase::Rejecting(0),
        };
    }

    fn check_lane(
        &mut self,
        index: usize,
        drive: &Drive,
        outputs: &[Vector],
    ) -> std::result::Result<(), String> {
        let (core, lane, limit) = (self.core, &mut self.lanes[index], latency_limit(self.core));
        let (valid, error) =
            (outputs[0].any(), core.options.programmable && outputs[outputs.len() - 1].any());
        let mut beats = match std::mem::replace(&mut lane.phase, Phase::Unknown) {
            Phase::Unknown => return Ok(()),
            _ if drive.rst && core.reset().is_async() => {
                return match valid || error {
                    true => Err("an asynchronous reset has not acted before the edge".into()),
                    false => Ok(()),
                };
            }
            Phase::Rejecting(_) if valid => {
                return Err("valid is high after a load that is out of range".into());
            }
            Phase::Rejecting(clocks) if clocks >= limit && !error => {
                return Err("error is low after a load that is out of range".into());
            }
            Phase::Rejecting(clocks) => {
                lane.phase = Phase::Rejecting(clocks + 1);
                return Ok(());
            }
            Phase::Finished if valid => {
                return Err("valid is high after the last word was taken".into());
            }
            Phase::Finished if error != lane.too_long => {
                return Err(format!("error is {error} after the last word"));
            }
            Phase::Finished => {
                lane.phase = Phase::Finished;
                return Ok(());
            }
            _ if error => return Err("error is high in a run that is in range".into()),
            Phase::Starting(0, _) if valid => {
                return Err("valid is high straight after reset".into());
            }
            Phase::Starting(1, _) if !valid && is_prompt(core) => {
                return Err("valid is still low one clock after reset".into());
            }
            Phase::Starting(clocks, _) if !valid && clocks >= limit => {
                return Err(format!("valid is still low {limit} clocks after reset"));
            }
            Phase::Starting(clocks, beats) if !valid => {
                lane.phase = Phase::Starting(clocks + 1, beats);
                return Ok(());
            }
            Phase::Running(_) if !valid => {
                return Err("valid fell before the last word was taken".into());
            }
            Phase::Starting(_, beats) | Phase::Running(beats) => beats,
        };
        let expected = beats.now.outputs(core, &beats.code, &lane.terms);
        if let Some(port) = (0..expected.len()).find(|&port| expected[port] != outputs[port + 1]) {
            let [wanted, seen] = [&expected[0], &outputs[1]].map(|word| digits(core, word));
            let (name, got) = (&self.names[port + 1], &outputs[port + 1]);
            let value = expected[port].clone().fitted(got.width());
            return Err(format!(
                "expected word {wanted}, saw word {seen} ({name} should be 0x{value}, and is 0x{got})"
            ));
        }
        let ready = drive.ready.get_bit(index);
        self.tested.words += u64::from(ready);
        self.tested.reached_last |= ready && beats.now.last;
        lane.phase = match (ready, beats.now.last) {
            (true, _) if core.options.reversible => {
                beats.turn(drive.down);
                Phase::Running(beats)
            }
            (true, true) if core.options.wrap => Phase::Running(Beats::new(core, &lane.run)),
            (true, true) => Phase::Finished,
            (true, false) => {
                beats.advance();
                Phase::Running(beats)
            }
            (false, _) => Phase::Running(beats),
        };
        Ok(())
    }
}

fn digits(core: &Core, word: &Vector) -> String {
    let word: Vec<Digit> =
        word.unpack(core.code.digits(), core.code.digit_bits(), core.code.is_signed());
    spell(&word, " ")
}
