//! Seeded inputs for a core: stalls, resets in mid-run and, if it is programmable, loads.
//! They do not depend on the outputs, so every simulator gets the same ones.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::beats::Run;
use super::beats::latency_limit;
use crate::catalogue::{Core, Program};
use crate::circuit::cells::Vector;
use crate::code::{Code, Digit};
use crate::families::mixed_radix::programmable::former as programmable;
use crate::system::progress::Stage;

const EARLY_RESETS: usize = 3;
/// More than the clocks that all options together put before the first word.
const LONGEST_LEAD: usize = 12;
const WORDS_PER_SPELL: usize = 256;
const LOADS: usize = 14;
const WORDS_PER_LOAD: u64 = 40;

/// How long to simulate, and with which random choices.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub seed: u64,
    /// The most words to take from each lane in the main run.
    pub words: u64,
}

#[derive(Clone)]
pub(crate) struct Load {
    pub program: Program,
    /// `None` if the core should reject it.
    pub run: Option<Run>,
    /// The count reaches past the code's last word.
    pub too_long: bool,
}

/// The inputs at one clock edge.
#[derive(Clone, Default)]
pub(crate) struct Drive {
    pub rst: bool,
    /// One bit for each lane. All are set for a free-running core.
    pub ready: Vector,
    pub load: Option<Box<Load>>,
}

impl Drive {
    /// The input ports after the clock, in order. They may be too wide or narrow.
    pub(crate) fn inputs(&self, core: &Core) -> Vec<Vector> {
        let mut inputs = vec![(self.rst != core.options.axis).into()];
        inputs.extend((!core.options.free_running).then(|| self.ready.clone()));
        if core.options.programmable {
            // Outside a load the values are all ones, which the core has to ignore.
            let width = core.code.digits() * 17 + 1;
            let values = self
                .load
                .as_ref()
                .map(|load| [&load.program.radices, &load.program.first_word, &load.program.count]);
            inputs.push(values.is_some().into());
            inputs.extend((0..3).map(|i| {
                values.map_or(!Vector::zero(width), |values| Vector::from_big(width, values[i]))
            }));
        }
        inputs
    }
}

/// Calls `apply` with the inputs of each clock, until it fails.
pub(crate) fn drive<E>(
    core: &Core,
    plan: Plan,
    apply: impl FnMut(Drive) -> Result<(), E>,
) -> Result<(), E> {
    let mut script = Script { core, random: ChaCha8Rng::seed_from_u64(plan.seed), apply };
    let longest = (0..core.ranges.len()).map(|lane| core.words(lane)).max().unwrap_or_default();
    let laps = if core.options.wrap { 3u8 } else { 1 };
    let words = (longest * laps + 4u8).to_u64().unwrap_or(u64::MAX).min(plan.words);
    script.restart(true, None)?;
    script.wait()?;
    let stage = Stage::new("simulating words", Some(words));
    for taken in (0..words).step_by(WORDS_PER_SPELL) {
        let more = (words - taken).min(WORDS_PER_SPELL as u64);
        script.take(more)?;
        stage.advance(more);
    }
    for _ in 0..EARLY_RESETS {
        script.restart(true, None)?;
        let words = script.random.random_range(0..plan.words.min(core.code.digits() as u64) + 24);
        script.take(words)?;
    }
    for round in 0..if core.options.programmable { LOADS } else { 0 } {
        let (load, with_reset) = (script.load(round), round == LOADS - 1);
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
    apply: F,
}

impl<E, F: FnMut(Drive) -> Result<(), E>> Script<'_, F> {
    fn ready(&mut self, chance: f64) -> Vector {
        let chance = if self.core.options.free_running { 1.0 } else { chance };
        Vector::from_bits(self.core.ranges.iter().map(|_| self.random.random_bool(chance)))
    }

    fn restart(&mut self, rst: bool, load: Option<Box<Load>>) -> Result<(), E> {
        let ready = self.ready(0.5);
        (self.apply)(Drive { rst, ready, load })
    }

    /// Keeps `ready` low for longer than `valid` takes to rise.
    fn wait(&mut self) -> Result<(), E> {
        let idle = Drive { ready: self.ready(0.0), ..Drive::default() };
        let clocks =
            if self.core.options.programmable { latency_limit(self.core) } else { LONGEST_LEAD };
        (0..=clocks).try_for_each(|_| (self.apply)(idle.clone()))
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
            (self.apply)(Drive { ready, ..Drive::default() })?;
        }
        Ok(())
    }

    /// A random program that starts shortly before a long carry. Some rounds spoil it.
    fn load(&mut self, round: usize) -> Load {
        let (largest, random) = (&self.core.code, &mut self.random);
        let radix = |top: Digit, random: &mut ChaCha8Rng| {
            if random.random_ratio(1, 3) { 1 } else { random.random_range(1..=top + 1) }
        };
        let mut radices: Vec<Digit> =
            largest.ranges().iter().map(|range| radix(*range.end(), random)).collect();
        let code = Code::reflected(&radices.iter().map(|&radix| radix as u32).collect::<Vec<_>>())
            .expect("radices are within the largest shape");
        let j = random.random_range(0..radices.len());
        let carry: BigUint =
            radices[..=j].iter().map(|&radix| BigUint::from(radix as u32)).product();
        let rank = &carry - carry.clone().min(random.random_range(1..WORDS_PER_LOAD).into());
        let (mut word, left) = (code.order().unrank(&rank), code.count() - &rank);
        let (radix_bits, count_bits) = programmable::widths(largest);
        let mut count = [left.clone(), random.random_range(1..WORDS_PER_LOAD).into()][round % 2]
            .clone()
            .min(left.clone());
        let mut rejected = true;
        match round {
            2 => radices[j] = 0,
            3 if radices[j] < 1 << largest.digit_bits() => word[j] = radices[j],
            6 => count = BigUint::ZERO,
            7 if largest.ranges()[j].end() + 2 < 1 << radix_bits => {
                radices[j] = largest.ranges()[j].end() + 2
            }
            10 => (count, rejected) = ((BigUint::from(1u8) << count_bits) - 1u8, false),
            _ => rejected = false,
        }
        let (too_long, words) = (count > left, count.clone().min(left));
        Load {
            program: Program::pack(largest, &radices, &word, count),
            run: (!rejected).then_some(Run { code, rank, words }),
            too_long,
        }
    }
}
