// outer: the reflected Gray code, one word per clock.
//
//   in  clk                  rising edge
//   in  rst                  synchronous, active high; one clock of it restarts the core
//   in  ready                a word is taken on an edge where this and valid are high
//   out valid                high from soon after reset until the last word is taken
//   out word[13:0]           digit j is [j*1 +: 1]; digit 0 is the fastest
//   out changed[13:0]        one-hot: the digit that has just changed; 0 on the first word
//   out last                 this is the final word
//   out position[3:0]        the index of the digit that has just changed
//   out previous             that digit's old value
//   out current              that digit's new value
//   out outer_position[3:0]  the next digit of the rank, above position, that is not 0; or 0
//   out outer_current        the word's digit there; or 0
//
// Made by loopless 0.1.0, in file format 3. To make it again:
/*
loopless verilog reflected --radix 2 --digits 14 --algorithm pipelined --delta --outer --name outer
*/
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module outer (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [13:0] word,
  output wire [13:0] changed,
  output wire last,
  output wire [3:0] position,
  output wire previous,
  output wire current,
  output wire [3:0] outer_position,
  output wire outer_current
);
  reg offering;
  reg [1:0] waiting;
  wire advance, engine_last, engine_previous, engine_current, engine_outer_current;
  wire [3:0] engine_position, engine_outer_position;
  wire [13:0] engine_word, engine_changed;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign position = engine_position;
  assign previous = engine_previous;
  assign current = engine_current;
  assign outer_position = engine_outer_position;
  assign outer_current = engine_outer_current;
  assign advance = rst || (ready && offering && !engine_last);
  outer__binary_report engine (.clk(clk), .rst(rst), .enable(advance), .word(engine_word),
      .changed(engine_changed), .last(engine_last), .position(engine_position),
      .previous(engine_previous), .current(engine_current), .outer_position(engine_outer_position),
      .outer_current(engine_outer_current));

  always @(posedge clk)
    if (rst) begin
      waiting <= 2'd3; offering <= 1'b0;
    end else begin
      waiting <= waiting >> 1;  // A 1 for each clock until valid rises.
      // A word is on offer.
      offering <= (waiting == 2'd1) || (offering && !(ready && engine_last));
    end
endmodule

// Reports each step of a binary Gray code along with its word.
module outer__binary_report (
  input wire clk, rst, enable,
  output wire last, previous, current, outer_current, output wire [3:0] position, outer_position,
      output wire [13:0] word, changed
);
  localparam [3:0] LOAD_AT = 4'd2;
  reg loading, rank_bit, seeks_step, seeks_outer, was_set;
  reg [4:0] counter, whole, rest, slow_step, slow_outer, last_slow, step, outer_inner;
  reg [9:0] unread;
  wire inner_last, fast_step_is_found, fast_outer_is_found;
  wire [3:0] index;
  wire [4:0] fast_step_step, fast_outer_step, seen;
  wire [13:0] inner_word, inner_changed;

  assign word = inner_word, changed = inner_changed, last = inner_last, position = step[3:0],
      previous = was_set, current = step[4], outer_position = outer_inner[3:0],
      outer_current = outer_inner[4], index = counter[3:0], seen[3:0] = index;
  assign seen[4] = rank_bit == unread[0];
  outer__binary inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last));
  outer__lowest #(.FLIP_INIT(5'd16), .FOUND_INIT(1'b1)) fast_step (.clk(clk), .rst(rst),
      .enable(enable), .rank(whole), .is_found(fast_step_is_found), .step(fast_step_step));
  outer__lowest #(.FLIP_INIT(5'd0), .FOUND_INIT(1'b0)) fast_outer (.clk(clk), .rst(rst),
      .enable(enable), .rank(rest), .is_found(fast_outer_is_found), .step(fast_outer_step));

  always @(posedge clk) if (enable) begin
    if (rst) begin
      counter <= 5'd3; whole <= 5'd2; rest <= 5'd0; loading <= 1'b1; unread <= 10'd0;
      rank_bit <= 1'b0; seeks_step <= 1'b1; seeks_outer <= 1'b0; slow_step <= 5'd0;
      slow_outer <= 5'd0; last_slow <= 5'd0; step <= 5'd0; was_set <= 1'b0; outer_inner <= 5'd0;
    end else begin
      counter <= counter + 5'd1;  // The low bits of the rank, three words ahead.
      whole <= counter;  // The same, two words ahead.
      rest <= counter & whole;  // That without its lowest set bit.
      loading <= index == LOAD_AT;  // The search of the slow digits starts anew.
      // The slow digits that it has still to read.
      unread <= (inner_word[13:4] & {10{loading}}) | ((unread >> 1) & {10{!loading}});
      // The rank's bit at the digit that it reads.
      rank_bit <= (counter[4] && loading) || ((rank_bit ^ unread[0]) && !loading);
      seeks_step <= loading || (seeks_step && rank_bit);  // It has met no 0 in the rank.
      // It has met a 0, and no 1 after that.
      seeks_outer <= !loading && (seeks_step || seeks_outer) && !rank_bit;
      // {value, position} of the next step of a slow digit.
      slow_step <= (seen & {5{seeks_step}}) | (slow_step & {5{!seeks_step}});
      // The outer step of that.
      slow_outer <= (slow_outer | (seen & {5{seeks_outer && rank_bit}})) & {5{!seeks_step}};
      // The last step of a slow digit.
      last_slow <= (last_slow & {5{fast_step_is_found}}) | (slow_step & {5{!fast_step_is_found}});
      // {value, position} of the step into this word.
      step <= (fast_step_step & {5{fast_step_is_found}}) | (slow_step & {5{!fast_step_is_found}});
      // Its digit was 1.
      was_set <= (!fast_step_step[4] && fast_step_is_found) || (!slow_step[4] &&
          !fast_step_is_found);
      // Its outer step.
      outer_inner <= (((fast_outer_step & {5{fast_outer_is_found}}) | (last_slow &
          {5{!fast_outer_is_found}})) & {5{fast_step_is_found}}) | (slow_outer &
          {5{!fast_step_is_found}});
    end
  end
