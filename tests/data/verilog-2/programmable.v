// reflected: the reflected Gray code, one word per clock.
//
//   in  clk              rising edge
//   in  rst              synchronous, active high; one clock of it restarts the core
//   in  ready            a word is taken on an edge where this and valid are high
//   in  load             restarts the core with the next three inputs
//   in  radices[8:0]     the radix of digit j is [j*3 +: 3]
//   in  first_word[8:0]  digit j is [j*3 +: 3]
//   in  count[4:0]       the number of words
//   out valid            high from soon after reset until the last word is taken
//   out word[8:0]        digit j is [j*3 +: 3]; digit 0 is the fastest
//   out changed[2:0]     one-hot: the digit that has just changed; 0 on the first word
//   out last             this is the final word
//   out error            the load was out of range
//
// Made by loopless 0.1.0, in file format 2. To make it again:
//   loopless verilog reflected --radices 3,2,5 --programmable
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Restarts the core on a load, and reports a load that is out of range.
module reflected (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  input  wire load,
  input  wire [8:0] radices,
  input  wire [8:0] first_word,
  input  wire [4:0] count,
  output wire valid,
  output wire [8:0] word,
  output wire [2:0] changed,
  output wire last,
  output wire error
);
  reg failed;
  wire restart, core_valid, core_last, core_cut_short, core_empty;
  wire [2:0] core_changed;
  wire [8:0] core_word;

  assign valid = core_valid;
  assign word = core_word;
  assign changed = core_changed;
  assign last = core_last;
  assign error = failed;
  assign restart = rst || load;
  reflected__handshake core (.clk(clk), .rst(restart), .ready(ready), .defaults(rst),
      .radices(radices), .first_word(first_word), .count(count), .valid(core_valid),
      .word(core_word), .changed(core_changed), .last(core_last), .cut_short(core_cut_short),
      .empty(core_empty));

  // failed: The load was out of range.
  always @(posedge clk)
    if (restart) failed <= 1'b0;
    else failed <= failed || core_empty || (core_cut_short && core_valid && ready && core_last);
endmodule

