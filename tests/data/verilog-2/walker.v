// walker: the reflected Gray code, one word per clock.
//
//   in  clk            rising edge
//   in  rst            synchronous, active high; one clock of it restarts the core
//   in  ready          a word is taken on an edge where this and valid are high
//   out valid          high from soon after reset until the last word is taken
//   out word[35:0]     digit j is [j*3 +: 3]; digit 0 is the fastest
//   out changed[11:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last           this is the final word
//   out position[3:0]  the index of the digit that has just changed
//   out previous[2:0]  that digit's old value
//   out current[2:0]   that digit's new value
//
// Made by loopless 0.1.0, in file format 2. To make it again:
/*
loopless verilog reflected --radix 5 --digits 12 --algorithm pipelined --skip 12345 --delta \
--device ecp5 --name walker
*/
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module walker (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [35:0] word,
  output wire [11:0] changed,
  output wire last,
  output wire [3:0] position,
  output wire [2:0] previous,
  output wire [2:0] current
);
  reg offering;
  reg [1:0] waiting;
  wire advance, engine_last;
  wire [2:0] engine_previous, engine_current;
  wire [3:0] engine_position;
  wire [11:0] engine_changed;
  wire [35:0] engine_word;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign position = engine_position;
  assign previous = engine_previous;
  assign current = engine_current;
  assign advance = rst || waiting[0] || (ready && !engine_last);
  walker__retime engine (.clk(clk), .rst(rst), .enable(advance), .word(engine_word),
      .changed(engine_changed), .last(engine_last), .position(engine_position),
      .previous(engine_previous), .current(engine_current));

  // waiting: A 1 for each clock until valid rises.
  // offering: A word is on offer.
  always @(posedge clk)
    if (rst) begin
      waiting <= 2'd3;
      offering <= 1'b0;
    end else begin
      waiting <= waiting >> 1;
      offering <= (waiting == 2'd1) || (offering && !(ready && engine_last));
    end
endmodule

// Puts a register on each output of the stream.
module walker__retime (
  input wire clk, rst, enable,
  output wire last, output wire [2:0] previous, current, output wire [3:0] position,
      output wire [11:0] changed, output wire [35:0] word
);
  reg last_held;
  reg [2:0] previous_held, current_held;
  reg [3:0] position_held;
  reg [11:0] changed_held;
  reg [35:0] word_held;
  wire inner_last;
  wire [2:0] inner_previous, inner_current;
  wire [3:0] inner_position;
  wire [11:0] inner_changed;
  wire [35:0] inner_word;

  assign word = word_held;
  assign changed = changed_held;
  assign last = last_held;
  assign position = position_held;
  assign previous = previous_held;
  assign current = current_held;
  walker__delta inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last), .position(inner_position),
      .previous(inner_previous), .current(inner_current));

  // word_held: The word.
  // changed_held: The digit that has just changed.
  // last_held: This is the last word.
  // position_held: Belongs to the same word.
  // previous_held: Belongs to the same word.
  // current_held: Belongs to the same word.
  always @(posedge clk)
    if (rst) begin
      word_held <= 36'd0;
      changed_held <= 12'd0;
      last_held <= 1'b0;
      position_held <= 4'd0;
      previous_held <= 3'd0;
      current_held <= 3'd0;
    end else if (enable) begin
      word_held <= inner_word;
      changed_held <= inner_changed;
      last_held <= inner_last;
      position_held <= inner_position;
      previous_held <= inner_previous;
      current_held <= inner_current;
    end
endmodule

// Reports the digit that has changed, through a tree of ORs.
module walker__delta (
  input wire clk, rst, enable,
  output wire last, output wire [2:0] previous, current, output wire [3:0] position,
      output wire [11:0] changed, output wire [35:0] word
);
  reg [29:0] partial;
  reg [35:0] earlier;
  reg [48:0] delayed;
  wire inner_last;
  wire [9:0] report;
  wire [11:0] inner_changed;
  wire [29:0] partial_next;
  wire [35:0] inner_word, now, old;
  wire [39:0] node;
  wire [48:0] beat, late, delayed_next;
  wire [119:0] entry_report;

  assign word = late[35:0];
  assign changed = late[47:36];
  assign last = late[48];
  assign position = report[3:0];
  assign previous = report[6:4];
  assign current = report[9:7];
  assign now = inner_word;
  assign old = earlier;
  assign node[39:30] = partial[9:0] | partial[19:10] | partial[29:20];
  assign report = node[39:30];
  assign beat[35:0] = inner_word;
  assign beat[47:36] = inner_changed;
  assign beat[48] = inner_last;
  assign late = delayed;
  assign partial_next = node[29:0];
  assign delayed_next = beat;
  walker__pipelined inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last));

  genvar j;
  generate
    for (j = 0; j < 12; j = j + 1) begin : each_entry
      walker__entry #(.INDEX(j[3:0])) entry (.changed(inner_changed[j]), .old(old[3*j+:3]),
          .now(now[3*j+:3]), .report(entry_report[10*j+:10]));
    end
    for (j = 0; j < 3; j = j + 1) begin : each_node
      assign node[10*j+:10] = entry_report[40*j+:10] | entry_report[40*j+10+:10] |
          entry_report[40*j+20+:10] | entry_report[40*j+30+:10];
    end
  endgenerate

  // earlier: The word before.
  // partial: The nodes of the tree, a clock later.
  // delayed: The stream's outputs, while the tree works on them.
  always @(posedge clk)
    if (rst) begin
      earlier <= 36'd0;
      partial <= 30'd0;
      delayed <= 49'd0;
    end else if (enable) begin
      earlier <= inner_word;
      partial <= partial_next;
      delayed <= delayed_next;
    end
