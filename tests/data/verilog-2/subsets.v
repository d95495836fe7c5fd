// combinations: the combinations Gray code, one word per clock.
//
//   in  clk           rising edge
//   in  rst           synchronous, active high; one clock of it restarts the core
//   out valid         high from soon after reset to the last word; each clock of it has a new word
//   out word[19:0]    digit j is [j*5 +: 5]; digit 0 is the fastest
//   out changed[3:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last          this is the final word
//   out mask[19:0]    bit i is set if some digit is i
//
// Made by loopless 0.1.0, in file format 2. To make it again:
//   loopless verilog combinations --n 20 --k 4 --algorithm pipelined --mask --free-running
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module combinations (
  input  wire clk,
  input  wire rst,
  output wire valid,
  output wire [19:0] word,
  output wire [3:0] changed,
  output wire last,
  output wire [19:0] mask
);
  reg offering;
  reg [2:0] waiting;
  wire advance, engine_last;
  wire [3:0] engine_changed;
  wire [19:0] engine_word, engine_mask;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign mask = engine_mask;
  assign advance = 1'b1;
  combinations__mask engine (.clk(clk), .rst(rst), .enable(advance), .word(engine_word),
      .changed(engine_changed), .last(engine_last), .mask(engine_mask));

  // waiting: A 1 for each clock until valid rises.
  // offering: A word is on offer.
  always @(posedge clk)
    if (rst) begin
      waiting <= 3'd7;
      offering <= 1'b0;
    end else begin
      waiting <= waiting >> 1;
      offering <= (waiting == 3'd1) || (offering && !engine_last);
    end
endmodule

// Keeps a bit for each value, which is set while some digit has that value.
module combinations__mask (
  input wire clk, rst, enable,
  output wire last, output wire [3:0] changed, output wire [19:0] word, mask
);
  reg [19:0] chosen;
  reg [74:0] delayed;
  wire inner_last;
  wire [3:0] inner_changed;
  wire [4:0] inner_previous, inner_current;
  wire [19:0] inner_word, leaving_chosen, joining_chosen;
  wire [24:0] beat, late;
  wire [74:0] delayed_next;

  assign word = late[19:0];
  assign changed = late[23:20];
  assign last = late[24];
  assign mask = chosen;
  assign beat[19:0] = inner_word;
  assign beat[23:20] = inner_changed;
  assign beat[24] = inner_last;
  assign late = delayed[74:50];
  assign delayed_next[24:0] = beat;
  assign delayed_next[49:25] = delayed[24:0];
  assign delayed_next[74:50] = delayed[49:25];
  combinations__delta inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last), .previous(inner_previous),
      .current(inner_current));
  combinations__decoder_5bit leaving (.clk(clk), .rst(rst), .enable(enable), .index(inner_previous),
      .chosen(leaving_chosen));
  combinations__decoder_5bit joining (.clk(clk), .rst(rst), .enable(enable), .index(inner_current),
      .chosen(joining_chosen));

  // chosen: The mask.
  // delayed: The stream's outputs, while the decoders work on them.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      chosen <= 20'hf;
      delayed <= 75'd0;
    end else begin
      chosen <= chosen ^ leaving_chosen ^ joining_chosen;
      delayed <= delayed_next;
    end
  end
endmodule

// Decodes an index by row and column, with a register between, so that no net reaches every digit.
module combinations__decoder_5bit (
  input wire clk, rst, enable, input wire [4:0] index,
  output wire [19:0] chosen
);
  reg [3:0] column;
  reg [4:0] held, row;
  wire [1:0] low;
  wire [3:0] in_column;
  wire [4:0] in_row;

  assign low = held[1:0];

  genvar j;
  generate
    for (j = 0; j < 5; j = j + 1) begin : each_chosen
      assign chosen[4*j+:4] = column & {4{row[j]}};
      assign in_row[j] = (held >> 2) == j[4:0];
    end
    for (j = 0; j < 4; j = j + 1) begin : each_in_column
      assign in_column[j] = low == j[1:0];
    end
  endgenerate

  // held: The index.
  // column: One-hot: the low bits of the index.
  // row: One-hot: its high bits.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      held <= 5'd31;
      column <= 4'd0;
      row <= 5'd0;
    end else begin
      held <= index;
      column <= in_column;
      row <= in_row;
    end
  end
endmodule

