// binary: the reflected Gray code, one word per clock.
//
//   in  clk            rising edge
//   in  rst            synchronous, active high; one clock of it restarts the core
//   in  ready          a word is taken on an edge where this and valid are high
//   out valid          high from soon after reset until the last word is taken
//   out word[13:0]     digit j is [j*1 +: 1]; digit 0 is the fastest
//   out changed[13:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last           this is the final word
//   out position[3:0]  the index of the digit that has just changed
//   out previous       that digit's old value
//   out current        that digit's new value
//
// Made by loopless 0.1.0, in file format 2. To make it again:
//   loopless verilog reflected --radix 2 --digits 14 --algorithm pipelined --delta --name binary
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module binary (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [13:0] word,
  output wire [13:0] changed,
  output wire last,
  output wire [3:0] position,
  output wire previous,
  output wire current
);
  reg offering;
  reg [1:0] waiting;
  wire advance, engine_last, engine_previous, engine_current;
  wire [3:0] engine_position;
  wire [13:0] engine_word, engine_changed;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign position = engine_position;
  assign previous = engine_previous;
  assign current = engine_current;
  assign advance = rst || waiting[0] || (ready && !engine_last);
  binary__retime engine (.clk(clk), .rst(rst), .enable(advance), .word(engine_word),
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
module binary__retime (
  input wire clk, rst, enable,
  output wire last, previous, current, output wire [3:0] position, output wire [13:0] word, changed
);
  reg last_held, previous_held, current_held;
  reg [3:0] position_held;
  reg [13:0] word_held, changed_held;
  wire inner_last, inner_previous, inner_current;
  wire [3:0] inner_position;
  wire [13:0] inner_word, inner_changed;

  assign word = word_held;
  assign changed = changed_held;
  assign last = last_held;
  assign position = position_held;
  assign previous = previous_held;
  assign current = current_held;
  binary__delta inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last), .position(inner_position),
      .previous(inner_previous), .current(inner_current));

  // word_held: The word.
  // changed_held: The digit that has just changed.
  // last_held: This is the last word.
  // position_held: Belongs to the same word.
  // previous_held: Belongs to the same word.
  // current_held: Belongs to the same word.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      word_held <= 14'd0;
      changed_held <= 14'd0;
      last_held <= 1'b0;
      position_held <= 4'd0;
      previous_held <= 1'b0;
      current_held <= 1'b0;
    end else begin
      word_held <= inner_word;
      changed_held <= inner_changed;
      last_held <= inner_last;
      position_held <= inner_position;
      previous_held <= inner_previous;
      current_held <= inner_current;
    end
  end
endmodule

// Reports the digit that has changed, through a tree of ORs.
module binary__delta (
  input wire clk, rst, enable,
  output wire last, previous, current, output wire [3:0] position, output wire [13:0] word, changed
);
  reg [13:0] earlier;
  reg [23:0] partial;
  reg [28:0] delayed;
  wire inner_last;
  wire [5:0] report;
  wire [13:0] inner_word, inner_changed, now, old;
  wire [23:0] partial_next;
  wire [28:0] beat, late, delayed_next;
  wire [29:0] node;
  wire [83:0] entry_report;

  assign word = late[13:0];
  assign changed = late[27:14];
  assign last = late[28];
  assign position = report[3:0];
  assign previous = report[4];
  assign current = report[5];
  assign now = inner_word;
  assign old = earlier;
  assign node[23:18] = entry_report[77:72] | entry_report[83:78];
  assign node[29:24] = partial[5:0] | partial[11:6] | partial[17:12] | partial[23:18];
  assign report = node[29:24];
  assign beat[13:0] = inner_word;
  assign beat[27:14] = inner_changed;
  assign beat[28] = inner_last;
  assign late = delayed;
  assign partial_next = node[23:0];
  assign delayed_next = beat;
  binary__pipelined inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last));

  genvar j;
  generate
    for (j = 0; j < 14; j = j + 1) begin : each_entry
      binary__entry #(.INDEX(j[3:0])) entry (.changed(inner_changed[j]), .old(old[j]), .now(now[j]),
          .report(entry_report[6*j+:6]));
    end
    for (j = 0; j < 3; j = j + 1) begin : each_node
      assign node[6*j+:6] = entry_report[24*j+:6] | entry_report[24*j+6+:6] |
          entry_report[24*j+12+:6] | entry_report[24*j+18+:6];
    end
  endgenerate

  // earlier: The word before.
  // partial: The nodes of the tree, a clock later.
  // delayed: The stream's outputs, while the tree works on them.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      earlier <= 14'd0;
      partial <= 24'd0;
      delayed <= 29'd0;
    end else begin
      earlier <= inner_word;
      partial <= partial_next;
      delayed <= delayed_next;
    end
  end
endmodule

