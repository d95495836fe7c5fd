//! Seeded inputs for a core: stalls, resets in mid-run, and the terms and loads that its options take.
//! They do not depend on the outputs, so every simulator gets the same ones.

use num_traits::ToPrimitive;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::beats::latency_limit;
use super::terms::{Write, needed};
use super::wiring::join;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::code::Digit;
use crate::families::hardware::Load;
use crate::interface::Role;
use crate::system::progress::Stage;

const EARLY_RESETS: usize = 3;
/// Those of an asynchronous reset, which come first.
const PULSES: usize = 8;
/// More than the clocks that all options together put before the first word.
const LONGEST_LEAD: usize = 12;
const WORDS_PER_SPELL: usize = 256;
const LOADS: usize = 14;
const WORDS_PER_LOAD: u64 = 60;

/// How long to simulate, and with which random choices.
#[derive(Clone, Copy)]
pub(crate) struct Trial {
    pub seed: u64,
    /// The most words to take from each lane in the main run.
    pub words: u64,
}

/// The inputs at one clock edge.
#[derive(Clone, Default)]
pub(crate) struct Drive {
    pub rst: bool,
    /// The clock has no edge here, so an asynchronous reset comes and goes between two.
    pub is_pulse: bool,
    /// One bit for each lane. All are set for a free-running core.
    pub ready: Vector,
    pub down: bool,
    pub load: Option<Box<Load>>,
    /// One for each lane, or none while `term_write` is low.
    pub terms: Vec<Write>,
}

impl Drive {
    /// What a bench replays: the input ports of these widths side by side, under a bit for `is_pulse`.
    pub(crate) fn row(&self, core: &Core, widths: &[usize]) -> Vector {
        Vector::join(vec![join(self.inputs(core), widths), self.is_pulse.into()])
    }

    /// The input ports after the clock, in order. They may be too wide or narrow.
    pub(crate) fn inputs(&self, core: &Core) -> Vec<Vector> {
        let face = core.face();
        let of_terms = |role, field: fn(&Write) -> Vector| {
            Vector::join(
                self.terms.iter().map(|write| field(write).fitted(face.width(role))).collect(),
            )
        };
        let value = |role: Role| match role {
            Role::TermWrite => of_terms(role, |write| write.is_on.into()),
            Role::TermPosition => of_terms(role, |write| write.position.into()),
            Role::TermValue => {
                of_terms(role, |write| Vector::new(Digit::BITS as usize, write.value))
            }
            Role::Term => of_terms(role, |write| write.term.clone()),
            Role::Rst => (self.rst != core.reset().is_low()).into(),
            Role::Ready => self.ready.clone(),
            Role::Down => self.down.into(),
            Role::Load => self.load.is_some().into(),
            // Outside a load the values are all ones, which the core has to ignore.
            _ => {
                let at =
                    face.loaded.iter().position(|&own| own == role).expect("an input is driven");
                let value = |load: &Load| Vector::from_big(face.width(role), &load.values[at]);
                self.load.as_deref().map_or(!Vector::zero(face.width(role)), value)
            }
        };
        core.roles().filter(|&role| role.is_input() && role != Role::Clk).map(value).collect()
    }
}

/// Calls `apply` with the inputs of each clock, until it fails.
pub(crate) fn drive<E>(
    core: &Core,
    trial: Trial,
    apply: impl FnMut(Drive) -> Result<(), E>,
) -> Result<(), E> {
    let needed = if core.options.total.is_some() { needed(core) } else { vec![] };
    let random = ChaCha8Rng::seed_from_u64(trial.seed);
    let mut script = Script { core, random, backwards: 0.5, needed, apply };
    let longest = (0..core.ranges.len()).map(|lane| core.words(lane)).max().unwrap_or_default();
    let laps = if core.options.wrap { 3u8 } else { 1 };
    let words = (longest * laps + 4u8).to_u64().unwrap_or(u64::MAX).min(trial.words);
    script.fill_table()?;
    script.restart(true, None)?;
    script.wait()?;
    let stage = Stage::new("simulating words", Some(words));
    for taken in (0..words).step_by(WORDS_PER_SPELL) {
        let more = (words - taken).min(WORDS_PER_SPELL as u64);
        script.take(more)?;
        stage.advance(more);
    }
    let pulses = if core.reset().is_async() { PULSES } else { 0 };
    for round in 0..pulses + EARLY_RESETS {
        if round < pulses { script.pulse() } else { script.restart(true, None) }?;
        // A total takes long to start, and has to be seen with the term that the reset has changed.
        if core.options.total.is_some() && round % 2 == 1 {
            script.wait()?;
        }
        let words = script.random.random_range(0..trial.words.min(core.code.digits() as u64) + 24);
        script.take(words)?;
    }
    let Some(programmable) = core.programmable() else { return Ok(()) };
    for round in 0..LOADS {
        let load = (programmable.trial)(&core.code, round, &mut script.random);
        let with_reset = round == LOADS - 1;
        script.restart(with_reset, Some(Box::new(load)))?;
        match round % 4 {
            0 => script.take(3)?,
            1 => script.wait()?,
            _ => script.take(latency_limit(core) as u64 + WORDS_PER_LOAD)?,
        }
    }
    Ok(())
}

