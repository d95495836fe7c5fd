//! A user's own Verilog is read as plain Yosys reads it, or is refused with its fault. Both versions of Yosys are tried.
#![cfg(target_os = "linux")]

mod common;

use common::boards::{Built, ICEBREAKER, said};
use common::{Folder, fails, in_turn, monitor, stand_in};

/// The first has Debian's Yosys, and the second that from PyPI.
const BOARDS: [&str; 2] = ["alchitry-cu", "ulx3s-25f"];

/// A design that ends after 9 clocks, with `body` from line 3 on.
fn design(body: &str) -> String {
    format!(
        "module top (input clk, rst, output done, output [7:0] y);\n\
         reg [7:0] n; always @(posedge clk) n <= rst ? 0 : n + 1; assign done = n == 9;\n{body}\nendmodule\n"
    )
}

/// Runs `bitstream` up to the router, which is left out to save time.
fn reaches_the_router(folder: &Folder, arguments: &str, phrases: &[&str]) {
    let router = stand_in(folder, "yowasp-router", "echo the router was reached; exit 1");
    let mut command = folder.loopless(&format!("bitstream {arguments}"));
    command.envs(["NEXTPNR_ICE40", "NEXTPNR_ECP5"].map(|variable| (variable, &router)));
    fails(&mut command, 1, &[phrases, &["the router was reached"]].concat());
}

#[test]
#[ignore = "needs Yosys, and the ECP5 tools from PyPI"]
fn a_fault_that_yosys_only_warns_of_is_refused_with_its_signal_and_its_line() {
    let faults = [
        ("assign y = n + m;", "top.v:3: m is never declared"),
        ("wire [7:0] m;\nassign m[6:0] = n, y = m;", "top.v:3: nothing drives m"),
        ("\nwire [7:0] m;\nassign y = n + m;", "top.v:4: nothing drives m"),
        ("reg [7:0] m[0:3];\nassign y = m[n];", "top.v:4: nothing writes the memory m"),
        ("assign y = 1;\nassign y = 2;", "top.v:1: y has two drivers"),
        (
            "assign y = n;\nalways @(posedge clk) if (done) n <= 3;",
            "top.v:2: n has two drivers, as at top.v:2 and at top.v:4",
        ),
        ("reg [7:0] m;\nalways @* if (n[0]) m = n;\nassign y = m;", "top.v:4: m needs a latch"),
        ("wire [7:0] m = n + (m >> 1);\nassign y = ~m;", "top.v:3: m depends on itself"),
        (
            "reg slow, m; always @(posedge clk) slow <= n[1];\nalways @(posedge slow) m <= ^n;\nassign y = m;",
            "top.v:4: slow is a second clock",
        ),
        (
            "reg m;\nalways @(negedge clk) m <= ^n;\nassign y = m;",
            "top.v:4: the falling edge of clk is a second clock",
        ),
        ("`include \"absent.vh\"", "absent.vh"),
        (
            "reg [7:0] m[0:3];\ninitial $readmemh(\"absent.hex\", m);\nassign y = m[n];",
            "absent.hex",
        ),
    ];
    let folder = Folder::new();
    for board in BOARDS {
        for (body, phrase) in faults {
            folder.write("top.v", design(body));
            let mut command = folder.loopless(&format!("bitstream --board {board} --file top.v"));
            fails(&mut command, 2, &[phrase]);
        }
        folder.write("top.v", design("assign y = n;").replace("assign done = n == 9;", ""));
        let mut command = folder.loopless(&format!("bitstream --board {board} --file top.v"));
        fails(&mut command, 2, &["top.v:1: nothing drives done"]);
    }
}