endmodule

// Finds the lowest set bit among the low bits of a rank.
module outer__lowest #(
  parameter [0:0] FOUND_INIT = 0, parameter [4:0] FLIP_INIT = 0
) (
  input wire clk, rst, enable, input wire [4:0] rank,
  output wire is_found, output wire [4:0] step
);
  localparam [15:0] POSITIONS = 16'd12816;
  reg found;
  reg [4:0] flip;
  wire [3:0] hits;
  wire [4:0] choice;

  assign is_found = found, step = flip;
  assign hits[0] = rank[0] && !(|5'd0);
  assign hits[1] = rank[1] && !(|(rank << 4));
  assign hits[2] = rank[2] && !(|(rank << 3));
  assign hits[3] = rank[3] && !(|(rank << 2));
  assign choice[3:0] = (POSITIONS[3:0] & {4{hits[0]}}) | (POSITIONS[7:4] & {4{hits[1]}}) |
      (POSITIONS[11:8] & {4{hits[2]}}) | (POSITIONS[15:12] & {4{hits[3]}});
  assign choice[4] = |({1'b0, hits} & ~(rank >> 1));

  always @(posedge clk) if (enable) begin
    if (rst) begin
      found <= FOUND_INIT; flip <= FLIP_INIT;
    end else begin
      found <= |(rank << 1);  // One of the low bits is set.
      flip <= choice;  // {value, position} of the digit that it flips.
    end
  end
endmodule

// A short counter for the fast digits, and a search for the next slow digit to flip.
module outer__binary (
  input wire clk, rst, enable,
  output wire last, output wire [13:0] word, changed
);
  reg wrapping, carrying, is_odd, ended;
  reg [3:0] fast_digits, fast_moved;
  reg [4:0] phase;
  reg [8:0] settled;
  reg [9:0] slow_digits, slow_moved;
  wire goes, runs, carries;
  wire [3:0] low_phase, coded;
  wire [4:0] next_phase_stepped;
  wire [9:0] passed, reached;
  wire [13:0] moved;

  assign word[3:0] = fast_digits, word[13:4] = slow_digits, changed = moved, last = ended,
      low_phase = phase[3:0], goes = 1'b1, moved[3:0] = fast_moved, moved[13:4] = slow_moved;
  assign coded = phase[3:0] ^ phase[4:1];
  assign runs = !ended;
  assign carries = carrying && goes;
  assign passed = ({1'b0, settled} << 1) | {9'd0, is_odd};
  assign reached = (passed << 1) | 10'd1;
  outer__incrementer next_phase (.value(phase), .moves(1'b1), .down(1'b0),
      .stepped(next_phase_stepped));

  always @(posedge clk) if (enable) begin
    if (rst) begin
      phase <= 5'd1; wrapping <= 1'b0; carrying <= 1'b0; is_odd <= 1'b0; ended <= 1'b0;
      settled <= 9'd0; fast_digits <= 4'd0; slow_digits <= 10'd0; fast_moved <= 4'd0;
      slow_moved <= 10'd0;
    end else begin
      phase <= next_phase_stepped;  // The low bits of the next word's rank.
      // The step after the next flips a slow digit.
      wrapping <= ((~low_phase == 4'd1) && goes) || (wrapping && !goes);
      carrying <= (wrapping && !ended && goes) || (carrying && !goes);  // The next step does.
      // The slow digits have made an odd number of steps.
      is_odd <= (phase[4] && goes) || (is_odd && !goes);
      ended <= ended || (wrapping && goes && passed[9]);  // This is the last word.
      // Bit i: the next slow digit to flip is above slow digit i + 1.
      settled <= passed[8:0] & ~slow_digits[8:0];
      fast_digits <= (coded & {4{runs}}) | (fast_digits & {4{!runs}});  // The fast digits.
      // The slow digits.
      slow_digits <= slow_digits ^ (reached & ((slow_digits << 1) | {9'd0, !is_odd}) &
          {10{carries}});
      // The fast digit that the last step flipped.
      fast_moved <= ((coded ^ fast_digits) & {4{runs}}) | ({3'd0, fast_moved[0]} & {4{!runs}});
      slow_moved <= reached & ~passed & {10{carries}};  // The slow one.
    end
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module outer__incrementer (
  input wire moves, down, input wire [4:0] value,
  output wire [4:0] stepped
);
  wire [4:0] change;

  assign stepped = value + change;
  assign change = (~5'd0 & {5{moves && down}}) | {4'd0, moves};
endmodule

/* verilator lint_on TIMESCALEMOD */
