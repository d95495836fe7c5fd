//! `run`: designs with inputs and results, in a simulator and as a bitstream behind a pseudo-terminal.
#![cfg(target_os = "linux")]

mod common;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Output, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use common::boards::{Built, ICEBREAKER};
use common::{Folder, fails, in_project, in_turn, printed};
use serialport::{SerialPort, TTYPort};

/// It adds up the rows of `addend`, and then gives `count` multiples of that sum.
const DESIGN: &str = "module top (input clk, rst, input [5:0] row, input signed [7:0] addend, input [7:0] count,
    output result_valid, input result_ready, output reg signed [15:0] result_sum, output reg [7:0] sent, output done);
  reg [5:0] latest = 0; reg signed [15:0] sum = 0;
  always @(posedge clk)
    if (rst) begin
      if (row == 0) sum <= addend; else if (row != latest) sum <= sum + addend;
      {latest, result_sum, sent} <= {row, 24'd0};
    end else if (result_valid && result_ready) begin result_sum <= result_sum + sum; sent <= sent + 1; end
  assign done = !rst && sent == count, result_valid = !rst && !done;
endmodule\n";

/// Forty rows, which add up to -20.
fn rows() -> String {
    let rows = (0..40).map(|row| format!("{row},{}\n", row - 20));
    "row,addend\n".to_string() + &String::from_iter(rows)
}

fn results(count: i32) -> String {
    (0..count).map(|it| format!("result_sum={}\n", -20 * it)).collect()
}

#[track_caller]
fn assert_whole(printed: &str, count: i32) {
    let (before, status) = printed.split_once("clocks=").unwrap_or_else(|| panic!("{printed}"));
    assert_eq!(before, results(count));
    assert!(status.ends_with(&format!(" sent={count}\n")), "{status}");
}

#[test]
#[ignore = "needs Yosys and Icarus"]
fn a_simulated_design_takes_its_rows_and_gives_every_result() {
    let folder = Folder::new();
    folder.write("top.v", DESIGN);
    folder.write("rows.csv", rows());
    let run = "run --simulate --simulator icarus --file top.v --inputs rows.csv";
    assert_whole(&folder.run(&format!("{run} --set count=3")), 3);
    let lines = folder.run(&format!("{run} --set count=2 --format jsonl"));
    assert!(lines.starts_with("{\"result_sum\":0}\n{\"result_sum\":-20}\n{\"clocks\":"), "{lines}");
    for (more, phrase) in [
        ("", "no value is given for count"),
        ("--set count=256", "0 to 255"),
        ("--set size=1", "no input"),
    ] {
        fails(&mut folder.loopless(&format!("{run} {more}")), 2, &[phrase]);
    }
    folder.write("top.v", DESIGN.replace("result_valid && result_ready", "result_valid"));
    fails(&mut folder.loopless(&format!("{run} --set count=3")), 1, &["lowered result_valid"]);
    folder.write("top.v", "module top (input clk, rst, output done, output [3:0] y); assign done = 1, y = 9; endmodule");
    assert_eq!(folder.run("run --simulate --simulator icarus --file top.v"), "clocks=0 y=9\n");
}

/// What the line does to each byte: to the board if `is_outward`, and else from it. It is given the byte's number.
type Fault = fn(bool, usize, u8) -> Vec<u8>;
const SOUND: Fault = |_, _, byte| vec![byte];

/// The bitstream in Verilator, behind a pseudo-terminal.
struct Rig<'a> {
    folder: &'a Folder,
    board: Child,
    printed: BufReader<std::process::ChildStdout>,
}

impl<'a> Rig<'a> {
    fn power_up(folder: &'a Folder) -> Self {
        let mut command = folder.program(folder.path("obj_dir/Vhost"), "");
        let mut board = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let printed = BufReader::new(board.stdout.take().unwrap());
        Self { folder, board, printed }
    }

    /// `sim/host.v` says what the number means.
    fn order(&mut self, number: usize) -> Vec<u8> {
        self.board.stdin.as_mut().unwrap().write_all(format!("{number}\n").as_bytes()).unwrap();
        let mut line = String::new();
        self.printed.read_line(&mut line).unwrap();
        line.split_whitespace().map(|hex| u8::from_str_radix(hex, 16).unwrap()).collect()
    }

