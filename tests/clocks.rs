//! Boards that run from their PLLs, and users' own designs on them.
#![cfg(target_os = "linux")]

mod common;

use common::boards::{ALCHITRY_CU, Board, Built, ICEBREAKER, TANG_NANO, ULX3S, said};
use common::{Folder, checked, fails, monitor};

const SELF_TEST: &str = "reflected --radices 3,4,5 --self-test";

/// `done` is high for only one clock, after 500, and the outputs go on changing.
const DESIGN: &str =
    "module top (input clk, output reg [9:0] up, input rst, output done, output \\a;b$ );
  always @(posedge clk) up <= rst ? 0 : up + 1;
  assign {done, \\a;b$ } = {up == 500, up[2]};
endmodule\n";
const RESULTS: &str = "clocks=00000001f4 up=1f4 a;b$=1";

/// The number that follows `label` in `text`, in binary if it is a Verilog literal.
fn number(text: &str, label: &str) -> u32 {
    let rest = text
        .split_once(label)
        .unwrap_or_else(|| panic!("no {label} in {text:.2000}"))
        .1
        .trim_start_matches(['(', ' ', ':', '=']);
    let token = rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '\'').next().unwrap();
    token
        .split_once("'b")
        .map_or_else(|| token.parse(), |(_, bits)| u32::from_str_radix(bits, 2))
        .unwrap()
}