#[test]
#[ignore = "needs Yosys, and the ECP5 tools from PyPI"]
fn what_only_looks_like_a_fault_is_built_and_other_warnings_are_shown() {
    let body = "wire [7:0] carries, unused, dead = unused + 1;
        assign carries = {carries[6:0] & n[7:1], n[0]};
        reg [7:0] constant = sizes::STEP;
        ALU own (.a(carries ^ constant), .y(y));
        always @(posedge clk) if (!rst) begin assert (n < 200); $display(\"%d\", 1); end";
    let folder = Folder::new();
    folder.write("a.sv", design(body));
    folder.write("b.sv", "package sizes;\nlocalparam STEP = 3;\nendpackage\n");
    folder.write(
        "c.v",
        "\u{feff}module ALU (input [3:0] a, output [7:0] y); assign y = a; endmodule\r\n",
    );
    for board in BOARDS {
        let arguments = format!("--board {board} --file a.sv b.sv c.v");
        reaches_the_router(&folder, &arguments, &["Yosys: Warning: Resizing cell port top.own.a"]);
    }
    folder.write("d.v", "\nmodule ALU; endmodule");
    fails(&mut folder.loopless("synth --file a.sv c.v d.v"), 2, &["at c.v:1 and at d.v:2"]);
}

/// Two headers of one name, an included module that is given too, and data that a parameter names.
fn scattered() -> Folder {
    let folder = Folder::new();
    for (side, value) in [("a", "8'h0a"), ("b", "-8'd3")] {
        std::fs::create_dir_all(folder.path(&format!("rtl/{side}"))).unwrap();
        folder.write(&format!("rtl/{side}/size.vh"), format!("localparam [7:0] SIZE = {value};\n"));
        let module = format!(
            "module {side} (output [7:0] y);\n`include \"size.vh\"\nassign y = SIZE;\nendmodule\n"
        );
        folder.write(&format!("rtl/{side}/{side}.v"), module);
    }
    folder.write("rtl/a/values.hex", "11\n2e\n");
    folder.write("here.hex", "47\n9c\n");
    folder.write(
        "rtl/store.v",
        "module store #(parameter FILE = \"\") (input at, output [7:0] y);
         reg [7:0] m[0:1]; initial $readmemh(FILE, m); assign y = m[at];\nendmodule\n",
    );
    folder.write(
        "rtl/top.v",
        "`include \"store.v\"
         module top (input clk, rst, output reg done, output [7:0] a, output signed [7:0] b, output [7:0] c, d);
         always @(posedge clk) done <= !rst;\na own_a (a);\nb own_b (b);
         store #(\"a/values.hex\") beside (done, c);\nstore #(\"here.hex\") current (done, d);\nendmodule\n",
    );
    folder
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm, Icarus, and the ECP5 tools from PyPI"]
fn includes_and_data_are_found_beside_their_files() {
    let files = "rtl/top.v rtl/store.v rtl/a/a.v rtl/a/size.vh rtl/b/size.vh";
    let folder = scattered();
    let whole = folder.path("rtl/b/b.v");
    reaches_the_router(
        &folder,
        &format!("--board ulx3s-25f --file {files} {}", whole.display()),
        &[],
    );
    let arguments = format!("--file {files} rtl/b/b.v --clock 48 --rate max");
    let (bytes, _) = Built::new(folder, &ICEBREAKER, &arguments, 12_000_000).run(160, 160);
    let line = "clocks=0000000001 a=0a b=8'shfd c=2e d=9c";
    monitor("--baud 12000000", &bytes, 0, &[line, "a 10, b -3, c 46"]);
}

#[test]
#[ignore = "needs Yosys and nextpnr"]
fn synth_takes_any_name_for_the_clock_and_counts_block_rams() {
    let folder = Folder::new();
    folder.write(
        "ram.v",
        "module ram (input [7:0] at, input tick, output reg [7:0] y);
         reg [7:0] m[0:255]; always @(posedge tick) begin m[~at] <= y + at; y <= m[at]; end endmodule",
    );
    assert!(folder.run("synth --file ram.v --seeds 1").contains("1 block RAM, "));
}

#[test]
#[ignore = "needs the Gowin tools from PyPI"]
fn on_a_gowin_the_paths_through_multipliers_and_memories_are_timed() {
    let sums = "((m + (m >> 1) ^ m << 2) + (m >> 3) ^ m << 1) + (m >> 2) ^ m << 3";
    let bodies = [
        "reg [7:0] m; always @(posedge clk) m <= (m | n) * n * m * n * m; assign y = m;".into(),
        format!(
            "reg [7:0] ram[0:1023], m; assign y = m;
             always @(posedge clk) begin ram[{{n, n[1:0]}}] <= ({sums}) + n; m <= ram[{{~n, m[1:0]}}]; end"
        ),
    ];
    let folder = Folder::new();
    for body in in_turn(bodies) {
        folder.write("top.v", design(&body));
        let mut command =
            folder.loopless("bitstream --file top.v --board tang-nano-9k --clock 135");
        fails(&mut command, 1, &["misses timing"]);
    }
}

/// icetime has its own model of the chip, and reads the bitstream itself.
#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn an_ice40s_clock_rate_agrees_with_icetime() {
    let bodies = [
        "reg [15:0] m; always @(posedge clk) m <= (m | n) * n; assign y = m[15:8];",
        "reg [7:0] ram[0:255], m; assign y = m;
         always @(posedge clk) begin ram[n] <= m * n; m <= ram[~n]; end",
    ];
    let chips = [("alchitry-cu", "-d hx8k -P cb132"), ("icebreaker", "-d up5k -P sg48")];
    let before_mhz = |text: &str, label: &str| -> f64 {
        let rest = text.split_once(label).unwrap().1.split(" MHz").next().unwrap();
        rest.rsplit(['(', ' ']).next().unwrap().parse().unwrap()
    };
    for (body, (board, chip)) in in_turn(bodies.iter().flat_map(|it| chips.map(|chip| (it, chip))))
    {
        let folder = Folder::new();
        folder.write("top.v", design(body));
        let ours = said(
            &mut folder.loopless(&format!("bitstream --file top.v --board {board} --clock 17")),
        );
        said(&mut folder.program("iceunpack", "build/top.bin top.asc"));
        let theirs = said(&mut folder.program("icetime", &format!("{chip} -i top.asc")));
        let ratio = before_mhz(&ours, "estimates") / before_mhz(&theirs, "Timing estimate");
        assert!((0.9..1.1).contains(&ratio), "{board}: {ours}{theirs}");
    }
}