endmodule

// One digit's index, old value and new value if it has changed, and otherwise 0.
module walker__entry #(
  parameter [3:0] INDEX = 0
) (
  input wire changed, input wire [2:0] old, now,
  output wire [9:0] report
);
  assign report[3:0] = INDEX & {4{changed}};
  assign report[6:4] = old & {3{changed}};
  assign report[9:7] = now & {3{changed}};
endmodule

// Picks the digit to move from carries that were worked out some words ahead.
module walker__pipelined (
  input wire clk, rst, enable,
  output wire last, output wire [11:0] changed, output wire [35:0] word
);
  localparam [35:0] DIGIT_COUNT_START = 36'h182c4;
  localparam [11:0] DIGIT_DOWN_START = 12'd27;
  reg [9:0] settled;
  reg [11:0] moved;
  reg [12:0] moving;
  wire [3:0] scout_carry;
  wire [9:0] ended;
  wire [11:0] digit_at_end;
  wire [12:0] turning;
  wire [35:0] digit_value;
  (* unused *) wire unused;
  assign unused = &{1'b0, scout_carry, digit_at_end};

  assign word = digit_value;
  assign changed = moved;
  assign last = moving[12];
  assign ended = digit_at_end[11:2];
  assign turning[0] = scout_carry[1];
  assign turning[1] = scout_carry[2];
  assign turning[11:2] = {10{scout_carry[2]}} & settled;
  assign turning[12] = 1'b0;
  walker__scout #(.TALLY_LEFT_START(3'd0)) scout_0 (.clk(clk), .rst(rst), .enable(enable),
      .step(1'b1), .carry(scout_carry[1:0]));
  walker__scout #(.TALLY_LEFT_START(3'd7)) scout_1 (.clk(clk), .rst(rst), .enable(enable),
      .step(scout_carry[0]), .carry(scout_carry[3:2]));

  genvar j;
  generate
    for (j = 0; j < 12; j = j + 1) begin : each_digit
      walker__shuttle #(.COUNT_START(DIGIT_COUNT_START[3*j+:3]), .DOWN_START(DIGIT_DOWN_START[j]))
          digit (.clk(clk), .rst(rst), .enable(enable), .moves(moving[j]), .turn(turning[j]),
          .value(digit_value[3*j+:3]), .at_end(digit_at_end[j]));
    end
  endgenerate

  // settled: Bit i: the digits above the scouts are at their ends, up to the i-th of them.
  // moving: One-hot: the digit that the next step changes; past the slowest on the last word.
  // moved: The digit that the last step changed.
  always @(posedge clk)
    if (rst) begin
      settled <= 10'd0;
      moving <= 13'd1;
      moved <= 12'd0;
    end else if (enable) begin
      settled <= ((settled << 1) | 10'd1) & ended;
      moving <= ((turning << 1) | 13'd1) & ~turning;
      moved <= moving[11:0];
    end
endmodule

// A digit that sweeps up, and then down.
module walker__shuttle #(
  parameter [2:0] COUNT_START = 0, parameter [0:0] DOWN_START = 0
) (
  input wire clk, rst, enable, moves, turn,
  output wire at_end, output wire [2:0] value
);
  localparam [2:0] TOP = 3'd4;
  reg down;
  reg [2:0] count;
  wire [2:0] stepper_stepped;

  assign value = count;
  assign at_end = count == (TOP & {3{!down}});
  walker__stepper stepper (.value(count), .moves(moves), .down(down), .stepped(stepper_stepped));

  // count: The digit.
  // down: Its next move is downwards.
  always @(posedge clk)
    if (rst) begin
      count <= COUNT_START;
      down <= DOWN_START;
    end else if (enable) begin
      count <= stepper_stepped;
      down <= down ^ turn;
    end
endmodule

// One digit of the counter that runs ahead.
module walker__scout #(
  parameter [2:0] TALLY_LEFT_START = 0
) (
  input wire clk, rst, enable, step,
  output wire [1:0] carry
);
  reg [1:0] carried;
  wire tally_at_end;

  assign carry = carried;
  walker__tally #(.LEFT_START(TALLY_LEFT_START)) tally (.clk(clk), .rst(rst), .enable(enable),
      .step(step), .clear(step && tally_at_end), .at_end(tally_at_end));

  // carried: The carry, and its copies delayed to line up with the slowest scout's.
  always @(posedge clk)
    if (rst) carried <= 2'd0;
    else if (enable) carried <= (carried << 1) | {1'b0, step && tally_at_end};
endmodule

// One digit of a plain counter, which counts down so that its end is a sign bit.
module walker__tally #(
  parameter [2:0] LEFT_START = 0
) (
  input wire clk, rst, enable, step, clear,
  output wire at_end
);
  localparam [2:0] FULL = 3'd3;
  reg [2:0] left;
  wire [2:0] stepper_stepped;

  assign at_end = left[2];
  walker__stepper stepper (.value(left), .moves(step), .down(1'b1), .stepped(stepper_stepped));

  // left: The steps that are left, less 1.
  always @(posedge clk)
    if (rst) left <= LEFT_START;
    else if (enable) left <= (stepper_stepped & {3{!clear}}) | (FULL & {3{clear}});
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module walker__stepper (
  input wire moves, down, input wire [2:0] value,
  output wire [2:0] stepped
);
  wire [2:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2)) & {3{moves}};
endmodule

/* verilator lint_on TIMESCALEMOD */
