//! Emitted files with one mechanical fault each, in every module. None that a simulation shows to be wrong may be proved.

use std::time::Duration;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::decoder::prove_decoder;
use super::prove::{Proof, read};
use super::prover::Answer;
use crate::catalogue::samples::{in_turn, parsed, takes_all};
use crate::sim::{Simulator, Trial, run_verilog};
use crate::{Core, Error, Options};

/// Between them, they have every option.
const CORES: &[&str] = &[
    "reflected --radices 2,3",
    "reflected --radices 2,3 --reset async",
    "reflected --radices 3,2,2 --reset async-low --device gowin",
    "reflected --radices 3,3 --reset sync-low --skip 2 --count 5",
    "reflected --radices 2,3 --delta --outer --reset async",
    "reflected --radices 2,3 --wrap --encoding gray --decoder --reset async",
    "reflected --radices 2,3 --wrap --reversible --reset async-low",
    "reflected --radices 2,3 --lanes 2 --axis --reset async",
    "reflected --radices 2,2,2 --free-running --algorithm algorithm-h --name other",
    "combinations --n 3 --k 2 --programmable --reset async",
    "combinations --n 4 --k 2 --mask --device ecp5",
    "bell --digits 3 --delta --reset async",
    "table --flips 01020102 --decoder --skip 5 --delta",
    "half-growing --digits 2 --max 2 --encoding gray --decoder --count 3",
    "reflected --radices 3,4 --encoding gray --decoder --lane 1/3",
];

/// Each gives the mutants of one line.
type Mutation = fn(&str) -> Vec<String>;

const MUTATIONS: [(&str, Mutation); 6] = [
    ("a constant changed", |line| {
        let ends = line.match_indices(';').filter(|_| line.contains("'d") && line.contains(" = "));
        ends.map(|(at, _)| format!("{} ^ 1'b1{}", &line[..at], &line[at..])).collect()
    }),
    ("an edge dropped", |line| {
        let cut = line.split_once(" or ").filter(|_| line.contains("always"));
        Vec::from_iter(cut.map(|(start, _)| format!("{start})")))
    }),
    ("a reset dropped", |line| with_condition(line, "rst", "1'b0")),
    ("an enable dropped", |line| with_condition(line, "enable", "1'b1")),
    ("an assignment dropped", |line| {
        let ends = line
            .match_indices(" <= ")
            .filter_map(|(at, _)| Some((line[..at].rfind(' ')? + 1, at + line[at..].find(';')?)));
        ends.map(|(from, to)| format!("{} begin end {}", &line[..from], &line[to + 1..])).collect()
    }),
    ("an operator swapped", |line| {
        let swaps = [
            (" & ", " | "),
            (" | ", " ^ "),
            (" ^ ", " | "),
            (" && ", " || "),
            (" || ", " && "),
            (" == ", " != "),
            (" + ", " - "),
            (" << ", " >> "),
        ];
        let swap = |(right, wrong): (&'static str, &'static str)| {
            let places = line.match_indices(right);
            places.map(move |(at, _)| [&line[..at], wrong, &line[at + right.len()..]].concat())
        };
        // A loop that counts the wrong way would never end in Icarus's elaboration.
        swaps.into_iter().filter(|_| !line.contains("for (")).flat_map(swap).collect()
    }),
];

/// `line` with `value` in place of the condition of its `if`, if that names `signal`.
fn with_condition(line: &str, signal: &str, value: &str) -> Vec<String> {
    let parts =
        line.split_once("if (").and_then(|(start, rest)| Some((start, rest.split_once(')')?)));
    let own =
        parts.filter(|(_, (condition, _))| condition.contains(signal) && !condition.contains('('));
    Vec::from_iter(own.map(|(start, (_, rest))| format!("{start}if ({value}){rest}")))
}

fn code_lines(verilog: &str) -> Vec<&str> {
    verilog.lines().map(|line| line.split("//").next().unwrap()).collect()
}