    /// Runs the program with `arguments`, while `watch` has its process and the bytes that the board has sent.
    /// The board loses its power once it has sent `lasts` bytes.
    fn run(
        &mut self,
        arguments: &str,
        fault: Fault,
        lasts: usize,
        watch: impl FnOnce(&Child, &AtomicUsize) + Send,
    ) -> Output {
        let ((mut line, host), is_over, heard) =
            (TTYPort::pair().unwrap(), AtomicBool::new(false), AtomicUsize::new(0));
        line.set_timeout(Duration::from_millis(1)).unwrap();
        let mut command = self.folder.loopless(&format!(
            "{arguments} --baud 3000000 --timeout 30 --port {}",
            host.name().unwrap()
        ));
        let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        std::thread::scope(|scope| {
            let output = scope.spawn(|| {
                watch(&child, &heard);
                let output = child.wait_with_output().unwrap();
                is_over.store(true, Relaxed);
                output
            });
            let (mut said, mut bytes) = (0, [0; 256]);
            while !is_over.load(Relaxed) {
                let length = line.read(&mut bytes).unwrap_or(0);
                let sent = Vec::from_iter(
                    bytes[..length]
                        .iter()
                        .zip(said..)
                        .flat_map(|(&byte, at)| fault(true, at, byte)),
                );
                said += length;
                for byte in Vec::from_iter(
                    sent.into_iter().map(usize::from).chain([1000]).flat_map(|it| self.order(it)),
                ) {
                    let at = heard.fetch_add(1, Relaxed);
                    line.write_all(&fault(false, at, byte)).unwrap();
                    if at == lasts {
                        *self = Self::power_up(self.folder);
                    }
                }
            }
            output.join().unwrap()
        })
    }

    fn solve(&mut self, count: i32, fault: Fault, lasts: usize) -> (Option<i32>, String, String) {
        let output = self.run(
            &format!("run --inputs rows.csv --set count={count}"),
            fault,
            lasts,
            |_, _| (),
        );
        let [printed, said] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        (output.status.code(), printed, said)
    }
}

impl Drop for Rig<'_> {
    fn drop(&mut self) {
        self.board.kill().and_then(|()| self.board.wait()).unwrap();
    }
}

fn signal(child: &Child, name: &str) {
    printed(&mut Folder::new().program("sh", &format!("-c 'kill -{name} {}'", child.id())));
}