// Offers the engine's word, and enables the engine when the word is taken.
module reflected__handshake (
  input wire clk, rst, ready, defaults, input wire [4:0] count, input wire [8:0] radices,
      first_word,
  output wire valid, last, cut_short, empty, output wire [2:0] changed, output wire [8:0] word
);
  reg offering;
  reg [7:0] waiting;
  wire advance, engine_last, engine_cut_short, engine_empty;
  wire [2:0] engine_changed;
  wire [8:0] engine_word;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign cut_short = engine_cut_short;
  assign empty = engine_empty;
  assign advance = rst || waiting[0] || (ready && !engine_last);
  reflected__programmable engine (.clk(clk), .rst(rst), .enable(advance), .defaults(defaults),
      .radices(radices), .first_word(first_word), .count(count), .word(engine_word),
      .changed(engine_changed), .last(engine_last), .cut_short(engine_cut_short),
      .empty(engine_empty));

  // waiting: A 1 for each clock until valid rises.
  // offering: A word is on offer.
  always @(posedge clk)
    if (rst) begin
      waiting <= 8'd255;
      offering <= 1'b0;
    end else begin
      waiting <= waiting >> 1;
      offering <= ((waiting == 8'd1) && !engine_empty) || (offering && !(ready && engine_last));
    end
endmodule

// Moves the lowest digit whose sweep is not over, which one carry chain finds.
module reflected__programmable (
  input wire clk, rst, enable, defaults, input wire [4:0] count, input wire [8:0] radices,
      first_word,
  output wire last, cut_short, empty, output wire [2:0] changed, output wire [8:0] word
);
  localparam [8:0] DIGIT_LARGEST = 9'd140;
  localparam [8:0] DIGIT_RADIX_START = 9'd213;
  reg ended, refused, stopped, short;
  reg [2:0] moving, moved;
  reg [6:0] setup;
  reg [8:0] shown;
  wire limb_zero, limb_one, zero, borrowing, running, counted;
  wire [2:0] digit_odd, digit_at_end, digit_fault, faults, digit_odd_above;
  wire [3:0] at_end, carried;
  wire [8:0] digit_value, shown_next;
  (* unused *) wire unused;
  assign unused = &{1'b0, digit_odd};

  assign word = shown;
  assign changed = moved;
  assign last = ended;
  assign cut_short = short;
  assign empty = refused && running;
  assign digit_odd_above[0] = digit_odd[1];
  assign digit_odd_above[1] = digit_odd[2];
  assign digit_odd_above[2] = 1'b0;
  assign zero = limb_zero;
  assign borrowing = (zero + 1'b1) ^ zero;
  assign running = !setup[0];
  assign counted = limb_one && (zero || 1'b1);
  assign at_end[2:0] = digit_at_end;
  assign at_end[3] = 1'b0;
  assign faults = digit_fault;
  assign carried = (at_end + 4'd1) ^ at_end;
  assign shown_next = digit_value;
  reflected__limb limb_0 (.clk(clk), .rst(rst), .enable(enable), .capture_clk(clk),
      .capture_rst(defaults), .capture_enable(rst), .count_in(count), .setup(!running),
      .borrow(borrowing), .zero(limb_zero), .one(limb_one));

  genvar j;
  generate
    for (j = 0; j < 3; j = j + 1) begin : each_digit
      reflected__dial #(.LARGEST(DIGIT_LARGEST[3*j+:3]), .RADIX_START(DIGIT_RADIX_START[3*j+:3]))
          digit (.clk(clk), .rst(rst), .enable(enable), .capture_clk(clk), .capture_rst(defaults),
          .capture_enable(rst), .radix_in(radices[3*j+:3]), .first_in(first_word[3*j+:3]),
          .setup(!running), .odd_above(digit_odd_above[j]), .reached(carried[j]),
          .value(digit_value[3*j+:3]), .odd(digit_odd[j]), .at_end(digit_at_end[j]),
          .fault(digit_fault[j]));
    end
  endgenerate

  // setup: A 1 for each clock of set-up that is left.
  // shown: The outputs follow the digits by a clock, so that last comes from a register.
  // moving: The digit that has moved, and is yet to be shown.
  // moved: The digit that the last step changed.
  // ended: This is the last word.
  // refused: The load is out of range.
  // stopped: The last word has gone by.
  // short: The code ended before the count did.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      setup <= 7'd127;
      shown <= 9'd0;
      moving <= 3'd0;
      moved <= 3'd0;
      ended <= 1'b0;
      refused <= 1'b0;
      stopped <= 1'b0;
      short <= 1'b0;
    end else begin
      setup <= setup >> 1;
      shown <= shown_next;
      moving <= carried[2:0] & ~at_end[2:0] & {3{running}};
      moved <= moving;
      ended <= running && (counted || carried[3]);
      refused <= running ? refused : ((|faults) || zero);
      stopped <= stopped || ended;
      short <= (stopped || ended) ? short : !counted;
    end
  end
endmodule

// Part of the number of words left, this one included.
module reflected__limb (
  input wire clk, rst, enable, capture_clk, capture_rst, capture_enable, setup, borrow,
      input wire [4:0] count_in,
  output wire zero, one
);
  reg empty;
  reg [4:0] loaded, left;

  assign zero = empty;
  assign one = left == 5'd1;

  // loaded: Its part of the count that was loaded.
  always @(posedge capture_clk) if (capture_enable) begin
    if (capture_rst) loaded <= 5'd30;
    else loaded <= count_in;
  end

  // left: Its part of the words that are left.
  // empty: That part is 0.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      left <= 5'd0;
      empty <= 1'b0;
    end else begin
      left <= setup ? loaded : borrow ? (left - 5'd1) : left;
      empty <= !setup ? one : (left == 5'd0);
    end
  end
endmodule

// A digit whose radix is loaded.
module reflected__dial #(
  parameter [2:0] LARGEST = 0, parameter [2:0] RADIX_START = 0
) (
  input wire clk, rst, enable, capture_clk, capture_rst, capture_enable, setup, odd_above, reached,
      input wire [2:0] radix_in, first_in,
  output wire odd, at_end, fault, output wire [2:0] value
);
  reg down, ended, faulty;
  reg [2:0] radix, first, top, below_top, count;
  wire [2:0] stepper_stepped;

  assign value = count;
  assign odd = down ^ first[0];
  assign at_end = ended;
  assign fault = faulty;
  reflected__stepper stepper (.value(count), .moves(!ended), .down(down),
      .stepped(stepper_stepped));

  // radix: The radix that was loaded.
  // first: The first value that was loaded.
  always @(posedge capture_clk) if (capture_enable) begin
    if (capture_rst) begin
      radix <= RADIX_START;
      first <= 3'd0;
    end else begin
      radix <= radix_in;
      first <= first_in;
    end
  end

  // top: The largest value.
  // below_top: The value before the largest.
  // count: The digit.
  // down: It is on its way down.
  // ended: Its sweep is over.
  // faulty: The load is out of range.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      top <= 3'd0;
      below_top <= 3'd0;
      count <= 3'd0;
      down <= 1'b0;
      ended <= 1'b0;
      faulty <= 1'b0;
    end else begin
      top <= radix - 3'd1;
      below_top <= top - 3'd1;
      count <= setup ? first : reached ? stepper_stepped : count;
      down <= setup ? odd_above : reached ? (down ^ ended) : down;
      ended <= setup ? (count == (top & {3{!down}})) : reached ? (ended ? (top == 3'd0) : (count ==
          ((below_top & {3{!down}}) | {2'd0, down}))) : ended;
      faulty <= (first >= radix) || (top > LARGEST);
    end
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module reflected__stepper (
  input wire moves, down, input wire [2:0] value,
  output wire [2:0] stepped
);
  wire [2:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2)) & {3{moves}};
endmodule

/* verilator lint_on TIMESCALEMOD */