// One digit's index, old value and new value if it has changed, and otherwise 0.
module binary__entry #(
  parameter [3:0] INDEX = 0
) (
  input wire changed, old, now,
  output wire [5:0] report
);
  assign report[3:0] = INDEX & {4{changed}};
  assign report[4] = old && changed;
  assign report[5] = now && changed;
endmodule

// Picks the digit to move from carries that were worked out some words ahead.
module binary__pipelined (
  input wire clk, rst, enable,
  output wire last, output wire [13:0] word, changed
);
  localparam [15:0] SCOUT_CARRIED_START = 16'd26;
  localparam [3:0] SCOUT_TALLY_LEFT_START = 4'd1;
  reg [9:0] settled;
  reg [13:0] moved;
  reg [14:0] moving;
  wire [3:0] scout_step;
  wire [9:0] ended;
  wire [13:0] digit_value, digit_at_end;
  wire [14:0] turning;
  wire [15:0] scout_carry;
  (* unused *) wire unused;
  assign unused = &{1'b0, scout_carry, digit_at_end};

  assign word = digit_value;
  assign changed = moved;
  assign last = moving[14];
  assign scout_step[0] = 1'b1;
  assign ended = digit_at_end[13:4];
  assign turning[13:4] = {10{scout_carry[12]}} & settled;
  assign turning[14] = 1'b0;

  genvar j;
  generate
    for (j = 1; j < 4; j = j + 1) begin : each_scout_step
      assign scout_step[j] = scout_carry[4*j-4];
    end
    for (j = 0; j < 4; j = j + 1) begin : each_scout
      binary__scout #(.CARRIED_START(SCOUT_CARRIED_START[4*j+:4]),
          .TALLY_LEFT_START(SCOUT_TALLY_LEFT_START[j])) scout (.clk(clk), .rst(rst),
          .enable(enable), .step(scout_step[j]), .carry(scout_carry[4*j+:4]));
      assign turning[j] = scout_carry[3*j+3];
    end
    for (j = 0; j < 14; j = j + 1) begin : each_digit
      binary__shuttle digit (.clk(clk), .rst(rst), .enable(enable), .moves(moving[j]),
          .turn(turning[j]), .value(digit_value[j]), .at_end(digit_at_end[j]));
    end
  endgenerate

  // settled: Bit i: the digits above the scouts are at their ends, up to the i-th of them.
  // moving: One-hot: the digit that the next step changes; past the slowest on the last word.
  // moved: The digit that the last step changed.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      settled <= 10'd0;
      moving <= 15'd1;
      moved <= 14'd0;
    end else begin
      settled <= ((settled << 1) | 10'd1) & ended;
      moving <= ((turning << 1) | 15'd1) & ~turning;
      moved <= moving[13:0];
    end
  end
endmodule

// A digit that sweeps up, and then down.
module binary__shuttle (
  input wire clk, rst, enable, moves, turn,
  output wire value, at_end
);
  localparam [0:0] TOP = 1'b1;
  reg count, down;
  wire stepper_stepped;

  assign value = count;
  assign at_end = count == (TOP && !down);
  binary__stepper stepper (.value(count), .moves(moves), .stepped(stepper_stepped));

  // count: The digit.
  // down: Its next move is downwards.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      count <= 1'b0;
      down <= 1'b0;
    end else begin
      count <= stepper_stepped;
      down <= down ^ turn;
    end
  end
endmodule

// One digit of the counter that runs ahead.
module binary__scout #(
  parameter [3:0] CARRIED_START = 0, parameter [0:0] TALLY_LEFT_START = 0
) (
  input wire clk, rst, enable, step,
  output wire [3:0] carry
);
  reg [3:0] carried;
  wire tally_at_end;

  assign carry = carried;
  binary__tally #(.LEFT_START(TALLY_LEFT_START)) tally (.clk(clk), .rst(rst), .enable(enable),
      .step(step), .clear(step && tally_at_end), .at_end(tally_at_end));

  // carried: The carry, and its copies delayed to line up with the slowest scout's.
  always @(posedge clk) if (enable) begin
    if (rst) carried <= CARRIED_START;
    else carried <= (carried << 1) | {3'd0, step && tally_at_end};
  end
endmodule

// One digit of a plain counter, which counts down so that its end is a sign bit.
module binary__tally #(
  parameter [0:0] LEFT_START = 0
) (
  input wire clk, rst, enable, step, clear,
  output wire at_end
);
  localparam [0:0] FULL = 1'b0;
  reg left;
  wire stepper_stepped;

  assign at_end = left;
  binary__stepper stepper (.value(left), .moves(step), .stepped(stepper_stepped));

  // left: The steps that are left, less 1.
  always @(posedge clk) if (enable) begin
    if (rst) left <= LEFT_START;
    else left <= (stepper_stepped && !clear) || (FULL && clear);
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module binary__stepper (
  input wire value, moves,
  output wire stepped
);
  wire change;

  assign stepped = value ^ change;
  assign change = moves;
endmodule

/* verilator lint_on TIMESCALEMOD */
