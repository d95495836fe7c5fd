//! A validated choice of code, algorithm and options: everything that a core is made from.

use num_bigint::BigUint;
use num_traits::Zero;
use rayon::prelude::*;

use super::name::check_name;
use crate::circuit::cells::Vector;
use crate::circuit::engine::ports::{Request, Start};
use crate::circuit::ranking::{self, LONGEST_TABLE, Ranking};
use crate::circuit::stream::{self, Circuit, Encoding, Source};
use crate::code::{Code, Digit, ENDLESS};
use crate::error::{Result, refuse};
use crate::families::descriptor::{Algorithm, Descriptor};
use crate::families::mixed_radix::pipelined::limit;
use crate::families::mixed_radix::programmable::circuit as programmable;
use crate::families::mixed_radix::{reflected::Reflected, report};
use crate::target::{DEVICES, Device};

const MAX_DIGITS_IN_ALL_LANES: usize = 8192;

/// The options of a core, each named after its flag. `docs/ports.md` describes them.
/// Start from the default and set fields; [`Core`] has an example.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm; by default the code's first.
    pub algorithm: Option<String>,
    /// The top module's name; by default the code's, as in `half_growing`.
    pub name: Option<String>,
    /// The rank of the first word.
    pub skip: BigUint,
    /// The number of words; by default all that are left.
    pub count: Option<BigUint>,
    /// Split the words over this many cores in one module.
    pub lanes: Option<usize>,
    /// Add the outputs `position`, `previous` and `current`.
    pub delta: bool,
    /// With `delta`, for the reflected code, add the outputs `outer_position` and `outer_current`.
    pub outer: bool,
    /// Take the radices, the first word and the count from inputs.
    pub programmable: bool,
    /// Start again after the last word.
    pub wrap: bool,
    /// Code each digit so that one wire toggles per step (`--encoding gray`).
    pub gray: bool,
    /// Use AXI4-Stream ports.
    pub axis: bool,
    /// Have no `ready` port: a word is taken on every clock on which `valid` is high.
    pub free_running: bool,
    /// For combinations, add the output `mask`, in which the chosen bits are set.
    pub mask: bool,
    /// With `gray`, add the module `NAME_rank`, which gives the rank of a word.
    pub decoder: bool,
    /// The chip to shape the logic for: `hx8k`, which is the default, `up5k`, `ecp5` or `gowin`.
    pub device: Option<String>,
}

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
    pub(crate) device: &'static Device,
    pub(crate) name: String,
    pub(crate) encoding: Encoding,
    /// It stands for a core and its decoder together, with the decoder's `rank` as a last output.
    pub(crate) shows_rank: bool,
    /// It has the circuit of file format 2 and before, for the proof of such a file.
    pub(crate) is_former: bool,
    /// For each lane: its first rank, and its number of words unless it runs to the end.
    pub(crate) ranges: Vec<(BigUint, Option<BigUint>)>,
}

/// `count`, or all the words from `rank`.
pub(crate) fn word_count(code: &Code, rank: &BigUint, count: Option<&BigUint>) -> Result<BigUint> {
    code.check_rank(rank)?;
    let left = code.count() - rank;
    match count {
        Some(count) if count.is_zero() || *count > left => {
            refuse!(
                "a core cannot give {count} words from rank {rank}: give a count from 1 to {left}"
            )
        }
        _ => Ok(count.cloned().unwrap_or(left)),
    }
}

/// The offset and length of part `lane` when `words` are split into `lanes` nearly equal parts.
pub(crate) fn lane_range(words: &BigUint, lane: usize, lanes: usize) -> (BigUint, BigUint) {
    let start = words * lane / lanes;
    (start.clone(), words * (lane + 1) / lanes - start)
}

impl Core {
    /// Checks that the options suit the code and each other.
    pub fn new(code: &Code, options: &Options) -> Result<Self> {
        if code.highest() == ENDLESS {
            refuse!("a circuit needs a last word: give --max");
        }
        let algorithm = Algorithm::find(code, options.algorithm.as_deref())?;
        if let Some(cause) = (algorithm.circuit.refusal)(code) {
            refuse!("{cause}");
        }
        let name = options.name.clone().unwrap_or(code.name().replace('-', "_"));
        check_name(&name)?;
        if options.mask {
            check_mask(code, &name)?;
        }
        if options.outer {
            check_outer(code, options, &name)?;
        }
        if options.decoder {
            check_decoder(code, options)?;
        }
        if options.programmable {
            check_programmable(code, options)?;
        }
        let (encoding, ranges) = (encoding(code, options)?, ranges(code, options)?);
        Ok(Self {
            code: code.clone(),
            options: options.clone(),
            algorithm,
            device: Device::find(options.device.as_deref())?,
            name,
            encoding,
            shows_rank: false,
            is_former: false,
            ranges,
        })
    }