// Reports the digit that has changed, through a tree of ORs.
module combinations__delta (
  input wire clk, rst, enable,
  output wire last, output wire [3:0] changed, output wire [4:0] previous, current,
      output wire [19:0] word
);
  reg [19:0] earlier;
  wire inner_last;
  wire [3:0] inner_changed;
  wire [11:0] node, report;
  wire [19:0] inner_word, now, old;
  wire [24:0] beat, late;
  wire [47:0] entry_report;
  (* unused *) wire unused;
  assign unused = &{1'b0, report};

  assign word = late[19:0];
  assign changed = late[23:20];
  assign last = late[24];
  assign previous = report[6:2];
  assign current = report[11:7];
  assign now = inner_word;
  assign old = earlier;
  assign node = entry_report[11:0] | entry_report[23:12] | entry_report[35:24] |
      entry_report[47:36];
  assign report = node;
  assign beat[19:0] = inner_word;
  assign beat[23:20] = inner_changed;
  assign beat[24] = inner_last;
  assign late = beat;
  combinations__chain inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last));

  genvar j;
  generate
    for (j = 0; j < 4; j = j + 1) begin : each_entry
      combinations__entry #(.INDEX(j[1:0])) entry (.changed(inner_changed[j]), .old(old[5*j+:5]),
          .now(now[5*j+:5]), .report(entry_report[12*j+:12]));
    end
  endgenerate

  // earlier: The word before.
  always @(posedge clk) if (enable) begin
    if (rst) earlier <= 20'd0;
    else earlier <= inner_word;
  end
endmodule

// One digit's index, old value and new value if it has changed, and otherwise 0.
module combinations__entry #(
  parameter [1:0] INDEX = 0
) (
  input wire changed, input wire [4:0] old, now,
  output wire [11:0] report
);
  assign report[1:0] = INDEX & {2{changed}};
  assign report[6:2] = old & {5{changed}};
  assign report[11:7] = now & {5{changed}};
endmodule

// A stage for each chosen index, and the word that follows their tokens.
module combinations__chain (
  input wire clk, rst, enable,
  output wire last, output wire [3:0] changed, output wire [19:0] word
);
  localparam [11:0] END = 12'd516;
  localparam [2:0] STAGE_ASCENDING = 3'd5;
  localparam [2:0] STAGE_AT_BOUND_START = 3'd2;
  localparam [2:0] STAGE_ENDED_START = 3'd3;
  localparam [14:0] STAGE_HEIGHT_START = 15'd4160;
  localparam [2:0] STAGE_JUMPS_START = 3'd3;
  localparam [2:0] STAGE_JUMP_START = 3'd3;
  localparam [35:0] STAGE_OLDER_START = 36'h33202c13;
  localparam [14:0] STAGE_SPAN_START = 15'd12352;
  localparam [2:0] STAGE_ZERO_START = 3'd1;
  localparam [3:0] DIGIT_ASCENDING = 4'd10;
  localparam [3:0] DIGIT_MOVING_START = 4'd8;
  reg ended;
  wire [3:0] stage_take_above, digit_changed, moved;
  wire [5:0] decoder_chosen, decoder_lowered;
  wire [11:0] order;
  wire [19:0] digit_value, digit_above;
  wire [35:0] stage_above;
  wire [47:0] stage_offer;
  (* unused *) wire unused;
  assign unused = &{1'b0, stage_take_above, order, decoder_chosen, decoder_lowered};

  assign word = digit_value;
  assign changed = moved;
  assign last = ended;
  assign stage_above[11:0] = stage_offer[35:24];
  assign stage_above[23:12] = stage_offer[47:36];
  assign stage_above[35:24] = END;
  assign order = stage_offer[11:0];
  assign digit_above[14:0] = digit_value[19:5];
  assign digit_above[19:15] = 5'd0;
  assign moved = digit_changed;
  combinations__stage_busy stage_0 (.clk(clk), .rst(rst), .enable(enable),
      .above(stage_offer[23:12]), .take_above(stage_take_above[0]), .offer(stage_offer[11:0]));
  combinations__decoder_3bit decoder (.clk(clk), .rst(rst), .enable(enable), .index(order[2:0]),
      .down(order[3]), .chosen(decoder_chosen), .lowered(decoder_lowered));

  genvar j;
  generate
    for (j = 1; j < 4; j = j + 1) begin : each_stage
      combinations__stage #(.ASCENDING(STAGE_ASCENDING[j-1]),
          .AT_BOUND_START(STAGE_AT_BOUND_START[j-1]), .ENDED_START(STAGE_ENDED_START[j-1]),
          .HEIGHT_START(STAGE_HEIGHT_START[5*j-5+:5]), .INDEX(j[2:0]),
          .JUMPS_START(STAGE_JUMPS_START[j-1]), .JUMP_START(STAGE_JUMP_START[j-1]),
          .OLDER_START(STAGE_OLDER_START[12*j-12+:12]), .SPAN_START(STAGE_SPAN_START[5*j-5+:5]),
          .WHICH_START(j[2:0]), .ZERO_START(STAGE_ZERO_START[j-1])) stage (.clk(clk), .rst(rst),
          .enable(enable), .take(stage_take_above[j-1]), .above(stage_above[12*j-12+:12]),
          .take_above(stage_take_above[j]), .offer(stage_offer[12*j+:12]));
    end
    for (j = 0; j < 4; j = j + 1) begin : each_digit
      combinations__index #(.ASCENDING(DIGIT_ASCENDING[j]), .FLOOR(j[4:0]),
          .MOVING_START(DIGIT_MOVING_START[j]), .NUMBER_START(j[4:0])) digit (.clk(clk), .rst(rst),
          .enable(enable), .moves(decoder_chosen[j]), .jumps(decoder_lowered[j]),
          .above(digit_above[5*j+:5]), .value(digit_value[5*j+:5]), .changed(digit_changed[j]));
    end
  endgenerate

  // ended: This is the last word.
  always @(posedge clk) if (enable) begin
    if (rst) ended <= 1'b0;
    else ended <= decoder_chosen[4];
  end
