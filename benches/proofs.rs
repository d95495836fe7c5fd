//! The time of `prove` at the sizes in `docs/proofs.md`, each from a third of the way through its code if it can start there.
//! Arguments pick the rows that contain one of them.

use std::process::{Command, ExitCode};
use std::time::Instant;

use loopless::BigUint;

const MIXED: &str = "reflected --radix 6 --digits 32";

/// Each shape, with the options that it is proved under.
#[rustfmt::skip]
const TABLE: &[(&str, &[&str])] = &[
    ("reflected --radix 5 --digits 64", &[""]),
    ("modular --radix 5 --digits 64", &["", "--algorithm loopless"]),
    ("max-right --radix 5 --digits 64", &["", "--algorithm loopless"]),
    ("reflected --radix 2 --digits 32", &["--algorithm hanoi"]),
    ("reflected --radix 3 --digits 32", &["--algorithm bucharest"]),
    ("reflected --radix 4 --digits 32", &["--algorithm even"]),
    ("reflected --radix 5 --digits 32", &[
        "--algorithm algorithm-h", "--algorithm odd", "--algorithm bucharest++",
        "--algorithm counter", "--algorithm memoryless",
    ]),
    ("reflected --radix 5 --digits 12", &["--algorithm work-ahead"]),
    ("half-growing --digits 16 --max 15", &["", "--algorithm loopless"]),
    ("half-growing --digits 8 --max 7", &["--algorithm memoryless"]),
    ("fully-growing --digits 8 --max 7", &["", "--algorithm loopless", "--algorithm memoryless"]),
    ("fully-growing --digits 16 --max 7", &["--algorithm loopless"]),
    ("bell --digits 16", &["", "--algorithm loopless", "--delta"]),
    ("catalan --digits 16", &["", "--algorithm loopless"]),
    ("growth --family ascent --digits 16", &["", "--algorithm chain"]),
    ("permutations --digits 16", &["", "--delta"]),
    ("combinations --n 64 --k 8", &["--mask"]),
    (MIXED, &[
        "--delta", "--count 1000000000000", "--lanes 2", "--free-running",
        "--device up5k", "--device ecp5", "--device gowin", "--encoding gray --wrap",
        "--delta --encoding gray --wrap --free-running --device ecp5",
        "--delta --count 1000000000000 --lanes 2 --encoding gray --free-running --device ecp5",
    ]),
    ("reflected --radix 8 --digits 8", &["--programmable", "--programmable --delta --outer --encoding gray"]),
    ("reflected --radix 5 --digits 32", &["--delta --outer"]),
    ("reflected --radix 2 --digits 40", &["--delta --outer"]),
    ("reflected --radix 2 --digits 64", &["--wrap --reversible --delta"]),
    ("reflected --radix 6 --digits 16", &["--wrap --reversible --delta --encoding gray --decoder"]),
    ("combinations --n 32 --k 4", &["--programmable --mask --delta"]),
    ("half-growing --digits 16 --max 15 --variant", &[""]),
    ("fully-growing --digits 7 --max 7 --allow-jumps", &[""]),
];

fn printed(arguments: &str) -> String {
    let mut program = Command::new(env!("CARGO_BIN_EXE_loopless"));
    let output = program.args(arguments.split_whitespace()).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    let mut status = ExitCode::SUCCESS;
    for (shape, options) in
        TABLE.iter().flat_map(|(shape, all)| all.iter().map(move |it| (shape, it)))
    {
        let core = format!("{shape} {options}");
        if !wanted.is_empty() && !wanted.iter().any(|part| core.contains(part)) {
            continue;
        }
        let words: BigUint = printed(&format!("count {shape}")).trim().parse().unwrap();
        let skip = if options.contains("--wrap") || options.contains("--programmable") {
            String::new()
        } else {
            format!("--skip {}", words / 3u8)
        };
        let started = Instant::now();
        let verdict = printed(&format!("prove {core} {skip}"));
        if verdict.starts_with("proved") {
            println!("{}: {:.0} s", core.trim(), started.elapsed().as_secs_f64());
        } else {
            println!("{core}: {verdict}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
