//! Shapes for the tests that every algorithm goes through.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use num_bigint::BigUint;
use proptest::prelude::*;

use super::Core;
use crate::code::{Code, Digit};
use crate::families::CODES;
use crate::families::descriptor::{Algorithm, Descriptor};
use crate::families::samples::{Fault, Time};
use crate::interface::Options;

pub(crate) static ALGORITHMS: LazyLock<Vec<&Algorithm>> =
    LazyLock::new(|| CODES.iter().flat_map(|code| code.algorithms).collect());

impl Algorithm {
    pub fn code(&self) -> &'static Descriptor {
        self.example(4).unwrap().descriptor()
    }

    pub fn checks(&self) -> (Time, Fault) {
        let row = self.code().samples.algorithms.iter().find(|row| row.0 == self.name);
        row.map(|row| (row.1, row.2))
            .unwrap_or_else(|| panic!("{} has no entry in its code's samples", self.name))
    }

    /// The first ranks of the first shells of its example, if that has shells.
    pub fn shells(&self, digits: usize) -> Vec<BigUint> {
        (self.code().samples.shells)(&self.example(digits).unwrap())
    }
}

/// A long sweep is cut into so many samples.
const SAMPLES: usize = 12;

/// Which sample of a long sweep to take: as `LOOPLESS_TEST_SAMPLE` says, or else by the commit.
static SAMPLE: LazyLock<usize> = LazyLock::new(|| {
    let by_commit = || {
        let git = std::process::Command::new("git")
            .args(["-c", "safe.directory=*", "rev-parse", "HEAD"])
            .output()
            .ok()?;
        usize::from_str_radix(std::str::from_utf8(git.stdout.get(..6)?).ok()?, 16).ok()
    };
    let given = std::env::var("LOOPLESS_TEST_SAMPLE").ok().map(|it| it.parse().expect("0 to 11"));
    given.or_else(by_commit).unwrap_or(0) % SAMPLES
});

/// The core of a command line.
pub(crate) fn parsed(arguments: &str) -> Core {
    crate::cli::core_of(arguments).unwrap_or_else(|error| panic!("{arguments}: {error}"))
}

pub(crate) fn takes_all() -> bool {
    std::env::var_os("LOOPLESS_TEST_ALL").is_some()
}

/// For a sweep: every sixth item, unless there are at most six. All of them under `LOOPLESS_TEST_ALL`.
pub(crate) fn thinned<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = Vec::from_iter(items);
    if items.len() <= 6 { items } else { one_in(6, items) }
}

/// For items that each run an outside tool, which takes seconds: every twelfth item, or one of fewer.
pub(crate) fn in_turn<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    one_in(SAMPLES, Vec::from_iter(items))
}

fn one_in<T>(stride: usize, items: Vec<T>) -> Vec<T> {
    if takes_all() {
        return items;
    }
    println!("This takes a sample. To repeat it, set LOOPLESS_TEST_SAMPLE={}", *SAMPLE);
    let first = *SAMPLE % items.len().min(stride);
    items.into_iter().skip(first).step_by(stride).collect()
}

pub(crate) fn small_codes() -> Vec<Code> {
    CODES.iter().flat_map(|code| (code.samples.small)()).map(Result::unwrap).collect()
}

pub(crate) fn algorithms_for(code: &Code) -> impl Iterator<Item = &'static Algorithm> {
    code.descriptor().algorithms.iter().filter(|row| Algorithm::find(code, Some(row.name)).is_ok())
}

pub(crate) fn core(row: &Algorithm, code: &Code, options: Options) -> crate::error::Result<Core> {
    Core::new(code, &Options { algorithm: Some(row.name.into()), ..options })
}

/// The small codes that `row` has a circuit for.
pub(crate) fn small_cores(row: &Algorithm) -> Vec<Core> {
    let own = (row.code().samples.small)().into_iter().map(Result::unwrap);
    let taken = own.filter(|code| {
        algorithms_for(code).any(|it| it.name == row.name) && row.circuit.takes(code)
    });
    taken.map(|code| core(row, &code, Options::default()).unwrap()).collect()
}

/// A core of `row` with 16 to 130 words and several digits. Low radices leave logic unused.
pub(crate) fn typical_core(row: &Algorithm) -> Core {
    let sized = small_cores(row)
        .into_iter()
        .filter(|core| (16u8.into()..=130u8.into()).contains(&core.code.count()));
    let richness = |Core { code, .. }: &Core| {
        let digits = code.moving_digits().len();
        (digits.min(3), code.highest().min(3), digits.min(4), code.count())
    };
    sized.max_by_key(richness).unwrap()
}

/// The ranks at which the lowest digits of a growing cube are at an end of their route, so that a
/// slower one moves: for each number of digits, in each kind of shell, walked in both directions.
pub(crate) fn ends_of_routes(code: &Code) -> Vec<BigUint> {
    let (n, mut ranks) = (code.digits(), BTreeSet::new());
    for (level, shell) in (1..n).flat_map(|level| [1, 2, 3].map(|shell| (level, shell))) {
        let alone = |at: usize| (0..level).map(|j| if j == at { shell } else { 0 }).collect();
        let entry = (0..level).map(|j| shell - Digit::from(j > 0)).collect();
        let ends: Vec<Vec<Digit>> = match code.is_signed() {
            true => vec![vec![0; level], vec![shell; level], entry],
            false => {
                vec![vec![0; level], alone(level - 1), alone(level.saturating_sub(2)), alone(0)]
            }
        };
        for (end, slower) in ends.iter().flat_map(|end| [0, 1, shell].map(|slower| (end, slower))) {
            for slowest in [shell, shell + 1] {
                let mut word = [end, &[slower][..], &vec![0; n - level - 1]].concat();
                word[n - 1] = if level + 1 < n { slowest } else { slower };
                ranks.extend(code.rank(&word).ok());
            }
        }
    }
    ranks.into_iter().collect()
}

/// Codes of up to a few thousand words.
pub(crate) fn any_code() -> impl Strategy<Value = Code> {
    prop::strategy::Union::new(CODES.iter().map(|code| (code.samples.any)()))
        .prop_map(Result::unwrap)
}
