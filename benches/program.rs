//! The speed of the program as a user runs it: listing and searching.
//! With `-- census`, it runs the long published counts instead.

use std::process::{Command, Stdio};
use std::time::Instant;

/// The seconds that a command takes, and what it prints.
fn timed(arguments: &str, output: Stdio) -> (f64, String) {
    let started = Instant::now();
    let done = Command::new(env!("CARGO_BIN_EXE_loopless"))
        .args(arguments.split(' '))
        .stdout(output)
        .output()
        .unwrap();
    assert!(done.status.success(), "{arguments}");
    (started.elapsed().as_secs_f64(), String::from_utf8(done.stdout).unwrap())
}

fn count(arguments: &str, published: u64) -> f64 {
    let (seconds, printed) = timed(&format!("search count {arguments}"), Stdio::piped());
    assert_eq!(printed.trim(), published.to_string());
    println!("search count {arguments}: {published} in {seconds:.2} s");
    seconds
}

fn main() {
    if std::env::args().any(|argument| argument == "census") {
        count("cycles --bits 5", 15_109_096);
        count("cycles --bits 5 --symmetry none", 1_813_091_520);
        count("paths --bits 5 --symmetry none", 5_859_364_320);
        count("beckett --bits 6 --symmetry reversal", 94_841);
        count("beckett --bits 6", 189_682);
        return;
    }
    let shapes = [
        "reflected --radix 10 --digits 7",
        "reflected --radix 256 --digits 3",
        "bell --digits 12",
        "half-growing --digits 8 --max 7",
        "fully-growing --digits 8 --max 3",
    ];
    let formats = ["compact", "hex", "changes", "jsonl"]
        .map(|format| format!("{} --format {format}", shapes[0]));
    for arguments in
        shapes.map(String::from).into_iter().chain(formats).map(|shape| format!("list {shape}"))
    {
        let megabytes = timed(&arguments, Stdio::piped()).1.len() as f64 / 1e6;
        println!("{arguments}: {:.0} MB/s", megabytes / timed(&arguments, Stdio::null()).0);
    }
    for (prefix, published) in [("01021013201024", 40), ("01020345121030", 19)] {
        let [plain, batch] = ["backtrack", "batch"].map(|method| {
            count(
                &format!("beckett --bits 6 --prefix {prefix} --threads 1 --method {method}"),
                published,
            )
        });
        println!("batch is {:.1} times as fast", plain / batch);
    }
    let (seconds, codes) = timed("search find beckett --bits 7 --count 10000", Stdio::piped());
    println!("search find, {} codes of 7 bits: {seconds:.1} s", codes.lines().count());
    for bits in 7..=9 {
        let find = |seed| {
            timed(
                &format!("search find beckett --bits {bits} --seed {seed} --threads 1"),
                Stdio::null(),
            )
            .0
        };
        let mut seconds: Vec<f64> = (1..=15).map(find).collect();
        seconds.sort_by(f64::total_cmp);
        println!(
            "search find, {bits} bits: median {:.3} s, longest {:.3} s",
            seconds[7], seconds[14]
        );
    }
}
