//! A hand-written core, edited into and out of the subset.

use std::time::Duration;

use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::proof::{Verdict, prove};
use crate::{Code, Core, Options};

/// `reflected --radices 2,3`. Line 6 is free for an edit.
const CORE: &str = "\
module walk (input clk, rst, ready, output reg valid, output [3:0] word, output reg [1:0] changed, output last);
  reg [2:0] rank;
  reg [3:0] row;
  reg fresh;
  wire step = valid && ready && !last;
  // free
  assign {word, last} = {row, rank == 3'd5};
  always @* case (rank)
    3'd3: row = 4'h6;
    3'd5: row = 4'h4;
    3'd4: row = 4'h5;
    default: row = {1'b0, rank};
  endcase
  always @(posedge clk) begin
    fresh <= rst;
    valid <= !rst && (fresh || valid && !(ready && last));
    if (rst) {rank, changed} <= 5'd0;
    else if (step) {rank, changed} <= {rank + 3'd1, rank == 3'd2, rank != 3'd2};
  end
endmodule
";

/// Proves the core after each `old => new` of `edits`, which are between `|||`.
fn edited(edits: &str) -> Result<Verdict> {
    let text = edits.split(" ||| ").fold(CORE.to_string(), |text, edit| {
        let (old, new) = edit.split_once(" => ").unwrap_or(("// free", edit));
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    });
    let options = Options { name: Some("walk".into()), ..Options::default() };
    let core = Core::new(&Code::reflected(&[3, 2]).unwrap(), &options).unwrap();
    prove(&core, &text, Duration::from_secs(300))
}

#[test]
#[ignore = "needs Yosys"]
fn plain_hand_written_cores_are_proved() {
    [
        "// Synthesis gives few cells; `ifdef and translate_off mean nothing here.",
        "module walk => `timescale 1ns / 1ps\r\n`default_nettype none // strict\nmodule walk",
        "always @* => always @(rank)",
        "always @* => always @( * )",
        "reg fresh; => (* keep = \"true\" *) reg fresh = 1'b0;",
        "case (rank) => casez (rank) ||| 3'd3: => 3'b?11:",
        "default: => 0, 1, 2, 6, 7:",
        "wire [7:0] fives = 8'h20; ||| rank == 3'd5 => fives[rank]",
        "wire [15:0] rows = 16'h0400; ||| 4'h4 => rows[4 * rank[2:1] +: 4]",
        "function [2:0] up(input [2:0] x); up = x + 1; endfunction ||| rank + 3'd1 => up(rank)",
        "integer i; reg [2:0] next; ||| fresh <= rst; => fresh <= rst; for (i = 0; i < 1; i = i + 1) next = rank + 1; ||| rank + 3'd1 => next",
        "wire [2:0] carry = {carry[1:0] & rank[1:0], 1'b1}; ||| rank + 3'd1 => rank ^ carry",
        "wire go; loopless__ports #(1) gate (step, go); ||| if (step) => if (go) ||| endmodule => endmodule\n\
         (* keep_hierarchy *) module loopless__ports #(parameter N = 2) (a, y); input [N-1:0] a; output y; wire y; assign y = &a; endmodule",
    ]
    .par_iter()
    .for_each(|edits| {
        let verdict = edited(edits);
        assert!(matches!(verdict, Ok(Verdict::Proved { .. })), "{edits}: {verdict:?}");
    });
}

#[test]
#[ignore = "needs Yosys"]
fn all_else_is_refused_with_the_construct_and_its_line() {
    [
        ("`ifdef YOSYS\n`endif", 6, "`ifdef"),
        ("`include \"other.v\"", 6, "`include"),
        ("`timescale 1ns/1ps assign ready = 1;", 6, "line of its own"),
        ("// synthesis translate_off", 6, "translate_off"),
        ("/*Pragma Translate_Off*/", 6, "Translate_Off"),
        ("case (rank) => case (rank) // synopsys full_case", 8, "full_case"),
        ("case (rank) => (* parallel_case *) case (rank)", 8, "parallel_case"),
        ("// one line\r assign ready = 1;", 6, "control character"),
        ("// goes on \\", 6, "ends with \\"),
        ("/* open", 6, "never closed"),
        ("fresh <= rst => fresh <= #(25) rst", 15, "delay"),
        ("wire step => wire #3 step", 5, "delay"),
        ("wire step => wand step", 5, "wand"),
        ("assign (weak0, weak1) step = 0;", 6, "weak0"),
        ("initial $finish;", 6, "$finish"),
        ("initial force row = 0;", 6, "force"),
        ("wire other = bench.secret;", 6, "hierarchical"),
        ("wire \\core.rank ;", 6, "escaped"),
        ("wire big = 4294967296 == 0;", 6, "32-bit"),
        ("wire big = 'h100000000 == 0;", 6, "unsized"),
        ("wire [3:0] pair = {fresh, 1};", 6, "unsized"),
        ("localparam BIG = 1 << 40;", 6, "give it a range"),
        ("wire wire;", 6, "cannot be read"),
        ("or (step, rst, rst);", 6, "primitive"),
        ("always @* => always @(fresh)", 8, "sensitivity list lacks rank"),
        ("always @* => always @(rank[1:0])", 8, "sensitivity list"),
        ("always @* => always", 8, "always without @"),
        ("reg one; always @* one = 1;", 6, "never run"),
        ("reg one; wire tied = 1; always @* one = tied;", 6, "never run"),
        ("default: => 0, 1, 2:", 8, "row is a latch"),
        ("reg a, b; always @* begin a = b; b = fresh; end", 6, "read before"),
        ("row = 4'h6 => row <= 4'h6", 9, "with <="),
        ("fresh <= rst => fresh = rst ||| !last; => !last && !fresh;", 15, "race"),
        ("4'h6 => 4'b011x", 9, "x or z"),
        ("rank == 3'd5 => rank === 3'd5", 7, "==="),
        ("wire q = 1 / rank;", 6, "divisor"),
        ("wire [3:0] few = 0; wire q = few[rank];", 6, "index of few"),
        ("wire q = rank[3];", 6, "index of rank"),
        ("wire [7:0] all = 0; wire q = all[rank + 1'b1];", 6, "index of all"),
        ("wire [1:0] q = rank[0:1];", 6, "direction"),
        ("reg [1:0] cells [0:5]; wire q = cells[rank][0];", 6, "index of cells"),
        ("assign step = 0;", 6, "two drivers"),
        ("always @(posedge clk) fresh <= rst;", 15, "two drivers"),
        ("assign ready = 1;", 6, "own input ready"),
        ("assign clk = 0;", 6, "own input clk"),
        ("assign fresh = 0;", 6, "continuous driver"),
        ("assign implicit = 0;", 6, "not declared"),
        ("wire step = => wire loose; wire step = loose &&", 5, "nothing drives"),
        ("wire a, b; assign a = b | rst; assign b = a;", 6, "loop"),
        ("wire late = clk; ||| posedge clk => posedge late", 14, "clock port"),
        ("posedge clk => negedge clk", 14, "rising edge"),
        ("posedge clk => posedge clk or posedge rst", 14, "asynchronous"),
        ("!last; => !last && (clk || !clk);", 5, "used as data"),
        ("reg one = 1;", 6, "no register"),
        ("absent part (rst);", 6, "not in the file"),
        ("walk again ();", 6, "does not seem to end"),
        ("wire y; part p (rank, y); ||| endmodule => endmodule module part (input a, output y); assign y = a; endmodule", 6, "widths equal"),
        ("part p (ready); ||| endmodule => endmodule module part (output y); assign y = 1; endmodule", 6, "own input ready"),
        ("function f(input x); f = x && fresh; endfunction wire q = f(rst);", 6, "shares fresh"),
        ("function f(input x); if (x) f = 1; endfunction wire q = f(rst);", 6, "earlier call"),
        ("reg junk; always @(posedge clk) junk <= !junk; ||| {row, => {row ^ {4{junk ^ junk}},", 6, "junk"),
    ]
    .par_iter()
    .for_each(|(edits, line, phrase)| {
        let verdict = edited(edits);
        let place = format!("line {line}: ");
        assert!(
            matches!(&verdict, Err(Error::Input(said)) if said.starts_with(&place) && said.contains(phrase)),
            "{edits}: {verdict:?}"
        );
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_wrong_core_within_the_subset_fails() {
    for edits in
        ["4'h5 => 4'h7", "reg fresh; => reg fresh = 1; ||| fresh <= rst => fresh <= fresh && rst"]
    {
        assert!(matches!(edited(edits), Ok(Verdict::Failed { .. })), "{edits}");
    }
}
