// lanes: the reflected Gray code, one word per clock.
// Plan: tables K=2, count-tables COUNTER_RADIX=2 COUNTER_DIGITS=13 K=4; enable plain; latency 1.
// Plan from lane 1: tables K=2 IS_EARLY=1; enable early; latency 1.
//
//   in  clk            rising edge
//   in  rst            synchronous, active high; one clock of it restarts the core
//   in  ready[1:0]     a word is taken on an edge where this and valid are high
//   out valid[1:0]     high from soon after reset until the last word is taken
//   out word[35:0]     digit j is [j*3 +: 3]; digit 0 is the fastest
//   out changed[11:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last[1:0]      this is the final word
//
// Every port but the clock and reset has an equal part for each lane, lane 0 lowest.
//   lane 0: 7812 words from rank 0
//   lane 1: 7813 words from rank 7812
//
// Made by loopless 0.2.0, in file format 5. To make it again:
//   loopless verilog reflected --radix 5 --digits 6 --algorithm pipelined --lanes 2 --name lanes
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Several cores side by side, each with its own part of every port but the clock and reset.
module lanes (
  input  wire clk,
  input  wire rst,
  input  wire [1:0] ready,
  output wire [1:0] valid,
  output wire [35:0] word,
  output wire [11:0] changed,
  output wire [1:0] last
);
  lanes__handshake lane_0 (.clk(clk), .rst(rst), .ready(ready[0]), .valid(valid[0]),
      .word(word[17:0]), .changed(changed[5:0]), .last(last[0]));
  lanes__handshake_takes_ready lane_1 (.clk(clk), .rst(rst), .ready(ready[1]), .valid(valid[1]),
      .word(word[35:18]), .changed(changed[11:6]), .last(last[1]));
endmodule

// Offers the engine's word, and enables the engine when the word is taken.
module lanes__handshake_takes_ready (
  input wire clk, rst, ready,
  output wire valid, last, output wire [5:0] changed, output wire [17:0] word
);
  reg waiting, offering;
  wire early;

  assign valid = offering;
  assign early = ready || rst || waiting;
  lanes__pipelined_is_early engine (.clk(clk), .rst(rst), .word(word), .changed(changed),
      .last(last), .early_enable(early));

  always @(posedge clk)
    if (rst) begin
      waiting <= 1'b1;
    end else begin
      waiting <= 1'b0;  // A 1 for each clock until valid rises.
    end

  always @(posedge clk)
    if (early) begin
      if (rst) begin
        offering <= 1'b0;
      end else begin
        offering <= !last;  // A word is on offer.
      end
    end
endmodule

