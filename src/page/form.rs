//! The page's form, from the descriptors, the command line's arguments and the page's own wording.

use std::collections::BTreeMap;

use clap::{Arg, Args, Command};
use serde_json::{Value, json};

use super::jobs::JOBS;
use super::wording::{self, ALTERNATIVES, Alternatives, FIELDS, GROUPS};
use crate::arguments::{CoreArguments, Reason};
use crate::catalogue::Core;
use crate::error::refusal::Phrase;
use crate::families::CODES;
use crate::families::descriptor::{Algorithm, Descriptor};
use crate::families::flags::Kind;
use crate::interface::Options;
use crate::interface::options::{DELTA, GRAY, SWITCHES, Switch, TOTAL, WRAP};
use crate::target::Target;

/// The options that others need.
const NEEDED: [Switch; 4] = [DELTA, TOTAL, WRAP, GRAY];
/// The options that take a number, beside those of a shape.
const NUMBERS: [&str; 4] = ["skip", "count", "lanes", "total"];

/// The label and the help of a flag of `code`.
pub(super) fn worded(code: &str, flag: &str) -> Option<(&'static str, &'static str)> {
    let own = FIELDS.iter().find(|it| it.0 == flag || it.0.split_once(' ') == Some((code, flag)));
    own.map(|&(_, label, help)| (label, help))
}

/// The choices of an argument, each with its name and what it stands for.
fn choices(code: &Descriptor, argument: &Arg) -> Vec<(String, String)> {
    let algorithm = |it: &Algorithm| match it.circuit.lesson {
        Some(lesson) => (it.name.into(), format!("{}, for {}", lesson.title, it.domain.0)),
        None => (it.name.into(), String::new()),
    };
    let chip = |it: Target| {
        (it.key.into(), it.routed.map_or("AMD's 7 series".into(), ToString::to_string))
    };
    let listed = |it: clap::builder::PossibleValue| {
        (it.get_name().into(), it.get_help().map(ToString::to_string).unwrap_or_default())
    };
    match argument.get_long() {
        Some("algorithm") => code.algorithms.iter().map(algorithm).collect(),
        Some("device") => Target::all().map(chip).collect(),
        _ => argument.get_possible_values().into_iter().map(listed).collect(),
    }
}

fn field(code: &Descriptor, argument: &Arg) -> Option<(String, Value)> {
    let (flag, choices) = (argument.get_long()?, choices(code, argument));
    let own = code.flags.iter().find(|it| it.name == flag);
    if own.is_none() && is_of_a_shape(flag) {
        return None;
    }
    let kind = match own.map(|it| it.kind) {
        _ if !argument.get_action().takes_values() => "switch",
        _ if !choices.is_empty() => "choice",
        Some(Kind::Data(_)) => "data",
        Some(Kind::Number(_)) => "number",
        _ if NUMBERS.contains(&flag) => "number",
        _ => "text",
    };
    let help = own
        .map(|it| it.help.into())
        .or(argument.get_help().map(ToString::to_string))
        .unwrap_or_default();
    let (label, help) = worded(code.name, flag).unwrap_or((flag, &help));
    // A shape's choices have no default, and any other's is its first.
    let usual = choices.first().filter(|_| own.is_none()).map(|it| &it.0);
    Some((
        flag.into(),
        json!({ "flag": flag, "kind": kind, "label": label, "help": help, "choices": choices, "usual": usual }),
    ))
}

fn is_of_a_shape(flag: &str) -> bool {
    CODES.iter().flat_map(|code| code.flags).any(|it| it.name == flag)
}

/// The flags, with alternatives in the place of those that they choose between.
fn arranged(flags: &[&str]) -> Vec<Value> {
    let covered = |choice: &Alternatives| -> Vec<&str> {
        let given = choice
            .ways
            .iter()
            .flat_map(|way| way.given.split(' ').filter_map(|it| it.strip_prefix("--")));
        given.chain(choice.ways.iter().flat_map(|way| way.fields.iter().copied())).collect()
    };
    let fitting =
        ALTERNATIVES.iter().filter(|choice| covered(choice).iter().all(|it| flags.contains(it)));
    let item = |flag: &&str| {
        fitting
            .clone()
            .find(|choice| covered(choice).contains(flag))
            .map_or(json!(flag), |it| json!(it))
    };
    let mut items = Vec::from_iter(flags.iter().map(item));
    items.dedup();
    items
}