    pub(crate) fn circuit(&self) -> Circuit {
        let mut lanes: Vec<_> =
            (0..self.ranges.len()).into_par_iter().map(|lane| self.lane(lane)).collect();
        let core =
            if self.options.lanes.is_some() { stream::lanes(lanes) } else { lanes.remove(0) };
        if self.options.axis { stream::axis(core) } else { core }
    }

    /// A lane's number of words, unless it runs to the code's end.
    pub(crate) fn limit(&self, lane: usize) -> Option<&BigUint> {
        let (rank, count) = &self.ranges[lane];
        count.as_ref().filter(|&count| rank + count < self.code.count())
    }

    fn lane(&self, lane: usize) -> Circuit {
        let core = stream::handshake(
            self.source(lane),
            self.options.free_running,
            self.device.tuning.resets_first,
        );
        if self.options.programmable { stream::loader(core) } else { core }
    }

    /// Whether `--delta` is worked out from the rank. Otherwise a tree finds the step in the finished word.
    fn reports_ahead(&self) -> bool {
        let (code, options) = (&self.code, &self.options);
        let is_binary = code.descriptor().hardware.has_outer
            && code.ranges().iter().all(|range| *range == (0..=1));
        let is_default = self.algorithm.name == code.descriptor().algorithms[0].name;
        is_binary && is_default && options.delta && !options.programmable && !self.is_former
    }

    /// All of a lane that is inside its handshake.
    pub(crate) fn source(&self, lane: usize) -> Source {
        let (code, options, rank) = (&self.code, &self.options, &self.ranges[lane].0);
        let (count, tuning) = (self.limit(lane), self.device.tuning);
        let is_bare = count.is_none() && !(options.wrap || options.delta || options.gray);
        let reports_ahead = self.reports_ahead();
        let start = match options.free_running {
            _ if reports_ahead || options.outer => Start::AtOnce,
            true if !options.wrap => Start::LeadIn,
            false if is_bare && tuning.enables_early => Start::SelfStopping,
            _ => Start::AtOnce,
        };
        // A chip whose flip-flops reset first can take its enable straight from `ready`, which is better still.
        let may_stop = is_bare && !options.free_running && !tuning.resets_first;
        let request = Request { start, may_stop, is_former: self.is_former };
        let mut source = match options.programmable {
            true => Source::new(programmable::engine(code, rank), programmable::lead(code)),
            false => self.algorithm.source(code, rank, request),
        };
        if reports_ahead {
            source = report::binary::reported(source, rank, options.outer);
            // `valid` rises when it would behind the tree.
            let has_lead_in = options.free_running && !options.wrap;
            source.delay = stream::tree_depth(code.digits()) + 1 + usize::from(has_lead_in);
        } else if options.outer {
            source = report::outer::marked(source, &code.shape::<Reflected>().0, rank);
        }
        if let Some(count) = count {
            source = stream::count(source, count, limit::engine);
        }
        if options.wrap {
            source = stream::wrap(source, tuning.resets_first);
        }
        if options.outer {
            source = stream::registered(source);
        }
        if (options.delta || options.mask) && !reports_ahead {
            source = stream::delta(source, code.swaps());
        }
        if options.mask {
            source = stream::mask(source, self.mask_of(&code.order().unrank(rank)), options.delta);
        }
        stream::registered(stream::encoded(source, &self.encoding))
    }

    pub(crate) fn decoder(&self) -> Option<Ranking> {
        let build = self.code.descriptor().hardware.ranking.unwrap_or(ranking::by_table);
        self.options.decoder.then(|| build(&self.code, &self.encoding, self.word_bits()))
    }

    /// Enough passes of rust-hdl's simulator for a change to ripple up and down the digits.
    pub(crate) fn settling_passes(&self) -> usize {
        8 * self.code.digits() + 100
    }

    /// The width of one lane's `word` port.
    pub(crate) fn word_bits(&self) -> usize {
        (self.code.digits() * self.code.digit_bits()).next_multiple_of(if self.options.axis {
            8
        } else {
            1
        })
    }

    /// `mask` has a bit for each value that a digit can have.
    pub(crate) fn mask_width(&self) -> usize {
        if self.options.mask { self.code.highest() as usize + 1 } else { 0 }
    }

    /// The `mask` port for `word`.
    pub(crate) fn mask_of(&self, word: &[Digit]) -> Vector {
        let mut mask = Vector::zero(self.mask_width());
        word.iter().for_each(|&index| mask.insert(index as usize, &true.into()));
        mask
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
                with_algorithm && !options.programmable,
                &format!("--algorithm {}", self.algorithm.name),
            ),
            flag(!options.skip.is_zero(), &format!("--skip {}", options.skip)),
            options.count.as_ref().map(|count| format!("--count {count}")),
            options.lanes.map(|lanes| format!("--lanes {lanes}")),
            flag(options.delta, "--delta"),
            flag(options.outer, "--outer"),
            flag(options.mask, "--mask"),
            flag(options.programmable, "--programmable"),
            flag(options.wrap, "--wrap"),
            flag(options.gray, "--encoding gray"),
            flag(options.decoder, "--decoder"),
            flag(options.axis, "--axis"),
            flag(options.free_running, "--free-running"),
            flag(self.device.key != DEVICES[0].key, &format!("--device {}", self.device.key)),
            options.name.as_ref().map(|name| format!("--name {name}")),
        ];
        arguments.into_iter().flatten().collect::<Vec<_>>().join(" ")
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