// Moves each digit by carries that were worked out some words ahead.
module lanes__pipelined_is_early (
  input wire clk, rst, early_enable,
  output wire last, output wire [5:0] changed, output wire [17:0] word
);
  reg halted, warning, ending, ended;
  reg [1:0] moving, moved;
  wire prescaler_warning, slow_are_over;
  wire [1:0] prescaler_turning, prescaler_turning_later, moves;
  wire [2:0] prescaler_lowest, first_value, fast_value;
  wire [3:0] slow_changed;
  wire [11:0] slow_word;
  (* unused *) wire unused;
  assign unused = &{1'b0, prescaler_turning_later};

  assign word = {slow_word, fast_value, first_value};
  assign last = ended;
  assign moves = moving & {2{!halted}};
  assign changed = {slow_changed, moved};
  lanes__prescaler_2bit #(.COUNTER_COUNT_INIT(6'd26), .LINE_INIT(7'd8)) prescaler (.clk(clk),
      .rst(halted), .enable(early_enable), .turning(prescaler_turning),
      .turning_later(prescaler_turning_later), .warning(prescaler_warning),
      .lowest(prescaler_lowest));
  lanes__first_digit #(.AHEAD_INIT(3'd3), .SHOWN_INIT(3'd2)) first (.clk(clk), .rst(rst),
      .enable(early_enable), .hidden_rst(halted), .holds(halted), .guide(prescaler_lowest),
      .turn(prescaler_turning_later[0]), .value(first_value));
  lanes__table_digit_0bit_2bit fast_0 (.clk(clk), .rst(rst), .enable(early_enable),
      .hidden_rst(halted), .moves(moves[1]), .turn(prescaler_turning[1]), .value(fast_value));
  lanes__slow_digits #(.DIGIT_SHOWN_INIT(12'd1170)) slow (.clk(clk), .rst(rst),
      .enable(early_enable), .warning(warning), .word(slow_word), .changed(slow_changed),
      .are_over(slow_are_over));

  always @(posedge clk)
    if (rst) begin
      halted <= 1'b1;
    end else begin
      halted <= ended;  // The first word is not yet on offer, or the last has been for a clock.
    end

  always @(posedge clk)
    if (early_enable) begin
      if (halted) begin
        moving <= 2'd1;
      end else begin
        // The fast digit that the next step changes.
        moving <= ((prescaler_turning << 1) | 2'd1) & ~prescaler_turning;
      end
    end

  always @(posedge clk)
    if (early_enable) begin
      if (rst) begin
        moved <= 2'd0;
        warning <= 1'b0;
        ending <= 1'b0;
        ended <= 1'b0;
      end else begin
        moved <= moves | {1'b0, ended};  // The one that the last step changed.
        // The third step from now carries into the slow digits.
        warning <= prescaler_warning && !halted;
        ending <= warning && slow_are_over;  // The next word is the last.
        ended <= ending || ended;  // This is the last word.
      end
    end
endmodule

// One digit of the word. A choice is in AND and OR where a multiplexer would give a register an
// enable or a reset of its own, which is slower.
module lanes__table_digit_0bit_2bit (
  input wire clk, rst, enable, hidden_rst, moves, turn,
  output wire [2:0] value
);
  localparam [47:0] FOLLOWING_TABLE = 48'h8899665555;
  reg is_odd;
  reg [1:0] prepared;
  reg [2:0] shown;
  wire [2:0] following_value, stepped;

  assign value = shown;
  assign stepped = ({prepared, following_value[0]} & {3{moves}}) | (shown & {3{!moves}});
  lanes__truth_4bit_3bit #(.TABLE(FOLLOWING_TABLE)) following (.index({is_odd, shown}),
      .value(following_value));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        shown <= 3'd2;
      end else begin
        shown <= stepped;  // The digit, as the port shows it.
      end
    end

  always @(posedge clk)
    if (enable) begin
      if (hidden_rst) begin
        prepared <= 2'd1;
        is_odd <= 1'b0;
      end else begin
        prepared <= following_value[2:1];  // The high bits of its next value.
        is_odd <= is_odd ^ turn;  // The sweep in which it moves next is an odd one.
      end
    end
endmodule

// Offers the engine's word, and enables the engine when the word is taken.
module lanes__handshake (
  input wire clk, rst, ready,
  output wire valid, last, output wire [5:0] changed, output wire [17:0] word
);
  reg waiting, offering;
  wire advance;

  assign valid = offering;
  assign advance = rst || (ready && offering && !last);
  lanes__count engine (.clk(clk), .rst(rst), .enable(advance), .word(word), .changed(changed),
      .last(last));

  always @(posedge clk)
    if (rst) begin
      waiting <= 1'b1;
      offering <= 1'b0;
    end else begin
      waiting <= 1'b0;  // A 1 for each clock until valid rises.
      offering <= (waiting == 1'b1) || (offering && !(ready && last));  // A word is on offer.
    end
endmodule

// Ends the stream when a second engine ends, which starts that many words before its last.
module lanes__count (
  input wire clk, rst, enable,
  output wire last, output wire [5:0] changed, output wire [17:0] word
);
  lanes__pipelined inner (.clk(clk), .rst(rst), .enable(enable), .word(word), .changed(changed));
  lanes__pipelined_is_binary limit (.clk(clk), .rst(rst), .enable(enable), .last(last));
endmodule

// Moves each digit by carries that were worked out some words ahead.
module lanes__pipelined_is_binary (
  input wire clk, rst, enable,
  output wire last
);
  reg warning, carrying, ending, ended;
  wire prescaler_warning, slow_are_over;

  assign last = ended;
  lanes__prescaler_4bit prescaler (.clk(clk), .rst(rst), .enable(enable),
      .warning(prescaler_warning));
  lanes__slow_bits slow (.clk(clk), .rst(rst), .enable(enable), .warning(carrying),
      .are_over(slow_are_over));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        warning <= 1'b0;
        carrying <= 1'b0;
        ending <= 1'b0;
        ended <= 1'b0;
      end else begin
        warning <= prescaler_warning;  // The third step from now carries into the slow digits.
        carrying <= warning;  // The second does.
        ending <= warning && slow_are_over;  // The next word is the last.
        ended <= ending;  // This is the last word.
      end
    end
endmodule

// The slow digits of radix 2.
module lanes__slow_bits (
  input wire clk, rst, enable, warning,
  output wire are_over
);
  reg [8:0] bits, passes;
  wire [8:0] carry_late, reached, parts;

  assign are_over = passes[8];
  assign reached = ((passes << 1) | 9'd1) & carry_late;
  assign parts[0] = passes[0] ^ carry_late[0];
  assign parts[8:1] = passes[7:0] & ~bits[7:0];
  lanes__spreader_9bit carry (.clk(clk), .rst(rst), .enable(enable), .early(warning),
      .late(carry_late));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        bits <= 9'd28;
        passes <= 9'd7;
      end else begin
        bits <= bits ^ (reached & ((bits << 1) | {8'd0, !passes[0]}));  // The digits.
        passes <= parts;  // Bit i: digits 0 to i of their rank are 1, as far as that has climbed.
      end
    end
endmodule

// Gives each digit a pulse one clock late, from a flip-flop that only a few digits share.
module lanes__spreader_9bit (
  input wire clk, rst, enable, early,
  output wire [8:0] late
);
  localparam [7:0] ONES = 8'd255;
  reg [1:0] copy;

  assign late[7:0] = ONES & {8{copy[0]}};
  assign late[8] = ONES[0] && copy[1];

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        copy <= 2'd0;
      end else begin
        // The copies, which read themselves so that synthesis cannot merge them.
        copy <= ~copy & {2{early}};
      end
    end
endmodule

// Tells, ahead of time, through which of the fast digits each step carries.
module lanes__prescaler_4bit (
  input wire clk, rst, enable,
  output wire warning
);
  localparam [3:0] COUNTER_COUNT_INIT = 4'd3;
  reg [17:0] line;
  wire [3:0] counter_carries, counter_steps;
  wire [9:0] joined;
  (* unused *) wire unused;
  assign unused = &{1'b0, line};

  assign warning = line[9];
  assign counter_steps = {line[5], line[2], line[0], 1'b1};
  assign joined[0] = counter_carries[0];
  assign joined[1] = line[0];
  assign joined[2] = counter_carries[1];
  assign joined[4:3] = line[2:1];
  assign joined[5] = counter_carries[2];
  assign joined[8:6] = line[5:3];
  assign joined[9] = counter_carries[3];

  genvar j;
  generate
    for (j = 0; j < 4; j = j + 1) begin : each_counter
      lanes__counter_1bit #(.COUNT_INIT(COUNTER_COUNT_INIT[j])) counter (.clk(clk), .rst(rst),
          .enable(enable), .steps(counter_steps[j]), .carries(counter_carries[j]));
    end
  endgenerate

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        line <= 18'h43c2;
      end else begin
        // The delay line, whose part i has the carries of digits 0 to i.
        line <= {line[13:6], joined};
      end
    end
endmodule

// One digit of the counter that runs ahead. A choice is in AND and OR where a multiplexer would
// give a register an enable or a reset of its own, which is slower.
module lanes__counter_1bit #(
  parameter [0:0] COUNT_INIT = 0
) (
  input wire clk, rst, enable, steps,
  output wire carries
);
  localparam [0:0] TOP = 1'b1;
  reg count;
  wire following_value;

  assign carries = steps && (count == TOP);
  lanes__truth_1bit following (.index(count), .value(following_value));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= COUNT_INIT;
      end else begin
        count <= (following_value && steps) || (count && !steps);  // The digit.
      end
    end
endmodule

// Looks each bit of value up in a truth table, whose lowest part is that of bit 0.
module lanes__truth_1bit (
  input wire index,
  output wire value
);
  localparam [1:0] TABLE = 2'd1;
  wire [1:0] decoded;

  assign value = |(decoded & TABLE);
  assign decoded[0] = index == 1'b0;
  assign decoded[1] = index == 1'b1;
endmodule

// Moves each digit by carries that were worked out some words ahead.
module lanes__pipelined (
  input wire clk, rst, enable,
  output wire [5:0] changed, output wire [17:0] word
);
  reg warning;
  reg [1:0] moving, moved;
  wire prescaler_warning, slow_are_over;
  wire [1:0] prescaler_turning, prescaler_turning_later;
  wire [2:0] prescaler_lowest, first_value, fast_value;
  wire [3:0] slow_changed;
  wire [11:0] slow_word;
  (* unused *) wire unused;
  assign unused = &{1'b0, prescaler_turning_later, slow_are_over};

  assign word = {slow_word, fast_value, first_value};
  assign changed = {slow_changed, moved};
  lanes__prescaler_2bit #(.COUNTER_COUNT_INIT(6'd0), .LINE_INIT(7'd1)) prescaler (.clk(clk),
      .rst(rst), .enable(enable), .turning(prescaler_turning),
      .turning_later(prescaler_turning_later), .warning(prescaler_warning),
      .lowest(prescaler_lowest));
  lanes__first_digit #(.AHEAD_INIT(3'd1), .SHOWN_INIT(3'd0)) first (.clk(clk), .rst(rst),
      .enable(enable), .hidden_rst(rst), .holds(1'b0), .guide(prescaler_lowest),
      .turn(prescaler_turning_later[0]), .value(first_value));
  lanes__table_digit_0bit_1bit fast_0 (.clk(clk), .rst(rst), .enable(enable), .moves(moving[1]),
      .turn(prescaler_turning[1]), .value(fast_value));
  lanes__slow_digits #(.DIGIT_SHOWN_INIT(12'd0)) slow (.clk(clk), .rst(rst), .enable(enable),
      .warning(warning), .word(slow_word), .changed(slow_changed), .are_over(slow_are_over));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        moving <= 2'd1;
        moved <= 2'd0;
        warning <= 1'b0;
      end else begin
        // The fast digit that the next step changes.
        moving <= ((prescaler_turning << 1) | 2'd1) & ~prescaler_turning;
        moved <= moving;  // The one that the last step changed.
        warning <= prescaler_warning;  // The third step from now carries into the slow digits.
      end
    end
endmodule

// The slow digits, of any radices.
module lanes__slow_digits #(
  parameter [11:0] DIGIT_SHOWN_INIT = 0
) (
  input wire clk, rst, enable, warning,
  output wire are_over, output wire [3:0] changed, output wire [11:0] word
);
  reg [3:0] at_end, passes, moving, moved;
  wire [3:0] carry_late, digit_at_end;

  assign changed = moved;
  assign are_over = passes[3];
  lanes__spreader_4bit carry (.clk(clk), .rst(rst), .enable(enable), .early(warning),
      .late(carry_late));

  genvar j;
  generate
    for (j = 0; j < 4; j = j + 1) begin : each_digit
      lanes__table_digit_1bit #(.SHOWN_INIT(DIGIT_SHOWN_INIT[3*j+:3])) digit (.clk(clk), .rst(rst),
          .enable(enable), .moves(moving[j]), .turn(carry_late[j] && passes[j]),
          .value(word[3*j+:3]), .at_end(digit_at_end[j]));
    end
  endgenerate

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        at_end <= 4'd0;
        passes <= 4'd0;
        moving <= 4'd0;
        moved <= 4'd0;
      end else begin
        at_end <= digit_at_end;  // Bit i: digit i was at its end a clock ago.
        // Bit i: digits 0 to i are at their ends, as far as that has climbed.
        passes <= ((passes << 3) | 4'd7) & ((at_end << 2) | 4'd3) & ((at_end << 1) | 4'd1) & at_end;
        // The digit that the next step changes.
        moving <= carry_late & ((passes << 1) | 4'd1) & ~at_end;
        moved <= moving;  // The digit that the last step changed.
      end
    end
endmodule

// One digit of the word. A choice is in AND and OR where a multiplexer would give a register an
// enable or a reset of its own, which is slower.
module lanes__table_digit_1bit #(
  parameter [2:0] SHOWN_INIT = 0
) (
  input wire clk, rst, enable, moves, turn,
  output wire at_end, output wire [2:0] value
);
  localparam [47:0] FOLLOWING_TABLE = 48'h8899665555;
  reg prepared, is_odd;
  reg [2:0] shown;
  wire [2:0] following_value, stepped;

  assign value = shown;
  assign stepped = ({prepared, following_value[1:0]} & {3{moves}}) | (shown & {3{!moves}});
  lanes__truth_4bit_3bit #(.TABLE(FOLLOWING_TABLE)) following (.index({is_odd, shown}),
      .value(following_value));
  lanes__truth_4bit_1bit is_over (.index({is_odd, shown}), .value(at_end));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        shown <= SHOWN_INIT;
        prepared <= 1'b0;
        is_odd <= 1'b0;
      end else begin
        shown <= stepped;  // The digit, as the port shows it.
        prepared <= following_value[2];  // The high bits of its next value.
        is_odd <= is_odd ^ turn;  // The sweep in which it moves next is an odd one.
      end
    end
endmodule

// Looks each bit of value up in a truth table, whose lowest part is that of bit 0.
module lanes__truth_4bit_1bit (
  input wire [3:0] index,
  output wire value
);
  localparam [15:0] TABLE = 16'd272;
  wire [15:0] decoded;

  assign value = |(decoded & TABLE);

  genvar j;
  generate
    for (j = 0; j < 16; j = j + 1) begin : each_decoded
      assign decoded[j] = index == j[3:0];
    end
  endgenerate
endmodule

// Gives each digit a pulse one clock late, from a flip-flop that only a few digits share.
module lanes__spreader_4bit (
  input wire clk, rst, enable, early,
  output wire [3:0] late
);
  localparam [7:0] ONES = 8'd255;
  reg copy;
  (* unused *) wire unused;
  assign unused = &{1'b0, ONES};

  assign late = ONES[3:0] & {4{copy}};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        copy <= 1'b0;
      end else begin
        // The copies, which read themselves so that synthesis cannot merge them.
        copy <= !copy && early;
      end
    end
endmodule

// One digit of the word. A choice is in AND and OR where a multiplexer would give a register an
// enable or a reset of its own, which is slower.
module lanes__table_digit_0bit_1bit (
  input wire clk, rst, enable, moves, turn,
  output wire [2:0] value
);
  localparam [47:0] FOLLOWING_TABLE = 48'h8899665555;
  reg prepared, is_odd;
  reg [2:0] shown;
  wire [2:0] following_value, stepped;

  assign value = shown;
  assign stepped = ({prepared, following_value[1:0]} & {3{moves}}) | (shown & {3{!moves}});
  lanes__truth_4bit_3bit #(.TABLE(FOLLOWING_TABLE)) following (.index({is_odd, shown}),
      .value(following_value));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        shown <= 3'd0;
        prepared <= 1'b0;
        is_odd <= 1'b0;
      end else begin
        shown <= stepped;  // The digit, as the port shows it.
        prepared <= following_value[2];  // The high bits of its next value.
        is_odd <= is_odd ^ turn;  // The sweep in which it moves next is an odd one.
      end
    end
endmodule

// The fastest digit. A choice is in AND and OR where a multiplexer would give a register an enable
// or a reset of its own, which is slower.
module lanes__first_digit #(
  parameter [2:0] SHOWN_INIT = 0, parameter [2:0] AHEAD_INIT = 0
) (
  input wire clk, rst, enable, hidden_rst, holds, turn, input wire [2:0] guide,
  output wire [2:0] value
);
  localparam [47:0] FOLLOWING_TABLE = 48'h884411031212;
  reg is_odd;
  reg [2:0] shown, ahead;
  wire [2:0] following_value;

  assign value = shown;
  lanes__truth_4bit_3bit #(.TABLE(FOLLOWING_TABLE)) following (.index({is_odd, guide}),
      .value(following_value));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        shown <= SHOWN_INIT;
      end else begin
        shown <= (shown & {3{holds}}) | (ahead & {3{!holds}});  // The digit, as the port shows it.
      end
    end

  always @(posedge clk)
    if (enable) begin
      if (hidden_rst) begin
        ahead <= AHEAD_INIT;
        is_odd <= 1'b0;
      end else begin
        ahead <= following_value;  // Its value in the next word.
        is_odd <= is_odd ^ turn;  // The word after that is in an odd sweep.
      end
    end
endmodule

// Looks each bit of value up in a truth table, whose lowest part is that of bit 0.
module lanes__truth_4bit_3bit #(
  parameter [47:0] TABLE = 0
) (
  input wire [3:0] index,
  output wire [2:0] value
);
  wire [15:0] decoded;

  genvar j;
  generate
    for (j = 0; j < 3; j = j + 1) begin : each_value
      assign value[j] = |(decoded & TABLE[16*j+:16]);
    end
    for (j = 0; j < 16; j = j + 1) begin : each_decoded
      assign decoded[j] = index == j[3:0];
    end
  endgenerate
endmodule

// Tells, ahead of time, through which of the fast digits each step carries.
module lanes__prescaler_2bit #(
  parameter [6:0] LINE_INIT = 0, parameter [5:0] COUNTER_COUNT_INIT = 0
) (
  input wire clk, rst, enable,
  output wire warning, output wire [1:0] turning, turning_later, output wire [2:0] lowest
);
  reg [6:0] line;
  wire [1:0] counter_carries;
  wire [5:0] counter_value;
  (* unused *) wire unused;
  assign unused = &{1'b0, counter_value};

  assign turning = line[6:5];
  assign turning_later = line[4:3];
  assign warning = line[2];
  assign lowest = counter_value[2:0];
  lanes__counter_3bit #(.COUNT_INIT(COUNTER_COUNT_INIT[2:0])) counter_0 (.clk(clk), .rst(rst),
      .enable(enable), .steps(1'b1), .value(counter_value[2:0]), .carries(counter_carries[0]));
  lanes__counter_3bit #(.COUNT_INIT(COUNTER_COUNT_INIT[5:3])) counter_1 (.clk(clk), .rst(rst),
      .enable(enable), .steps(line[0]), .value(counter_value[5:3]), .carries(counter_carries[1]));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        line <= LINE_INIT;
      end else begin
        // The delay line, whose part i has the carries of digits 0 to i.
        line <= {line[4:1], counter_carries[1], line[0], counter_carries[0]};
      end
    end
endmodule

// One digit of the counter that runs ahead. A choice is in AND and OR where a multiplexer would
// give a register an enable or a reset of its own, which is slower.
module lanes__counter_3bit #(
  parameter [2:0] COUNT_INIT = 0
) (
  input wire clk, rst, enable, steps,
  output wire carries, output wire [2:0] value
);
  localparam [2:0] TOP = 3'd4;
  reg [2:0] count;
  wire [2:0] following_value;

  assign value = count;
  assign carries = steps && (count == TOP);
  lanes__truth_3bit following (.index(count), .value(following_value));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= COUNT_INIT;
      end else begin
        count <= (following_value & {3{steps}}) | (count & {3{!steps}});  // The digit.
      end
    end
endmodule

// Looks each bit of value up in a truth table, whose lowest part is that of bit 0.
module lanes__truth_3bit (
  input wire [2:0] index,
  output wire [2:0] value
);
  localparam [23:0] TABLE = 24'h886605;
  wire [7:0] decoded;

  genvar j;
  generate
    for (j = 0; j < 3; j = j + 1) begin : each_value
      assign value[j] = |(decoded & TABLE[8*j+:8]);
    end
    for (j = 0; j < 8; j = j + 1) begin : each_decoded
      assign decoded[j] = index == j[2:0];
    end
  endgenerate
endmodule

/* verilator lint_on TIMESCALEMOD */
