//! The parsers: what people type, and arbitrary text.

use clap::{CommandFactory, Parser};
use num_bigint::BigUint;
use proptest::prelude::*;

use super::{Verb, fusesoc, parse};
use crate::arguments::CoreArguments;
use crate::catalogue::samples::ALGORITHMS;
use crate::catalogue::samples::typical_core;
use crate::families::beckett::reading::read_codes;
use crate::families::beckett::shape::Rule;
use crate::search::Record;

#[test]
fn lists_and_numbers_are_read_as_people_type_them() {
    for text in
        ["3,4,5", "3, 4, 5", "3 4 5", "3x4x5", "3 X 4 × 5", "[3,4,5]", "3,4,5,", " (3, 4, 5,) "]
    {
        assert_eq!(parse::list(text), Ok(vec![3, 4, 5]), "{text}");
    }
    for text in ["1_048_576", "0x10_0000", "2^20", "2^21-2^20", "1048575+1"] {
        assert_eq!(parse::big(text), Ok(BigUint::from(1u32 << 20)), "{text}");
    }
    assert!(["3,,5", "3,-4", "3.5", "0x10"].iter().all(|text| {
        parse::list(text)
            .and_then(|list| crate::Code::reflected(&list).map_err(|e| e.to_string()))
            .is_err()
    }));
    assert!(
        ["", "-1", "1e3", "2^99999999999", "9^9^9", "1-2"]
            .iter()
            .all(|text| parse::big(text).is_err())
    );
}

#[test]
fn every_verb_has_an_example_that_parses() {
    fn check_examples(command: &clap::Command) {
        let help = command
            .get_after_help()
            .unwrap_or_else(|| panic!("{} has no example", command.get_name()))
            .to_string();
        let example = help.lines().find_map(|line| Some(&line[line.find("loopless ")?..])).unwrap();
        assert!(
            Verb::try_parse_from(shlex::split(example.trim_end_matches(')')).unwrap()).is_ok(),
            "{example}"
        );
        command.get_subcommands().for_each(check_examples);
    }
    Verb::command().debug_assert();
    check_examples(&Verb::command());
}

#[test]
fn the_command_in_a_header_makes_the_same_file() {
    let small = crate::catalogue::samples::small_codes()
        .into_iter()
        .filter_map(|code| crate::Core::new(&code, &Default::default()).ok());
    let long = crate::Code::growth(70, &crate::Family::Restricted(vec![2; 69]));
    for core in ALGORITHMS
        .iter()
        .copied()
        .map(typical_core)
        .chain(small)
        .chain([crate::Core::new(&long.unwrap(), &Default::default()).unwrap()])
        .chain(crate::catalogue::samples::thinned(crate::sim::tests::cores_with_options()))
    {
        let verilog = core.verilog();
        let command = crate::hdl::command_in(&verilog).unwrap();
        assert_eq!(
            CoreArguments::from_words(command.clone()).unwrap().core().unwrap().verilog(),
            verilog,
            "{command:?}"
        );
    }
}

fn arbitrary_text() -> impl Strategy<Value = String> {
    prop_oneof![
        any::<String>(),
        "[-+0-9x_^,/ \\[\\]]{0,12}",
        "[0-9]{1,2}",
        "[01\n]{0,40}",
        "[0-3 \r\n#]{0,40}"
    ]
}

const FLAGS: [&str; 17] = [
    "--radices",
    "--radix",
    "--digits",
    "--max",
    "--k",
    "--d",
    "--e",
    "--flips",
    "--skip",
    "--count",
    "--lane",
    "--lanes",
    "--name",
    "--algorithm",
    "--family=tail",
    "--wrap",
    "--encoding=gray",
];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]
    #[test]
    fn arbitrary_arguments_make_a_core_or_a_message(row in 0..ALGORITHMS.len(), extra in prop::collection::vec((0..FLAGS.len(), arbitrary_text()), 0..3)) {
        let mut words = shlex::split(&ALGORITHMS[row].example(4).unwrap().to_string()).unwrap();
        for (flag, text) in extra {
            match words.iter().position(|word| word == FLAGS[flag]) {
                Some(at) => words.get_mut(at + 1).into_iter().for_each(|word| word.clone_from(&text)),
                None => words.extend([FLAGS[flag].into()].into_iter().chain((flag < 14).then_some(text))),
            }
        }
        match CoreArguments::from_words(words).map(|arguments| arguments.core()) {
            Ok(Ok(core)) => assert!(core.to_string().is_ascii()),
            Ok(Err(refusal)) => assert!(refusal.faults.iter().all(|it| !it.options.is_empty()), "{refusal}"),
            Err(error) => assert_eq!(error.exit_code(), 2),
        }
    }

    #[test]
    fn arbitrary_files_are_checked_or_refused(text in arbitrary_text(), bytes: Vec<u8>) {
        for text in [text, crate::system::text::decode(&bytes)] {
            for rule in [Rule::Paths, Rule::Cycles, Rule::Beckett] {
                let mut codes = 0;
                assert!(read_codes(rule, text.as_bytes(), &Default::default(), |_| codes += 1).is_err() || codes > 0);
            }
            assert!(Record::parse(&text).is_err() && fusesoc::request(&text).is_err());
        }
    }
}