/// Whether some shape of `code` takes `switch`, beside whatever options that needs.
fn applies(code: &Descriptor, switch: &Switch) -> bool {
    let examples = code.algorithms.iter().flat_map(|it| [2, 4].map(|digits| it.example(digits)));
    // The shortest shapes take options by chance.
    examples.flatten().filter(|shape| shape.count() > 4u8.into()).any(|shape| {
        (0..1 << NEEDED.len()).any(|mix| {
            let (mut options, beside) =
                (Options::default(), NEEDED.iter().enumerate().filter(|it| mix >> it.0 & 1 == 1));
            beside.map(|it| it.1).chain([switch]).for_each(|it| (it.turn_on)(&mut options));
            Core::checked(&shape, &options).is_ok()
        })
    })
}

fn code(code: &Descriptor, command: &Command) -> Value {
    let lone_algorithm = (code.algorithms.len() == 1).then_some("algorithm");
    let away = SWITCHES
        .iter()
        .filter(|it| !applies(code, it))
        .filter_map(Phrase::flag)
        .chain(lone_algorithm);
    json!({
        "name": code.name,
        "label": wording::CODES.iter().find(|it| it.0 == code.name).map_or(code.about, |it| it.1),
        "about": format!("{}. For {}.", code.about.replace("--max", "the largest"), code.uses),
        "example": code.algorithms[0].example(4).expect("every algorithm has a short example").to_string(),
        "shape": arranged(&Vec::from_iter(code.flags.iter().map(|it| it.name))),
        "fields": BTreeMap::from_iter(command.get_arguments().filter_map(|it| field(code, it))),
        "away": Vec::from_iter(away),
    })
}

/// A core for each algorithm that has a lesson.
fn lessons() -> Vec<Value> {
    let lesson = |it: &Algorithm| {
        let lesson = it.circuit.lesson?;
        Some(
            json!({ "label": lesson.title, "arguments": format!("{} --algorithm {}", lesson.example, it.name) }),
        )
    };
    CODES.iter().flat_map(|code| code.algorithms).filter_map(lesson).collect()
}

pub(super) fn form() -> Value {
    let command = CoreArguments::augment_args(Command::new("core"));
    let is_placed =
        |flag: &str| is_of_a_shape(flag) || GROUPS.iter().any(|it| it.1.contains(&flag));
    let unplaced = Vec::from_iter(
        command.get_arguments().filter_map(Arg::get_long).filter(|it| !is_placed(it)),
    );
    let group = |(at, (label, flags)): (usize, &(&str, &[&str]))| {
        let more = if at + 1 == GROUPS.len() { &unplaced[..] } else { &[] };
        json!({ "label": label, "items": arranged(&[flags, more].concat()) })
    };
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "jobs": JOBS,
        "codes": Vec::from_iter(CODES.iter().map(|it| code(it, &command))),
        "groups": Vec::from_iter(GROUPS.iter().enumerate().map(group)),
        "lessons": lessons(),
    })
}

/// For each switch that is off and cannot be turned on, why not, with only the mends that leave it on.
pub(super) fn obstacles(core: &Core) -> BTreeMap<&'static str, Reason> {
    let obstacle = |switch: &Switch| {
        let mut options = core.options.clone();
        (switch.turn_on)(&mut options);
        let (flag, mut fault) =
            (switch.flag()?, Core::checked(&core.code, &options).err()?.faults.remove(0));
        fault.mends.retain(|mend| !mend.flags.contains(&flag));
        Some((flag, Reason::from(&fault)))
    };
    SWITCHES.iter().filter_map(obstacle).collect()
}