endmodule

// One chosen index, which follows its orders a clock late.
module combinations__index #(
  parameter [0:0] ASCENDING = 0, parameter [4:0] FLOOR = 0, parameter [0:0] MOVING_START = 0,
  parameter [4:0] NUMBER_START = 0
) (
  input wire clk, rst, enable, moves, jumps, input wire [4:0] above,
  output wire changed, output wire [4:0] value
);
  reg moving, jumping, moved;
  reg [4:0] number;
  wire [4:0] stepper_stepped;

  assign value = number;
  assign changed = moved;
  combinations__stepper
      stepper (.value(ASCENDING ? number : ((number & {5{!jumping}}) | (above & {5{jumping}}))),
      .moves(moving), .down(!ASCENDING), .stepped(stepper_stepped));

  // moving: It is about to move.
  // jumping: That move is a jump: to its lowest value if it ascends, and otherwise to just under
  // the index above.
  // moved: It has just moved.
  // number: The index.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      moving <= MOVING_START;
      jumping <= 1'b0;
      moved <= 1'b0;
      number <= NUMBER_START;
    end else begin
      moving <= moves;
      jumping <= jumps;
      moved <= moving;
      number <= ASCENDING ? ((stepper_stepped & {5{!jumping}}) | (FLOOR & {5{jumping}})) :
          stepper_stepped;
    end
  end
endmodule

// Decodes an index by row and column, with a register between, so that no net reaches every digit.
module combinations__decoder_3bit (
  input wire clk, rst, enable, down, input wire [2:0] index,
  output wire [5:0] chosen, lowered
);
  reg falling;
  reg [1:0] column;
  reg [2:0] held, row, falling_row;
  wire low;
  wire [1:0] in_column;
  wire [2:0] in_row;

  assign low = held[0];
  assign in_column[0] = low == 1'b0;
  assign in_column[1] = low == 1'b1;

  genvar j;
  generate
    for (j = 0; j < 3; j = j + 1) begin : each_chosen
      assign chosen[2*j+:2] = column & {2{row[j]}};
      assign lowered[2*j+:2] = column & {2{falling_row[j]}};
      assign in_row[j] = (held >> 1) == j[2:0];
    end
  endgenerate

  // held: The index.
  // falling: Its direction.
  // column: One-hot: the low bits of the index.
  // row: One-hot: its high bits.
  // falling_row: The same, if the direction is down.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      held <= 3'd1;
      falling <= 1'b0;
      column <= 2'd1;
      row <= 3'd2;
      falling_row <= 3'd2;
    end else begin
      held <= index;
      falling <= down;
      column <= in_column;
      row <= in_row;
      falling_row <= in_row & {3{falling}};
    end
  end
