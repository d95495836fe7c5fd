//! A validated choice of code, algorithm and options: everything that a core is made from.

use num_bigint::BigUint;
use num_traits::Zero;

use super::checks::{check, encoding, face};
use super::name::{check_name, check_unlike_ports, is_keyword};

use super::ranges::ranges;
use crate::circuit::stream::{Encoding, Trait};
use crate::code::{Code, ENDLESS};
use crate::error::Result;
use crate::error::refusal::{ALGORITHM, About, Checked, DEVICE, NAME, Refusal, Term, decline};
use crate::families::descriptor::Algorithm;
use crate::families::hardware::Programmable;
use crate::interface::options::SWITCHES;
use crate::interface::{Options, Reset, Role};
use crate::target::{DEVICES, Target};

/// The most characters of a table's flips that a header or a verdict has.
const LONGEST_SHOWN: usize = 256;

/// A core that gives one word of a code per clock.
///
/// ```
/// use loopless::{Code, Core, Options};
///
/// let mut options = Options::default();
/// options.name = Some("walker".into());
/// options.delta = true;
/// let core = Core::new(&Code::reflected(&[5; 64])?, &options)?;
/// assert!(core.verilog().contains("module walker ("));
/// # Ok::<(), loopless::Error>(())
/// ```
#[derive(Clone)]
pub struct Core {
    pub(crate) code: Code,
    pub(crate) options: Options,
    pub(crate) algorithm: &'static Algorithm,
    pub(crate) device: Target,
    pub(crate) name: String,
    pub(crate) encoding: Encoding,
    /// It stands for a core and its decoder together, with the decoder's `rank` as a last output.
    pub(crate) shows_rank: bool,

    /// For each lane: its first rank, and its number of words unless it runs to the end.
    pub(crate) ranges: Vec<(BigUint, Option<BigUint>)>,
}

impl Core {
    /// Checks that the options suit the code and each other.
    pub fn new(code: &Code, options: &Options) -> Result<Self> {
        Self::checked(code, options).map_err(Refusal::in_fields)
    }

    pub(crate) fn checked(code: &Code, options: &Options) -> Checked<Self> {
        if code.highest() == ENDLESS {
            decline!(
                "a circuit needs a last word"; "give ",
                Term("max", "a cube that is not endless")
            );
        }
        let mut refusal = Refusal::default();
        let algorithm = Algorithm::find(code, options.algorithm.as_deref())
            .and_then(|found| (found.circuit.check)(code).map(|()| found));
        let algorithm = refusal.note(algorithm.about(ALGORITHM));
        let usual =
            code.name().replace('-', "_") + if is_keyword(code.name()) { "_core" } else { "" };
        let name = options.name.clone().unwrap_or(usual);
        let face = face(code, options);
        refusal.note(check_name(&name).and_then(|()| check_unlike_ports(&name, face)).about(NAME));
        check(code, options, &mut refusal);
        let encoding = refusal.note(encoding(code, options));
        let ranges = refusal.note(ranges(code, options));
        let device = refusal.note(Target::find(options.device.as_deref()).about(DEVICE));
        match (algorithm, encoding, ranges, device) {
            (Some(algorithm), Some(encoding), Some(ranges), Some(device))
                if refusal.faults.is_empty() =>
            {
                let (code, options) = (code.clone(), options.clone());
                Ok(Self {
                    code,
                    options,
                    algorithm,
                    device,
                    name,
                    encoding,
                    shows_rank: false,
                    ranges,
                })
            }
            _ => Err(refusal),
        }
    }

    /// A lane's number of words, unless it runs to the code's end.
    pub(crate) fn limit(&self, lane: usize) -> Option<&BigUint> {
        let (rank, count) = &self.ranges[lane];
        count.as_ref().filter(|&count| rank + count < self.code.count())
    }

    /// The same core by each algorithm that takes its shape, its own first.
    pub(crate) fn by_each_algorithm(&self) -> impl Iterator<Item = Self> {
        let (dense, descriptor) = (self.code.dense().0, self.code.descriptor());
        let others = descriptor.algorithms.iter().filter(|it| it.name != self.algorithm.name);
        let all = [self.algorithm].into_iter().chain(others);
        let fitting = all.filter(move |it| (it.domain.1)(&dense) && it.circuit.takes(&self.code));
        fitting.map(|algorithm| Self { algorithm, ..self.clone() })
    }

    /// The kind that its port has.
    pub(crate) fn reset(&self) -> Reset {
        self.options.port_reset()
    }

    /// How it takes its shape at run time, if it does.
    pub(crate) fn programmable(&self) -> Option<&'static Programmable> {
        self.code.descriptor().hardware.programmable.as_ref().filter(|_| self.options.programmable)
    }

    /// Enough passes of rust-hdl's simulator for a change to ripple up and down the digits.
    pub(crate) fn settling_passes(&self) -> usize {
        8 * self.code.digits() + 100
    }

    /// The width of one lane's `word` port.
    pub(crate) fn word_bits(&self) -> usize {
        self.face().width(Role::Word)
    }

    /// `mask` has a bit for each value that a digit can have.
    pub(crate) fn mask_width(&self) -> usize {
        if self.options.mask { Role::Mask.width(&self.code) } else { 0 }
    }

    /// The number of words in a lane.
    pub(crate) fn words(&self, lane: usize) -> BigUint {
        let (rank, count) = &self.ranges[lane];
        count.clone().unwrap_or_else(|| self.code.count() - rank)
    }
}

impl Core {
    /// The code, its shape and the options as the command line takes them, and perhaps the algorithm.
    pub(crate) fn arguments(&self, with_algorithm: bool) -> String {
        let options = &self.options;
        let flag = |set: bool, text: &str| set.then(|| text.to_string());
        let arguments = [
            Some(self.code.to_string()),
            flag(
                with_algorithm && !self.stream_plan(&self.brief(0)).has(Trait::ReplacesAlgorithm),
                &format!("--algorithm {}", self.algorithm.name),
            ),
            flag(!options.skip.is_zero(), &format!("--skip {}", options.skip)),
            options.count.as_ref().map(|count| format!("--count {count}")),
            options.lanes.map(|lanes| format!("--lanes {lanes}")),
            options.total.map(|bits| format!("--total {bits}")),
        ];
        let switches =
            SWITCHES.iter().map(|it| flag((it.is_on)(options), &format!("--{}", it.term.0)));
        let others = [
            flag(options.reset != Reset::Sync, &format!("--reset {}", options.reset)),
            flag(self.device.key != DEVICES[0].key, &format!("--device {}", self.device.key)),
            options.name.as_ref().map(|name| format!("--name {name}")),
        ];
        arguments.into_iter().chain(switches).chain(others).flatten().collect::<Vec<_>>().join(" ")
    }
}

impl Core {
    /// The value in its shape that is too long to show, if any.
    pub(crate) fn long_value(&self) -> Option<&str> {
        let flag = format!("--{}", self.code.descriptor().hardware.long_flag?);
        self.code
            .arguments
            .split(' ')
            .skip_while(|word| *word != flag)
            .nth(1)
            .filter(|it| it.len() > LONGEST_SHOWN)
    }

    /// Its arguments, with `instead` for that value.
    pub(crate) fn abridged(&self, with_algorithm: bool, instead: &str) -> String {
        let arguments = self.arguments(with_algorithm);
        self.long_value().map_or(arguments.clone(), |value| arguments.replacen(value, instead, 1))
    }
}

/// The arguments with which the command line makes the same core.
impl std::fmt::Display for Core {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.arguments(true))
    }
}

impl std::fmt::Debug for Core {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Core({self})")
    }
}