struct Script<'a, F> {
    core: &'a Core,
    random: ChaCha8Rng,
    /// The chance that `down` is high.
    backwards: f64,
    /// The terms that the core can need.
    needed: Vec<(usize, Digit)>,
    apply: F,
}

impl<E, F: FnMut(Drive) -> Result<(), E>> Script<'_, F> {
    fn ready(&mut self, chance: f64) -> Vector {
        let chance = if self.core.options.free_running { 1.0 } else { chance };
        Vector::from_bits(self.core.ranges.iter().map(|_| self.random.random_bool(chance)))
    }

    /// For each lane, a write to that one of the needed terms. Some terms are all ones, which makes long carries.
    fn writes(&mut self, place: usize, chance: f64) -> Vec<Write> {
        let ((position, value), width) = (self.needed[place], self.core.face().width(Role::Term));
        let write = |_| {
            let ones = [0.5, 0.5, 0.97, 0.03][self.random.random_range(0..4)];
            let term = Vector::from_bits((0..width).map(|_| self.random.random_bool(ones)));
            Write { is_on: self.random.random_bool(chance), position, value, term }
        };
        self.core.ranges.iter().map(write).collect()
    }

    /// Outside a reset, the core has to ignore them.
    fn some_writes(&mut self) -> Vec<Write> {
        if self.needed.is_empty() {
            return vec![];
        }
        let place = self.random.random_range(0..self.needed.len());
        self.writes(place, 0.7)
    }

    fn fill_table(&mut self) -> Result<(), E> {
        (0..self.needed.len()).try_for_each(|place| {
            let (ready, terms) = (self.ready(0.5), self.writes(place, 1.0));
            (self.apply)(Drive { rst: true, ready, terms, ..Drive::default() })
        })
    }

    fn restart(&mut self, rst: bool, load: Option<Box<Load>>) -> Result<(), E> {
        let ready = self.ready(0.5);
        self.backwards = 0.5;
        let terms = self.some_writes();
        (self.apply)(Drive { rst, is_pulse: false, ready, down: true, load, terms })
    }

    fn pulse(&mut self) -> Result<(), E> {
        let ready = self.ready(0.5);
        (self.apply)(Drive { rst: true, is_pulse: true, ready, ..Drive::default() })
    }

    /// Keeps `ready` low for longer than `valid` takes to rise.
    fn wait(&mut self) -> Result<(), E> {
        let idle = Drive { ready: self.ready(0.0), ..Drive::default() };
        let is_slow = self.core.options.programmable || self.core.options.total.is_some();
        let clocks = if is_slow { latency_limit(self.core) } else { LONGEST_LEAD };
        (0..=clocks).try_for_each(|_| (self.apply)(idle.clone()))
    }

    /// Goes mostly forwards, with spells of going back and of turning at random.
    fn turn(&mut self) -> bool {
        if self.random.random_ratio(1, 10) {
            self.backwards = [0.0, 0.0, 0.0, 0.5, 1.0][self.random.random_range(0..5)];
        }
        self.random.random_bool(self.backwards)
    }

    /// Runs until every lane has been ready `words` times, in spells with and without stalls.
    fn take(&mut self, words: u64) -> Result<(), E> {
        let (mut taken, mut chance) = (vec![0; self.core.ranges.len()], 1.0);
        while taken.iter().any(|&taken| taken < words) {
            if self.random.random_ratio(1, 12) {
                chance = [1.0, 1.0, 0.7, 0.3][self.random.random_range(0..4)];
            }
            let ready = self.ready(chance);
            taken
                .iter_mut()
                .enumerate()
                .for_each(|(lane, taken)| *taken += u64::from(ready.get_bit(lane)));
            let down = self.core.options.reversible && self.turn();
            let terms = self.some_writes();
            (self.apply)(Drive { ready, down, terms, ..Drive::default() })?;
        }
        Ok(())
    }
}
