//! The arguments that choose a code and its shape. The descriptors say which there are.

use std::ffi::OsString;
use std::sync::OnceLock;

use clap::builder::{PossibleValue, PossibleValuesParser, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::code::{Code, ENDLESS};
use crate::error::refusal::{Checked, Term, decline};
use crate::error::refuse;
use crate::families::CODES;
use crate::families::descriptor::{Degenerate, Descriptor};
use crate::families::flags::{BASE, COLUMN, Flag, Given, Kind, READ_AS};
use crate::parse;
use crate::system::progress;

/// Takes any text, so that a near miss gets our own suggestion, and lists the codes in help.
#[derive(Clone)]
struct CodeName;

impl TypedValueParser for CodeName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        value: &std::ffi::OsStr,
    ) -> clap::error::Result<String> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let shown =
            CODES.iter().filter(|code| in_help().is_none_or(|named| named.name == code.name));
        let value = |code: &Descriptor| {
            let flags = Vec::from_iter(code.flags.iter().map(|flag| format!("--{}", flag.name)));
            let shape =
                if in_help().is_some() { String::new() } else { format!(" ({})", flags.join(" ")) };
            PossibleValue::new(code.name).help(format!("{}{shape}", code.about))
        };
        Some(Box::new(shown.map(value)))
    }
}

/// It is set if help is to be shown, to the code that the command line names, if any.
static IN_HELP: OnceLock<Option<&Descriptor>> = OnceLock::new();

fn in_help() -> Option<&'static Descriptor> {
    IN_HELP.get().copied().flatten()
}

/// Help then explains only the shape of the first code that `arguments` name.
pub(crate) fn narrow_help(arguments: &[OsString]) {
    IN_HELP
        .get_or_init(|| arguments.iter().find_map(|word| Descriptor::named(word.to_str()?).ok()));
}

/// Every code's flags, each once.
fn flags() -> Vec<Flag> {
    let mut seen = std::collections::BTreeSet::new();
    CODES
        .iter()
        .flat_map(|code| code.flags)
        .filter(|flag| seen.insert(flag.name))
        .copied()
        .collect()
}

fn documented(flag: Flag) -> Arg {
    let own = in_help().and_then(|code| code.flags.iter().find(|own| own.name == flag.name));
    argument(flag).help(own.unwrap_or(&flag).help).hide(IN_HELP.get().is_some() && own.is_none())
}

/// Its values are strings, and a choice's is the name of that choice, however it was typed.
fn argument(Flag { name, kind, .. }: Flag) -> Arg {
    let argument = Arg::new(name).long(name).help_heading("Shape");
    match kind {
        Kind::Switch => argument.action(ArgAction::SetTrue),
        Kind::Text(value) | Kind::Data(value) => argument.value_name(value),
        Kind::List(value) => argument.value_name(value).num_args(1..).action(ArgAction::Append),
        Kind::Number(value) => argument
            .value_name(value)
            .value_parser(|text: &str| parse::number::<u64>(text).map(|_| text.to_string())),
        Kind::Choice(choices) => {
            let values = choices
                .iter()
                .map(|it| PossibleValue::new(it.name).aliases(it.aliases).help(it.help));
            let all = values.clone();
            let name = move |typed: String| {
                all.clone()
                    .find(|it| it.matches(&typed, true))
                    .map_or(typed, |it| it.get_name().into())
            };
            argument
                .value_name("NAME")
                .ignore_case(true)
                .value_parser(PossibleValuesParser::new(values).map(name))
        }
    }
}

/// How a file of numbers is to be read, for a verb that takes no code's shape.
pub(crate) struct Reading(pub Given);

impl clap::Args for Reading {
    fn augment_args(command: Command) -> Command {
        command.args(
            [READ_AS, COLUMN, BASE]
                .map(|flag| argument(flag).help(flag.help).help_heading("Reading")),
        )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Reading {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let given =
            |flag: Flag| Some((flag.name, vec![matches.get_one::<String>(flag.name)?.clone()]));
        Ok(Self(Given {
            values: [READ_AS, COLUMN, BASE].into_iter().filter_map(given).collect(),
            ..Given::default()
        }))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        Self::from_arg_matches(matches).map(|reading| *self = reading)
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Shape {
    pub code: Option<String>,
    pub given: Given,
}

impl clap::Args for Shape {
    fn augment_args(command: Command) -> Command {
        let code = Arg::new("code").value_name("CODE").value_parser(CodeName);
        let fastest_first = Flag::new(
            "fastest-first",
            Kind::Switch,
            "Write radices and words with the fastest digit on the left",
        );
        command
            .arg(
                code.help(
                    "The code. Name one before --help to have the flags of its shape explained",
                ),
            )
            .args(flags().into_iter().map(documented))
            .arg(argument(fastest_first).help(fastest_first.help))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Shape {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let mut code = matches.get_one::<String>("code").cloned();
        let given = |Flag { name, kind, .. }| {
            let mut words: Vec<String> = match kind {
                Kind::Switch => matches.get_flag(name).then(Vec::new)?,
                _ => matches.get_many(name)?.cloned().collect(),
            };
            // A list takes several words, so a code's name after it lands there.
            if code.is_none() && matches!(kind, Kind::List(_)) {
                code = words.pop_if(|last| last.starts_with(char::is_alphabetic));
            }
            Some((name, words))
        };
        let values = flags().into_iter().filter_map(given).collect();
        let fastest_first = matches.get_flag("fastest-first");
        Ok(Self { code, given: Given { values, fastest_first, is_displayed: false } })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        Self::from_arg_matches(matches).map(|shape| *self = shape)
    }
}

impl Shape {
    /// The code, which for a growing cube may have no `--max`.
    pub fn maybe_endless(&self) -> Checked<Code> {
        let Some(typed) = &self.code else {
            refuse!("name a code: {}", Descriptor::names(|_| true))
        };
        let code = Descriptor::named(typed)?.code(self.given.clone())?;
        code.reading.iter().for_each(|said| progress::tell_once(said));
        Ok(code)
    }

    pub fn degenerate(&self) -> Option<Degenerate> {
        let (mut unused, code) = (self.given.clone(), Descriptor::named(self.code.as_ref()?).ok()?);
        (code.extras.degenerate)(&mut unused).filter(|_| unused.values.is_empty())
    }

    pub fn code(&self) -> Checked<Code> {
        match self.maybe_endless()? {
            code if code.highest() == ENDLESS => {
                decline!(code.name(), " has no end without ", Term("max", "max"); "add it")
            }
            code => Ok(code),
        }
    }
}