endmodule

// Passes a token on with its own height as the bound, and then makes one for each move of its
// sweep.
module combinations__stage #(
  parameter [0:0] ASCENDING = 0, parameter [2:0] INDEX = 0, parameter [11:0] OLDER_START = 0,
  parameter [2:0] WHICH_START = 0, parameter [0:0] JUMP_START = 0, parameter [4:0] HEIGHT_START = 0,
  parameter [0:0] ZERO_START = 0, parameter [0:0] AT_BOUND_START = 0,
  parameter [0:0] ENDED_START = 0, parameter [4:0] SPAN_START = 0, parameter [0:0] JUMPS_START = 0
) (
  input wire clk, rst, enable, take, input wire [11:0] above,
  output wire take_above, output wire [11:0] offer
);
  reg refilling, jump, zero, one, at_bound, ended, short, jumps;
  reg [2:0] which;
  reg [4:0] height, span;
  reg [11:0] older;
  wire runs, fetches, moves, jumping;
  wire [4:0] next_height_stepped, next_span_stepped;
  wire [11:0] newer;

  assign take_above = fetches;
  assign offer = (newer & {12{runs}}) | (older & {12{!runs}});
  assign newer[2:0] = which;
  assign newer[3] = jump;
  assign newer[8:4] = height;
  assign newer[9] = zero;
  assign newer[10] = one;
  assign newer[11] = at_bound;
  assign runs = refilling;
  assign fetches = runs && ended;
  assign moves = runs && !ended;
  assign jumping = ASCENDING ? (moves && at_bound) : (moves && zero);
  combinations__stepper next_height (.value(height), .moves(1'b1), .down(!ASCENDING),
      .stepped(next_height_stepped));
  combinations__stepper next_span (.value(span), .moves(1'b1), .down(1'b1),
      .stepped(next_span_stepped));

  // refilling: A token was taken, so the queue holds only the newer one.
  // older: The older token.
  // which: The digit that the newer token moves.
  // jump: That move is a jump.
  // height: This digit's height after it.
  // zero: The height is 0.
  // one: The height is 1.
  // at_bound: The height is the bound, and the sweep jumps from there or has jumped there.
  // ended: The sweep has no move left.
  // span: The moves that are left if the digit ascends, and otherwise the bound.
  // short: That is 1.
  // jumps: The sweep ends with a jump to the bound.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      refilling <= 1'b0;
      older <= OLDER_START;
      which <= WHICH_START;
      jump <= JUMP_START;
      height <= HEIGHT_START;
      zero <= ZERO_START;
      one <= 1'b0;
      at_bound <= AT_BOUND_START;
      ended <= ENDED_START;
      span <= SPAN_START;
      short <= 1'b0;
      jumps <= JUMPS_START;
    end else begin
      refilling <= take;
      older <= offer;
      which <= (above[2:0] & {3{fetches}}) | (INDEX & {3{moves}}) | (which & {3{!runs}});
      jump <= (fetches && above[3]) || jumping || (!runs && jump);
      height <= ASCENDING ? ((next_height_stepped & {5{moves && !at_bound}}) | (height &
          {5{!moves}})) : ((next_height_stepped & {5{moves && !zero}}) | (span & {5{jumping}}) |
          (height & {5{!moves}}));
      zero <= ASCENDING ? (jumping || (!moves && zero)) : ((moves && one) || (!moves && zero));
      one <= ASCENDING ? ((moves && zero) || (!moves && one)) : ((jumping && short) || (moves &&
          ((height >> 1) == 5'd1) && !height[0]) || (!moves && one));
      at_bound <= ASCENDING ? ((fetches && !above[11]) || (!runs && at_bound)) : (jumping || (!runs
          && at_bound));
      ended <= ASCENDING ? ((fetches && above[9]) || (moves && short) || (!runs && ended)) :
          ((fetches && above[9]) || jumping || (moves && one && !jumps) || (!runs && ended));
      span <= ASCENDING ? ((above[8:4] & {5{fetches}}) | (next_span_stepped & {5{moves}}) | (span &
          {5{!runs}})) : ((above[8:4] & {5{fetches}}) | (span & {5{!fetches}}));
      short <= ASCENDING ? ((fetches && above[10]) || (moves && ((span >> 1) == 5'd1) && !span[0])
          || (!runs && short)) : ((fetches && above[10]) || (!fetches && short));
      jumps <= (fetches && !above[11]) || (!fetches && jumps);
    end
  end
endmodule

// Passes a token on with its own height as the bound, and then makes one for each move of its
// sweep.
module combinations__stage_busy (
  input wire clk, rst, enable, input wire [11:0] above,
  output wire take_above, output wire [11:0] offer
);
  localparam [0:0] ASCENDING = 1'b0;
  localparam [2:0] INDEX = 3'd0;
  reg jump, zero, one, at_bound, ended, short, jumps;
  reg [2:0] which;
  reg [4:0] height, span;
  reg [11:0] older;
  wire runs, fetches, moves, jumping;
  wire [4:0] next_height_stepped, next_span_stepped;
  wire [11:0] newer;

  assign take_above = fetches;
  assign offer = (newer & {12{runs}}) | (older & {12{!runs}});
  assign newer[2:0] = which;
  assign newer[3] = jump;
  assign newer[8:4] = height;
  assign newer[9] = zero;
  assign newer[10] = one;
  assign newer[11] = at_bound;
  assign runs = 1'b1;
  assign fetches = runs && ended;
  assign moves = runs && !ended;
  assign jumping = ASCENDING ? (moves && at_bound) : (moves && zero);
  combinations__stepper next_height (.value(height), .moves(1'b1), .down(!ASCENDING),
      .stepped(next_height_stepped));
  combinations__stepper next_span (.value(span), .moves(1'b1), .down(1'b1),
      .stepped(next_span_stepped));

  // older: The older token.
  // which: The digit that the newer token moves.
  // jump: That move is a jump.
  // height: This digit's height after it.
  // zero: The height is 0.
  // one: The height is 1.
  // at_bound: The height is the bound, and the sweep jumps from there or has jumped there.
  // ended: The sweep has no move left.
  // span: The moves that are left if the digit ascends, and otherwise the bound.
  // short: That is 1.
  // jumps: The sweep ends with a jump to the bound.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      older <= 12'd513;
      which <= 3'd0;
      jump <= 1'b1;
      height <= 5'd1;
      zero <= 1'b0;
      one <= 1'b1;
      at_bound <= 1'b1;
      ended <= 1'b1;
      span <= 5'd1;
      short <= 1'b1;
      jumps <= 1'b1;
    end else begin
      older <= offer;
      which <= (above[2:0] & {3{fetches}}) | (INDEX & {3{moves}}) | (which & {3{!runs}});
      jump <= (fetches && above[3]) || jumping || (!runs && jump);
      height <= ASCENDING ? ((next_height_stepped & {5{moves && !at_bound}}) | (height &
          {5{!moves}})) : ((next_height_stepped & {5{moves && !zero}}) | (span & {5{jumping}}) |
          (height & {5{!moves}}));
      zero <= ASCENDING ? (jumping || (!moves && zero)) : ((moves && one) || (!moves && zero));
      one <= ASCENDING ? ((moves && zero) || (!moves && one)) : ((jumping && short) || (moves &&
          ((height >> 1) == 5'd1) && !height[0]) || (!moves && one));
      at_bound <= ASCENDING ? ((fetches && !above[11]) || (!runs && at_bound)) : (jumping || (!runs
          && at_bound));
      ended <= ASCENDING ? ((fetches && above[9]) || (moves && short) || (!runs && ended)) :
          ((fetches && above[9]) || jumping || (moves && one && !jumps) || (!runs && ended));
      span <= ASCENDING ? ((above[8:4] & {5{fetches}}) | (next_span_stepped & {5{moves}}) | (span &
          {5{!runs}})) : ((above[8:4] & {5{fetches}}) | (span & {5{!fetches}}));
      short <= ASCENDING ? ((fetches && above[10]) || (moves && ((span >> 1) == 5'd1) && !span[0])
          || (!runs && short)) : ((fetches && above[10]) || (!fetches && short));
      jumps <= (fetches && !above[11]) || (!fetches && jumps);
    end
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module combinations__stepper (
  input wire moves, down, input wire [4:0] value,
  output wire [4:0] stepped
);
  wire [4:0] change;

  assign stepped = value + change;
  assign change = (~5'd0 & {5{moves && down}}) | {4'd0, moves};
endmodule

/* verilator lint_on TIMESCALEMOD */
