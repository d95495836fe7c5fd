// bell: the bell Gray code, one word per clock.
//
//   in  clk           rising edge
//   in  rst           synchronous, active high; one clock of it restarts the core
//   in  ready         a word is taken on an edge where this and valid are high
//   out valid         high from soon after reset until the last word is taken
//   out word[35:0]    digit j is [j*4 +: 4]; digit 0 is the fastest
//   out changed[8:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last          this is the final word
//
// Made by loopless 0.1.0, in file format 2. To make it again:
//   loopless verilog bell --digits 9 --algorithm pipelined
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module bell (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [35:0] word,
  output wire [8:0] changed,
  output wire last
);
  reg waiting, offering;
  wire advance, engine_last;
  wire [8:0] engine_changed;
  wire [35:0] engine_word;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign advance = rst || (ready && offering && !engine_last);
  bell__chain engine (.clk(clk), .rst(rst), .enable(advance), .word(engine_word),
      .changed(engine_changed), .last(engine_last));

  // waiting: A 1 for each clock until valid rises.
  // offering: A word is on offer.
  always @(posedge clk)
    if (rst) begin
      waiting <= 1'b1;
      offering <= 1'b0;
    end else begin
      waiting <= 1'b0;
      offering <= (waiting == 1'b1) || (offering && !(ready && engine_last));
    end
endmodule

// A stage for each digit, with a rule between neighbours that bounds the faster one.
module bell__chain (
  input wire clk, rst, enable,
  output wire last, output wire [8:0] changed, output wire [35:0] word
);
  localparam [6:0] STAGE_CLOSING_START = 7'd126;
  localparam [6:0] STAGE_ENDED_START = 7'd1;
  localparam [6:0] STAGE_MOVED_START = 7'd1;
  localparam [27:0] STAGE_SHOWN_START = 28'd1;
  localparam [6:0] STAGE_START_START = 7'd1;
  reg [6:0] taking;
  wire [1:0] delay_changed;
  wire [5:0] passing;
  wire [6:0] rule_tight, relay_through, stage_take, stage_tight;
  wire [7:0] stage_passes, stage_listens, stage_changed, delay_value, moved;
  wire [23:0] rule_slower;
  wire [27:0] rule_faster, rule_bound, stage_bound;
  wire [31:0] stage_offer, stage_value;
  (* unused *) wire unused;
  assign unused = &{1'b0, stage_offer, stage_listens, rule_faster};

  assign word[3:0] = delay_value[3:0];
  assign word[7:4] = delay_value[7:4];
  assign word[31:8] = stage_value[31:8];
  assign word[35:32] = 4'd0;
  assign changed = {1'b0, moved};
  assign last = taking[6];
  assign stage_bound[23:0] = rule_bound[27:4];
  assign stage_bound[27:24] = 4'd0;
  assign stage_take[0] = stage_passes[0];
  assign stage_take[6:1] = taking[5:0];
  assign stage_tight[5:0] = rule_tight[6:1];
  assign stage_tight[6] = 1'b0;
  assign rule_slower[19:0] = rule_faster[27:8];
  assign rule_slower[23:20] = 4'd0;
  assign passing = stage_passes[7:2];
  assign moved[0] = delay_changed[0];
  assign moved[1] = delay_changed[1];
  assign moved[7:2] = stage_changed[7:2];
  bell__stage_busy stage_0 (.clk(clk), .rst(rst), .enable(enable), .take(1'b1),
      .bound(rule_bound[3:0]), .tight(rule_tight[0]), .offer(stage_offer[3:0]),
      .passes(stage_passes[0]), .listens(stage_listens[0]), .value(stage_value[3:0]),
      .changed(stage_changed[0]));
  bell__largest_in_haste rule_0 (.clk(clk), .rst(rst), .enable(enable), .listens(stage_listens[1]),
      .offer(stage_offer[7:4]), .slower(rule_faster[7:4]), .faster(rule_faster[3:0]),
      .bound(rule_bound[3:0]), .tight(rule_tight[0]));
  bell__delay #(.MOVED_START(2'd1), .ONCE_START(4'd1)) delay_0 (.clk(clk), .rst(rst),
      .enable(enable), .early(stage_value[3:0]), .changing(stage_changed[0]),
      .value(delay_value[3:0]), .changed(delay_changed[0]));
  bell__delay #(.MOVED_START(2'd0), .ONCE_START(4'd0)) delay_1 (.clk(clk), .rst(rst),
      .enable(enable), .early(stage_value[7:4]), .changing(stage_changed[1]),
      .value(delay_value[7:4]), .changed(delay_changed[1]));
  bell__relay relay (.clk(clk), .rst(rst), .enable(enable), .passes(passing),
      .carry(stage_passes[0] && stage_passes[1]), .through(relay_through));

  genvar j;
  generate
    for (j = 1; j < 8; j = j + 1) begin : each_stage
      bell__stage #(.CLOSING_START(STAGE_CLOSING_START[j-1]), .ENDED_START(STAGE_ENDED_START[j-1]),
          .MOVED_START(STAGE_MOVED_START[j-1]), .SHOWN_START(STAGE_SHOWN_START[4*j-4+:4]),
          .START_START(STAGE_START_START[j-1])) stage (.clk(clk), .rst(rst), .enable(enable),
          .take(stage_take[j-1]), .bound(stage_bound[4*j-4+:4]), .tight(stage_tight[j-1]),
          .offer(stage_offer[4*j+:4]), .passes(stage_passes[j]), .listens(stage_listens[j]),
          .value(stage_value[4*j+:4]), .changed(stage_changed[j]));
    end
    for (j = 1; j < 7; j = j + 1) begin : each_rule
      bell__largest rule (.clk(clk), .rst(rst), .enable(enable), .listens(stage_listens[j+1]),
          .offer(stage_offer[4*j+4+:4]), .slower(rule_slower[4*j-4+:4]),
          .faster(rule_faster[4*j+:4]), .bound(rule_bound[4*j+:4]), .tight(rule_tight[j]));
    end
  endgenerate

  // taking: Bit j: stage j + 2 gives up its token; past the slowest on the last word.
  always @(posedge clk) if (enable) begin
    if (rst) taking <= 7'd0;
    else taking <= relay_through;
  end
endmodule

// Says through which digits a carry passes, from their ends of two clocks before.
module bell__relay (
  input wire clk, rst, enable, carry, input wire [5:0] passes,
  output wire [6:0] through
);
  reg entering, climbing;
  reg [1:0] near;
  reg [3:0] far;
  wire [1:0] stops, blocked;
  wire [6:0] confirmed;

  assign through = (confirmed << 1) | {6'd0, entering};
  assign stops = ~passes[1:0];
  assign blocked = stops | (stops << 1);
  assign confirmed = ({3'd0, far & {4{climbing}}} << 2) | {5'd0, near & {2{entering}}};

  // near: Bit j: a carry would pass the fast digits up to j.
  // far: Bit j: it would pass the slow digits up to the j-th of them, j clocks late.
  // entering: A carry enters digit 0.
  // climbing: It passes all the fast digits.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      near <= 2'd0;
      far <= 4'd0;
      entering <= 1'b0;
      climbing <= 1'b0;
    end else begin
      near <= ~blocked;
      far <= ((far << 1) | 4'd1) & passes[5:2];
      entering <= carry;
      climbing <= carry && near[1];
    end
  end
endmodule

// Holds a digit back for two clocks.
module bell__delay #(
  parameter [3:0] ONCE_START = 0, parameter [1:0] MOVED_START = 0
) (
  input wire clk, rst, enable, changing, input wire [3:0] early,
  output wire changed, output wire [3:0] value
);
  reg [1:0] moved;
  reg [3:0] once, twice;

  assign value = twice;
  assign changed = moved[1];

  // once: The digit, one clock late.
  // twice: The digit, two clocks late.
  // moved: Whether it changed, one and two clocks late.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      once <= ONCE_START;
      twice <= 4'd0;
      moved <= MOVED_START;
    end else begin
      once <= early;
      twice <= once;
      moved <= (moved << 1) | {1'b0, changing};
    end
  end
endmodule

// Bounds a digit by the largest slower one.
module bell__largest (
  input wire clk, rst, enable, listens, input wire [3:0] offer, slower,
  output wire tight, output wire [3:0] faster, bound
);
  localparam [3:0] SLACK = 4'd1;
  reg [3:0] record, limit;
  wire rival_beaten;
  wire [3:0] rival_value;

  assign faster = record;
  assign bound = limit;
  assign tight = 1'b0;
  bell__rival #(.INVERSE_START(4'd15)) rival (.clk(clk), .rst(rst), .enable(enable),
      .listens(listens), .slower(slower), .offer(offer), .value(rival_value),
      .beaten(rival_beaten));

  // record: The largest digit down to this one.
  // limit: The bound of the digit below.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      record <= 4'd1;
      limit <= 4'd2;
    end else begin
      record <= rival_beaten ? offer : rival_value;
      limit <= record + SLACK;
    end
  end
endmodule

// Bounds digit 0 by the largest slower one, with both outcomes worked out beside the comparison.
module bell__largest_in_haste (
  input wire clk, rst, enable, listens, input wire [3:0] offer, slower,
  output wire tight, output wire [3:0] faster, bound
);
  localparam [3:0] SLACK = 4'd1;
  reg [3:0] raised, kept, limit;
  wire rival_beaten;
  wire [3:0] rival_value;

  assign faster = 4'd0;
  assign bound = limit;
  assign tight = 1'b0;
  bell__rival #(.INVERSE_START(4'd14)) rival (.clk(clk), .rst(rst), .enable(enable),
      .listens(listens), .slower(slower), .offer(offer), .value(rival_value),
      .beaten(rival_beaten));

  // raised: The bound if the offer is the largest.
  // kept: The bound if it is not.
  // limit: The bound of digit 0.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      raised <= 4'd2;
      kept <= 4'd1;
      limit <= 4'd2;
    end else begin
      raised <= offer + SLACK;
      kept <= rival_value + SLACK;
      limit <= rival_beaten ? raised : kept;
    end
  end
endmodule

// Holds a number from the slower stages, and compares the offer with it.
module bell__rival #(
  parameter [3:0] INVERSE_START = 0
) (
  input wire clk, rst, enable, listens, input wire [3:0] slower, offer,
  output wire beaten, output wire [3:0] value
);
  reg above;
  reg [3:0] inverse;
  wire [4:0] wide, sum;
  (* unused *) wire unused;
  assign unused = &{1'b0, sum};

  assign value = ~inverse;
  assign beaten = above;
  assign wide = {1'b0, offer};
  assign sum = wide + {1'b0, inverse};

  // inverse: The number, inverted so that a carry chain can compare it.
  // above: The offer is larger than the number.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      inverse <= INVERSE_START;
      above <= 1'b1;
    end else begin
      inverse <= (~slower & {4{listens}}) | (inverse & {4{!listens}});
      above <= sum[4];
    end
  end
endmodule

// One digit, and the next token that it offers to the faster ones.
module bell__stage #(
  parameter [3:0] SHOWN_START = 0, parameter [0:0] MOVED_START = 0,
  parameter [0:0] CLOSING_START = 0, parameter [0:0] ENDED_START = 0,
  parameter [0:0] START_START = 0
) (
  input wire clk, rst, enable, take, tight, input wire [3:0] bound,
  output wire passes, listens, changed, output wire [3:0] offer, value
);
  reg moved, closing, ended, start, foreseen;
  reg [3:0] shown, coming, lowered;
  wire foreseeing, finishing, loads, counts;
  wire [3:0] stepper_stepped, lower, following;

  assign offer = coming;
  assign passes = ended;
  assign listens = ended || (take && closing);
  assign value = shown;
  assign changed = moved;
  assign lower = lowered;
  assign foreseeing = (((coming >> 1) == 4'd1) && !coming[0]) || (ended && tight);
  assign finishing = foreseen;
  assign loads = take && ended;
  assign counts = take && !ended && !closing;
  assign following = (lower & {4{counts}}) | (bound & {4{loads}}) | (coming & {4{!(counts ||
      loads)}});
  bell__stepper stepper (.value(coming), .moves(1'b1), .down(1'b1), .stepped(stepper_stepped));

  // shown: The digit.
  // moved: The last token was a move of this digit.
  // coming: The digit after the token on offer.
  // closing: The token on offer is the sweep's last move.
  // ended: The token on offer is the slower stage's.
  // start: The value at which the sweep begins.
  // foreseen: The token after this one is the sweep's last move.
  // lowered: The digit after one more move.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      shown <= SHOWN_START;
      moved <= MOVED_START;
      coming <= 4'd1;
      closing <= CLOSING_START;
      ended <= ENDED_START;
      start <= START_START;
      foreseen <= 1'b0;
      lowered <= 4'd0;
    end else begin
      shown <= (coming & {4{take}}) | (shown & {4{!take}});
      moved <= take && !ended;
      coming <= ~(~following | {3'd0, take && finishing && start});
      closing <= (take && finishing) || (!take && closing);
      ended <= (take && closing) || (!take && ended);
      start <= start ^ (take && closing);
      foreseen <= foreseeing;
      lowered <= stepper_stepped;
    end
  end
endmodule

// One digit, and the next token that it offers to the faster ones.
module bell__stage_busy (
  input wire clk, rst, enable, take, tight, input wire [3:0] bound,
  output wire passes, listens, changed, output wire [3:0] offer, value
);
  reg moved, closing, ended, start;
  reg [3:0] shown, coming;
  wire foreseeing, finishing, loads, counts;
  wire [3:0] stepper_stepped, lower, following;

  assign offer = coming;
  assign passes = ended;
  assign listens = ended || (take && closing);
  assign value = shown;
  assign changed = moved;
  assign lower = stepper_stepped;
  assign foreseeing = (((coming >> 1) == 4'd1) && !coming[0]) || (ended && tight);
  assign finishing = foreseeing;
  assign loads = take && ended;
  assign counts = take && !ended && !closing;
  assign following = (lower & {4{counts}}) | (bound & {4{loads}}) | (coming & {4{!(counts ||
      loads)}});
  bell__stepper stepper (.value(coming), .moves(1'b1), .down(1'b1), .stepped(stepper_stepped));

  // shown: The digit.
  // moved: The last token was a move of this digit.
  // coming: The digit after the token on offer.
  // closing: The token on offer is the sweep's last move.
  // ended: The token on offer is the slower stage's.
  // start: The value at which the sweep begins.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      shown <= 4'd1;
      moved <= 1'b0;
      coming <= 4'd2;
      closing <= 1'b0;
      ended <= 1'b0;
      start <= 1'b1;
    end else begin
      shown <= (coming & {4{take}}) | (shown & {4{!take}});
      moved <= take && !ended;
      coming <= ~(~following | {3'd0, take && finishing && start});
      closing <= (take && finishing) || (!take && closing);
      ended <= (take && closing) || (!take && ended);
      start <= start ^ (take && closing);
    end
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module bell__stepper (
  input wire moves, down, input wire [3:0] value,
  output wire [3:0] stepped
);
  wire [3:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2) | (stops << 3)) & {4{moves}};
endmodule

/* verilator lint_on TIMESCALEMOD */
