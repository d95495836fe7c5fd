//! The arguments that choose a stretch of a code, and a core for it.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use num_bigint::BigUint;

use super::shape::Shape;
use crate::catalogue::{Core, check_without_a_code, word_count};
use crate::code::{Code, lane_range};
use crate::error::Result;
use crate::error::refusal::{About, COUNT, Checked, Phrase, SKIP, Term, decline};
use crate::interface::options::{SWITCHES, Switch, TOTAL};
use crate::interface::{Options, Reset};
use crate::parse;
use crate::target::Target;

/// A code, an algorithm for it, and some of its words.
#[derive(clap::Args, PartialEq)]
pub(crate) struct Stretch {
    #[command(flatten)]
    pub shape: Shape,
    /// The algorithm; `loopless codes` lists them
    #[arg(long, value_name = "NAME")]
    pub algorithm: Option<String>,
    /// Start at this rank; the first word has rank 0
    #[arg(long, value_parser = parse::big, value_name = "R")]
    skip: Option<BigUint>,
    /// Stop after this many words
    #[arg(long, value_parser = parse::big, value_name = "K")]
    count: Option<BigUint>,
    /// Only part I of L nearly equal parts of those words, counting from 0
    #[arg(long, value_parser = parse::part, value_name = "I/L")]
    lane: Option<(usize, usize)>,
}

impl Stretch {
    pub fn is_whole(&self) -> bool {
        self.skip.is_none() && self.count.is_none() && self.lane.is_none()
    }

    /// Whether anything but a code's name is given.
    pub fn has_options(&self) -> bool {
        !self.is_whole() || self.algorithm.is_some() || !self.shape.given.values.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.shape.code.is_none() && !self.has_options()
    }

    pub fn has_lane(&self) -> bool {
        self.lane.is_some()
    }

    /// The first rank, and the most words unless it is all that are left.
    pub fn range(&self, code: &Code) -> Checked<(BigUint, Option<BigUint>)> {
        let skip = self.skip.clone().unwrap_or_default();
        code.check_rank(&skip).about(SKIP)?;
        let Some((lane, lanes)) = self.lane else { return Ok((skip, self.count.clone())) };
        let (offset, count) =
            lane_range(&word_count(code, &skip, self.count.as_ref()).about(COUNT)?, lane, lanes);
        Ok((skip + offset, Some(count)))
    }

    /// The core, with `options` for whatever these arguments do not say.
    pub fn core(&self, options: Options) -> Checked<Core> {
        let code = self.shape.code().map_err(|mut refusal| {
            check_without_a_code(&options, &mut refusal);
            refusal
        })?;
        let (skip, count) = match self.lane {
            Some(_) => self.range(&code)?,
            None => (self.skip.clone().unwrap_or_default(), self.count.clone()),
        };
        if self.lane.is_some() && count.as_ref().is_some_and(|count| count.bits() == 0) {
            decline!("this ", Term("lane", "lane"), " has no words"; "give no more lanes than there are words");
        }
        Core::checked(&code, &Options { algorithm: self.algorithm.clone(), skip, count, ..options })
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Encoding {
    /// Each digit as a binary number
    Binary,
    /// Each digit in a Gray code, so that one wire toggles per step
    Gray,
}

/// Whether each of [`SWITCHES`] is on.
#[derive(PartialEq)]
struct Switches(Vec<bool>);

impl clap::Args for Switches {
    fn augment_args(command: Command) -> Command {
        let argument = |switch: &Switch| {
            let (flag, value) = switch.term.0.split_once(' ').unwrap_or((switch.term.0, ""));
            let argument = Arg::new(flag).long(flag).help(switch.help).help_heading("Core");
            match value {
                "" => argument.action(ArgAction::SetTrue),
                on => {
                    let choices = PossibleValuesParser::new(["binary", on]);
                    let is_on = choices.map(move |typed| typed.eq_ignore_ascii_case(on));
                    argument.ignore_case(true).default_value("binary").value_parser(is_on)
                }
            }
        };
        command.args(SWITCHES.iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Switches {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let flags = SWITCHES.iter().filter_map(Phrase::flag);
        Ok(Self(flags.map(|flag| matches.get_flag(flag)).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        Self::from_arg_matches(matches).map(|switches| *self = switches)
    }
}

#[derive(clap::Args, PartialEq)]
pub(crate) struct CoreArguments {
    #[command(flatten)]
    stretch: Stretch,
    /// The module's name [default: the code's]
    #[arg(long, help_heading = "Core")]
    name: Option<String>,
    /// Split the words over this many cores in one module
    #[arg(long, value_parser = parse::number::<usize>, conflicts_with = "lane", help_heading = "Core", value_name = "L")]
    lanes: Option<usize>,
    #[arg(long, help = TOTAL.help, value_parser = parse::number::<usize>, help_heading = "Core", value_name = "BITS")]
    total: Option<usize>,
    #[command(flatten)]
    switches: Switches,
    /// The kind of reset; --axis makes it active low in any case
    #[arg(
        long,
        ignore_case = true,
        default_value = "sync",
        help_heading = "Core",
        value_name = "KIND"
    )]
    reset: Reset,
    /// The chip to shape the logic for, and to measure on. The Verilog stays portable [default: hx8k]
    #[arg(long, ignore_case = true, value_parser = Vec::from_iter(Target::all().map(|it| it.key)), help_heading = "Core")]
    device: Option<String>,
}

impl CoreArguments {
    /// From what would follow `loopless verilog`.
    pub fn from_words(words: impl IntoIterator<Item = String>) -> clap::error::Result<Self> {
        use clap::{Args, FromArgMatches};
        let command = clap::Command::new("core").no_binary_name(true).disable_help_flag(true);
        Self::from_arg_matches(&Self::augment_args(command).try_get_matches_from(words)?)
    }

    /// The same, where this program wrote them.
    pub fn displayed(mut self) -> Self {
        self.stretch.shape.given.is_displayed = true;
        self
    }

    pub fn is_empty(&self) -> bool {
        Self::from_words([]).is_ok_and(|none| none == *self)
    }

    /// The chip, and whether any other argument is given.
    pub fn only_target(self) -> Result<(Target, bool)> {
        Ok((Target::find(self.device.as_deref())?, !Self { device: None, ..self }.is_empty()))
    }

    pub fn core(&self) -> Checked<Core> {
        let (name, device) = (self.name.clone(), self.device.clone());
        let mut options = Options {
            name,
            lanes: self.lanes,
            total: self.total,
            reset: self.reset,
            device,
            ..Options::default()
        };
        let on = SWITCHES.iter().zip(&self.switches.0).filter(|(_, is_on)| **is_on);
        on.for_each(|(switch, _)| (switch.turn_on)(&mut options));
        self.stretch.core(options)
    }
}