/// For each module, the mutants of its lines.
fn mutants(verilog: &str, mutation: Mutation) -> Vec<Vec<String>> {
    let lines = code_lines(verilog);
    let whole =
        |at: usize, line: &str| [&lines[..at], &[line], &lines[at + 1..]].concat().join("\n");
    let of_line = |at: usize| mutation(lines[at]).into_iter().map(move |line| whole(at, &line));
    let numbers = Vec::from_iter(0..lines.len());
    let modules = numbers.chunk_by(|_, &next| !lines[next].starts_with("module "));
    modules.map(|own| own.iter().copied().flat_map(of_line).collect()).collect()
}

/// With ones in every register. A simulation fails on any X, also while `valid` is low, when an output may have any value.
fn powered_up(verilog: &str) -> String {
    let code = code_lines(verilog).join("\n");
    let statements = code.split(';').map(|statement| match statement.trim().starts_with("reg ") {
        true => statement.replace(',', " = -1,") + " = -1",
        false => statement.into(),
    });
    Vec::from_iter(statements).join(";")
}

fn decoder_holds(core: &Core, verilog: &str) -> bool {
    let answer = read(verilog, Duration::from_secs(300)).and_then(|it| {
        it.map(|(file, prover)| prove_decoder(core.decoder(false).unwrap(), &file, 4, &prover))
            .transpose()
    });
    matches!(answer, Ok(Some(Answer::Holds)))
}

/// A core that visits every word, and has the same decoder as `core`, in place of the file's own.
fn with_every_word(core: &Core, verilog: &str) -> (Core, String) {
    let options = Options { skip: 0u8.into(), count: None, ..core.options.clone() };
    let whole = Core::new(&core.code, &options).unwrap();
    let (text, decoder) =
        (whole.verilog(), format!("module {} ", core.decoder(false).unwrap().name()));
    let joined = text.split_once(&decoder).zip(verilog.split_once(&decoder));
    let text = joined.map(|((own, _), (_, rest))| format!("{own}{decoder}{rest}"));
    (whole, text.unwrap())
}

/// By the properties alone: the simulation that `prove` runs between its two methods would hide their gaps.
fn is_proved(core: &Core, verilog: &str) -> bool {
    if core.options.decoder && !decoder_holds(core, verilog) {
        return false;
    }
    let proof = match Proof::open(core, verilog, Duration::from_secs(300)) {
        Err(Error::Input(_)) => return false,
        proof => proof.unwrap().unwrap(),
    };
    let holds = proof.is_inductive().unwrap() || proof.by_reachability().unwrap() == Answer::Holds;
    holds && proof.conclude("either method").is_ok()
}

#[test]
#[ignore = "needs Yosys and Icarus"]
fn no_mutant_that_is_wrong_in_a_simulation_is_proved() {
    let each = if takes_all() { 2 } else { 1 };
    let cases = in_turn(CORES.iter().flat_map(|core| MUTATIONS.map(|mutation| (core, mutation))));
    let wrong = |(arguments, (name, mutation)): &(&&str, (&str, Mutation))| {
        let core = parsed(arguments);
        let trial = Trial { seed: 1, words: 60 };
        let run = |core: &Core, text: &str| {
            run_verilog(core, &powered_up(text), Simulator::Icarus, trial, None)
        };
        run(&core, &core.verilog()).unwrap();
        let fails = |core: &Core, text: &str| matches!(run(core, text), Err(Error::Check(_)));
        let is_wrong = |mutant: &&String| {
            let whole = core.options.decoder.then(|| with_every_word(&core, mutant));
            fails(&core, mutant) || whole.is_some_and(|(core, text)| fails(&core, &text))
        };
        let check =
            |mutant: &&String| assert!(!is_proved(&core, mutant), "{core} with {name}:\n{mutant}");
        let of_module = |mut mutants: Vec<String>| {
            mutants.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(1));
            mutants.iter().take(4 * each).filter(is_wrong).take(each).inspect(check).count()
        };
        mutants(&core.verilog(), *mutation).into_iter().map(of_module).sum::<usize>()
    };
    assert!(cases.par_iter().map(wrong).sum::<usize>() > each * cases.len() / 2);
    let core = parsed(CORES[1]);
    assert!(is_proved(&core, &core.verilog()));
}
