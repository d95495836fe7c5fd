//! The page's form, from the descriptors, the command line's arguments and the list of jobs.

use std::collections::BTreeMap;

use clap::{Arg, Args, Command};
use serde_json::{Value, json};

use super::jobs::JOBS;
use super::views::is_drawn;
use crate::arguments::{CoreArguments, Reason};
use crate::catalogue::Core;
use crate::error::refusal::Phrase;
use crate::families::CODES;
use crate::families::descriptor::{Algorithm, Descriptor, View};
use crate::families::flags::Kind;
use crate::interface::options::SWITCHES;

fn field(argument: &Arg) -> Value {
    let choices = argument.get_possible_values();
    let kind = match (argument.get_action().takes_values(), choices.is_empty()) {
        (false, _) => "switch",
        (_, true) => "text",
        _ => "choice",
    };
    let choice = |it: &clap::builder::PossibleValue| json!({ "name": it.get_name(), "help": it.get_help().map(ToString::to_string) });
    json!({
        "flag": argument.get_long(),
        "kind": kind,
        "help": argument.get_help().map(ToString::to_string),
        "choices": Vec::from_iter(choices.iter().filter(|_| kind == "choice").map(choice)),
        "usual": argument.get_default_values().first().filter(|_| kind == "choice").map(|it| it.to_string_lossy()),
    })
}

fn example(algorithm: &Algorithm, digits: usize) -> crate::Code {
    algorithm.example(digits).expect("every algorithm has a short example")
}

fn code(code: &Descriptor, command: &Command) -> Value {
    let own = |flag: &crate::families::flags::Flag| {
        let mut own = field(command.get_arguments().find(|it| it.get_long() == Some(flag.name))?);
        own["help"] = flag.help.into();
        if let Kind::Data(_) = flag.kind {
            own["kind"] = "data".into();
        }
        Some(own)
    };
    let algorithm =
        |it: &Algorithm| json!({ "name": it.name, "help": format!("For {}", it.domain.0) });
    json!({
        "name": code.name,
        "about": format!("{}. For {}.", code.about, code.uses),
        "example": example(&code.algorithms[0], 4).to_string(),
        "fields": Vec::from_iter(code.flags.iter().filter_map(own)),
        "algorithms": Vec::from_iter(code.algorithms.iter().map(algorithm)),
    })
}

/// A core for each algorithm whose state can be drawn.
fn demonstrations() -> Vec<Value> {
    let drawn = CODES.iter().flat_map(|code| {
        code.algorithms.iter().filter(|it| is_drawn(it)).map(move |it| (code, it))
    });
    let demonstration = |(code, algorithm): (&Descriptor, &Algorithm)| {
        let digits = if (code.extras.view)(&example(algorithm, 2)) == View::Path { 2 } else { 4 };
        let arguments = format!("{} --algorithm {}", example(algorithm, digits), algorithm.name);
        json!({ "label": format!("{}: {}", code.name, algorithm.name), "arguments": arguments })
    };
    drawn.map(demonstration).collect()
}

pub(super) fn form() -> Value {
    let command = CoreArguments::augment_args(Command::new("core"));
    let is_shape = |it: &&Arg| {
        CODES.iter().flat_map(|code| code.flags).any(|flag| it.get_long() == Some(flag.name))
    };
    let others = |is_core: bool| {
        let all = command.get_arguments().filter(|it| it.get_long().is_some() && !is_shape(it));
        Vec::from_iter(
            all.filter(|it| (it.get_help_heading() == Some("Core")) == is_core).map(field),
        )
    };

    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "jobs": Vec::from_iter(JOBS.iter().map(|it| json!({ "label": it.label, "arguments": it.arguments }))),
        "codes": Vec::from_iter(CODES.iter().map(|it| code(it, &command))),
        "walk": others(false),
        "options": others(true),
        "demonstrations": demonstrations(),
    })
}

/// For each switch that is off and cannot be turned on, why not, with only the mends that leave it on.
pub(super) fn obstacles(core: &Core) -> BTreeMap<&'static str, Reason> {
    let obstacle = |switch: &crate::interface::options::Switch| {
        let mut options = core.options.clone();
        (switch.turn_on)(&mut options);
        let (flag, mut fault) =
            (switch.flag()?, Core::checked(&core.code, &options).err()?.faults.remove(0));
        fault.mends.retain(|mend| !mend.flags.contains(&flag));
        Some((flag, Reason::from(&fault)))
    };
    SWITCHES.iter().filter_map(obstacle).collect()
}