fn ranges(code: &Code, options: &Options) -> Result<Vec<(BigUint, Option<BigUint>)>> {
    code.check_rank(&options.skip)?;
    if options.count.is_none() && options.lanes.is_none() {
        return Ok(vec![(options.skip.clone(), None)]);
    }
    let (words, lanes) =
        (word_count(code, &options.skip, options.count.as_ref())?, options.lanes.unwrap_or(1));
    let most = words.clone().min((MAX_DIGITS_IN_ALL_LANES / code.digits()).into());
    if lanes == 0 || BigUint::from(lanes) > most {
        refuse!(
            "{lanes} lanes is outside the limit of one word each and 8,192 digits in all: give 1 to {most}"
        );
    }
    let ranges = (0..lanes).map(|lane| lane_range(&words, lane, lanes));
    Ok(ranges.map(|(offset, count)| (offset + &options.skip, Some(count))).collect())
}

fn check_decoder(code: &Code, options: &Options) -> Result<()> {
    if !options.gray {
        refuse!("a decoder is for Gray-coded words: add --encoding gray, or drop --decoder");
    }
    if options.programmable {
        refuse!(
            "a word's rank depends on the radices that are loaded: drop --decoder or --programmable"
        );
    }
    if code.descriptor().hardware.ranking.is_none() && code.count() > LONGEST_TABLE.into() {
        let able = Descriptor::names(|code| code.hardware.ranking.is_some());
        refuse!(
            "only {able} has a decoder past 1,024 words, and {code} has {}: give a smaller shape",
            code.count()
        );
    }
    Ok(())
}

fn check_outer(code: &Code, options: &Options, name: &str) -> Result<()> {
    if !code.descriptor().hardware.has_outer {
        let able = Descriptor::names(|code| code.hardware.has_outer);
        refuse!("only the {able} code reports an outer step: drop --outer");
    }
    if !options.delta {
        refuse!("the outer step is reported beside the step itself: add --delta, or drop --outer");
    }
    if options.programmable {
        refuse!("a programmable core reports no outer step: drop --outer or --programmable");
    }
    if ["outer_position", "outer_current"].contains(&name) {
        refuse!("{name} is the name of a port: give another name, such as {name}_core");
    }
    Ok(())
}

fn check_mask(code: &Code, name: &str) -> Result<()> {
    if !code.descriptor().hardware.has_mask {
        refuse!(
            "only {} has a mask: drop --mask",
            Descriptor::names(|code| code.hardware.has_mask)
        );
    }
    if name == "mask" {
        refuse!("mask is the name of a port: give another name, such as mask_core");
    }
    Ok(())
}

fn check_programmable(code: &Code, options: &Options) -> Result<()> {
    if !code.descriptor().hardware.is_programmable {
        let able = Descriptor::names(|code| code.hardware.is_programmable);
        refuse!("only the {able} code can be programmable: drop --programmable");
    }
    if options.algorithm.is_some() {
        refuse!(
            "a programmable core has a circuit of its own, as the algorithms need fixed radices: drop --algorithm"
        );
    }
    if options.count.is_some() || options.lanes.is_some() {
        refuse!(
            "a programmable core takes its range from its inputs: drop --count and the lanes, and load each range"
        );
    }
    if options.wrap {
        refuse!(
            "a programmable core needs time to restart, so it cannot wrap without a gap: drop --wrap"
        );
    }
    Ok(())
}

pub(crate) fn encoding(code: &Code, options: &Options) -> Result<Encoding> {
    let mut encoding = Encoding { bits: code.digit_bits(), gray: options.gray, centred: None };
    if options.gray && !code.order().steps_by_one() {
        refuse!(
            "{} {}, so no encoding makes them toggle one wire: drop --encoding gray",
            code.name(),
            if code.swaps() {
                "takes steps that change two digits"
            } else {
                "takes steps larger than 1"
            }
        );
    }
    if !(options.gray && options.wrap) {
        return Ok(encoding);
    }
    let Some(cycle) = code.descriptor().hardware.cycle else {
        let able = Descriptor::names(|code| code.hardware.cycle.is_some());
        refuse!(
            "only the {able} code can toggle one wire at the wrap: drop --wrap or --encoding gray"
        );
    };
    if !options.skip.is_zero() || options.count.is_some() || options.lanes.is_some() {
        refuse!(
            "one wire toggles at the wrap only over the whole code: drop --skip, --count and the lanes"
        );
    }
    encoding.centred = Some(cycle(code)?);
    Ok(encoding)
}