/// Waits until the board has sent so many bytes.
fn wait_for(heard: &AtomicUsize, bytes: usize) {
    while heard.load(Relaxed) < bytes {
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Verilator"]
fn a_bitstream_loses_and_alters_nothing_whatever_the_line_and_the_host_do() {
    let folder = Folder::new();
    folder.write("top.v", DESIGN);
    folder.write("rows.csv", rows());
    let folder = &Built::new(folder, &ICEBREAKER, "--file top.v", 3_000_000).folder;
    // IceStorm declares each port twice, which Verilator does not take.
    let once = |text: String, port| text.replace(&format!("\nwire {port};"), "");
    let chip = ["clk", "rst_n", "usb_rx", "usb_tx"].into_iter().fold(folder.read("chip.v"), once);
    folder.write("chip.v", chip);
    let mut compile = folder.program(
        "verilator",
        "--binary -j 2 -Wno-fatal -Wno-lint -DBIT=4 --top-module host chip.v",
    );
    printed(compile.arg(in_project("sim/host.v")));
    let mut rig = Rig::power_up(folder);

    // More results than the count has values, and then whatever is lost, doubled or damaged on the way to the board.
    let outward: [Fault; 4] = [
        SOUND,
        |is_outward, at, byte| vec![byte; usize::from(!is_outward || at % 97 != 20)],
        |is_outward, at, byte| vec![byte; 1 + usize::from(is_outward && at % 89 == 3)],
        |is_outward, at, byte| vec![byte ^ u8::from(is_outward && at % 101 == 50) << (at % 8)],
    ];
    for (fault, count) in outward.into_iter().zip([150, 40, 40, 40]) {
        let (status, printed, said) = rig.solve(count, fault, usize::MAX);
        assert_eq!(status, Some(0), "{said}");
        assert_whole(&printed, count);
    }

    // A damaged line of names or of the status is asked for again. A damaged result ends the run, after the right ones.
    let (_, printed, _) = rig.solve(
        5,
        |is_outward, at, byte| vec![byte ^ u8::from(!is_outward && [9, 100].contains(&at))],
        usize::MAX,
    );
    assert_whole(&printed, 5);
    let inward: [Fault; 3] = [
        |is_outward, _, byte| vec![byte; usize::from(is_outward || byte != b'9')],
        |is_outward, _, byte| vec![byte; 1 + usize::from(!is_outward && byte == b'9')],
        |is_outward, _, byte| vec![if !is_outward && byte == b'9' { b'8' } else { byte }],
    ];
    for fault in inward {
        let (status, printed, said) = rig.solve(100, fault, usize::MAX);
        assert!(status == Some(1) && results(100).starts_with(&printed), "{printed}{said}");
        assert!(said.contains("garbled or lost bytes"), "{said}");
    }

    // A host that stops reading holds the board up.
    let solve = "run --inputs rows.csv --set count=255";
    let output = rig.run(solve, SOUND, usize::MAX, |child, heard| {
        wait_for(heard, 2000);
        signal(child, "STOP");
        let before = heard.load(Relaxed);
        std::thread::sleep(Duration::from_millis(1500));
        let more = heard.load(Relaxed) - before;
        signal(child, "CONT");
        assert!(more < 2500, "{more} bytes came to a host that was stopped");
    });
    assert_whole(&String::from_utf8_lossy(&output.stdout), 255);

    // An interrupted run, a restart and a refusal each leave the board ready for the next.
    let output = rig.run(solve, SOUND, usize::MAX, |child, heard| {
        wait_for(heard, 2000);
        signal(child, "INT");
    });
    assert_eq!(output.status.code(), None);
    assert_whole(&rig.solve(7, SOUND, usize::MAX).1, 7);
    let (status, _, said) = rig.solve(255, SOUND, 3000);
    assert!(status == Some(1) && said.contains("restarted"), "{said}");
    let (status, _, said) = rig.solve(256, SOUND, usize::MAX);
    assert!(status == Some(2) && said.contains("0 to 255"), "{said}");
    let said = rig.run("monitor", SOUND, usize::MAX, |_, _| ()).stderr;
    assert!(String::from_utf8_lossy(&said).contains("use `loopless run`"));
    assert_whole(&rig.solve(1, SOUND, usize::MAX).1, 1);
}

/// What `run` prints for an example, around the core that its first comment asks for.
fn example(name: &str, file: &str, more: &str) -> String {
    let (folder, design) = (Folder::new(), in_project(&format!("examples/{name}/{name}.v")));
    let text = std::fs::read_to_string(&design).unwrap();
    folder.run(&format!(
        "{} -o core.v",
        text.lines().find_map(|line| line.strip_prefix("//   loopless ")).unwrap()
    ));
    let mut run = folder.loopless(&format!("run --simulate {more} --inputs"));
    printed(run.arg(design.with_file_name(file)).args(["--file", "core.v"]).arg(&design))
}

fn subset_sum() {
    let numbers = std::fs::read_to_string(in_project("examples/subset_sum/numbers.csv")).unwrap();
    let numbers = Vec::from_iter(
        numbers.lines().filter_map(|line| line.split(',').nth(1)?.parse::<u32>().ok()),
    );
    let sum = |subset: &u32| (0..20).map(|item| numbers[item] * (subset >> item & 1)).sum::<u32>();
    let subsets = (0..1 << 20).map(|rank| rank ^ rank >> 1).filter(|subset| sum(subset) == TARGET);
    let expected = String::from_iter(subsets.map(|subset| format!("result_subset={subset}\n")));
    let printed = example("subset_sum", "numbers.csv", &format!("--set target={TARGET}"));
    assert_eq!(printed.split_once("clocks=").unwrap().0, expected);
    assert!(
        expected.lines().count() > 1
            && std::fs::read_to_string(in_project("README.md")).unwrap().contains(&expected)
    );
}

const TARGET: u32 = 500_000;

fn golay() {
    let printed = example("golay", "generator.csv", "--simulator icarus");
    assert!(printed.ends_with(" weight_8=759 weight_12=2576 weight_16=759\n"), "{printed}");
}

/// The plastic number is the root of x³ - x - 1.
fn polynomial() {
    let printed = example("polynomial", "powers.csv", "--simulator icarus --set tolerance=16");
    let signs = [" found=1 c3=1 c2=0 c1=-1 c0=-1\n", " found=1 c3=-1 c2=0 c1=1 c0=1\n"];
    assert!(signs.iter().any(|it| printed.ends_with(it)), "{printed}");
}

#[test]
#[ignore = "needs Yosys, Icarus and Verilator"]
fn the_examples_give_the_known_answers() {
    subset_sum();
    in_turn([golay, polynomial]).into_iter().for_each(|example| example());
}