/// The self-test passes, and fails for another code. With one divider wrong, no line can be read.
fn self_test(board: &Board, clock: &str, baud: u32, divider: &str) -> Built {
    let built = Built::new(Folder::new(), board, &format!("{SELF_TEST} --clock {clock}"), baud);
    let (end, listening) = (45 + 380_000_000 / baud, format!("{SELF_TEST} --baud {baud}"));
    let (bytes, lit) = built.run(end, end);
    monitor(&listening, &bytes, 0, &["ok: the board ran 60 words at one a clock"]);
    monitor(&listening.replace("reflected", "modular"), &bytes, 1, &["self-test failed"]);
    assert!(lit.iter().all(|&lit| lit == 0b10), "{lit:?}");

    let chip = built.folder.read("chip.v");
    let wrong = format!("{divider}({} + ", number(&chip, divider) + 1);
    built.folder.write("chip.v", chip.replacen(&format!("{divider}("), &wrong, 1));
    let (garbled, _) = built.run(end / 2, end / 2);
    assert!(!garbled.is_empty() && !garbled.starts_with(b"words"), "{garbled:?}");
    built.folder.write("chip.v", chip);
    built
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn the_alchitry_cu_runs_a_self_test_as_fast_as_it_can() {
    let built = self_test(&ALCHITRY_CU, "max", 12_000_000, ".DIVR");
    let mhz = built.said.split("runs at ").nth(1).and_then(|it| it.split(' ').next()).unwrap();
    let calculated = said(&mut built.folder.program("icepll", &format!("-i 100 -o {mhz}")));
    for divider in ["DIVR", "DIVF", "DIVQ", "FILTER_RANGE"] {
        let own = number(&built.folder.read("chip.v"), &format!(".{divider}"));
        assert_eq!(own, number(&calculated, &format!("\n{divider}")), "{divider} at {mhz} MHz");
    }
}

#[test]
#[ignore = "needs Icarus, and the ECP5 tools from PyPI"]
fn the_ulx3s_runs_a_self_test_from_its_pll() {
    let built = self_test(&ULX3S, "76", 3_000_000, ".CLKI_DIV");
    assert!(built.said.contains("runs at 75 MHz"), "{}", built.said);
    let calculated = said(&mut built.folder.program("yowasp-ecppll", "-i 25 -o 75"));
    for (divider, label) in [
        (".CLKI_DIV", "Refclk divisor"),
        (".CLKFB_DIV", "Feedback divisor"),
        (".CLKOP_DIV", "clkout0 divisor"),
    ] {
        assert_eq!(
            number(&built.folder.read("chip.v"), divider),
            number(&calculated, label),
            "{divider}"
        );
    }
}

#[test]
#[ignore = "needs Icarus, and the Gowin tools from PyPI"]
fn the_tang_nano_runs_a_self_test_from_its_pll() {
    let built = self_test(&TANG_NANO, "64", 3_000_000, ".IDIV_SEL");
    assert!(built.said.contains("runs at 63 MHz"), "{}", built.said);
    let calculated = said(&mut built.folder.program("gowin_pll", "-d 'GW1NR-9 C6/I5' -i 27 -o 63"));
    for divider in [".IDIV_SEL", ".FBDIV_SEL"] {
        assert_eq!(
            number(&built.folder.read("chip.v"), divider),
            number(&calculated, divider),
            "{divider}"
        );
    }
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn a_users_design_reports_its_clocks_and_its_outputs_again_after_the_button() {
    let folder = Folder::new();
    folder.write("it's; mine.v", DESIGN);
    let built = Built::new(
        folder,
        &ICEBREAKER,
        "--file \"it's; mine.v\" --clock 48 --rate max",
        12_000_000,
    );
    let (bytes, lit) = built.run(150, 330);
    let text = String::from_utf8_lossy(&bytes);
    // Both before the button and after it, the design is first running and then done.
    let done = checked(&format!("{RESULTS} #u200"));
    let runs = Vec::from_iter(text.split(" #u000 ").skip(1));
    assert!(runs.len() == 2 && runs.iter().all(|run| run.contains(&done)), "{text}");
    assert!(lit[50..90].iter().all(|&lit| lit == 0b10), "{lit:?}");
    monitor("--baud 12000000", &bytes[3..], 0, &[RESULTS, "clocks 500, up 500"]);
}

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn a_design_that_misses_its_clock_gives_its_figure_and_no_file() {
    let folder = Folder::new();
    folder.write("slow.v", DESIGN.replace("up + 1", "up * up * up + 1"));
    fails(
        &mut folder.loopless("bitstream --file slow.v --clock 200 -o out"),
        1,
        &["misses timing: nextpnr estimates", "makes 200"],
    );
    assert!(!folder.path("out").exists());
    folder.write("fast.v", DESIGN);
    let [slow, fast] = ["slow", "fast"].map(|name| {
        let figures: serde_json::Value =
            serde_json::from_str(&folder.run(&format!("synth --file {name}.v --seeds 1 --json")))
                .unwrap();
        figures["mhz"].as_f64().unwrap()
    });
    assert!(slow < 150.0 && fast > 1.5 * slow, "{slow} and {fast}");
}

#[test]
#[ignore = "needs Yosys and nextpnr"]
fn a_design_that_breaks_the_convention_is_refused_with_its_port_or_its_line() {
    let folder = Folder::new();
    let edits = [
        (("input rst,", "input rst, result_ready,"), "result_valid"),
        (("output done", "output [1:0] done"), "the port done"),
        (("rst", "reset"), "has no port rst"),
        (("output done", "output done, inout pin"), "pin of top is an inout"),
        (("up + 1;", "up + ;"), "my design.v:2"),
        (("endmodule", "adder inner (up);\nendmodule"), "my design.v:4: there is no module adder"),
        (("endmodule", "endmodule module other; endmodule"), "in doubt (other, top)"),
        ((DESIGN, ""), "no module in the files"),
    ];
    for ((right, wrong), phrase) in edits {
        folder.write("my design.v", DESIGN.replace(right, wrong));
        fails(&mut folder.loopless("bitstream --file 'my design.v'"), 2, &[phrase]);
    }
    folder.write("top.v", DESIGN);
    for (arguments, phrase) in [
        ("bitstream --file top.v --top 'top; shell touch x'", "have no module"),
        ("bitstream bell --digits 3 --file top.v", "takes the place of a code"),
        ("bitstream --file top.v --clock 3", "or more"),
        ("bitstream --file top.v --clock fast", "a number of MHz"),
        ("synth --file absent.v", "cannot read absent.v"),
        ("synth --file top.v -o top.v", "--file"),
    ] {
        fails(&mut folder.loopless(arguments), 2, &[phrase]);
    }
    assert_eq!((folder.files(), &*folder.read("top.v")), (2, DESIGN));
}
