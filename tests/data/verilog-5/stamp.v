// stamp: the reflected Gray code, one word per clock.
// Plan: compact K=1, wrap, gray, registered lead=1; enable plain; latency 1.
//
//   in  clk           rising edge
//   in  rst           synchronous, active high; one clock of it restarts the core
//   in  ready         a word is taken on an edge where this and valid are high
//   out valid         rises after reset, and stays high
//   out word[19:0]    digit j is [j*4 +: 4], Gray-coded; digit 0 is the fastest
//   out changed[4:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last          this is the final word
//
// stamp_rank has no clock. It takes a word, and gives rank[12:0]: the number of words before it.
//
// stamp_rank_pipelined takes a word on each rising edge of clk. 9 clocks later it gives rank[12:0]:
//       the number of words before it.
//
// Made by loopless 0.2.0, in file format 5. To make it again:
/*
loopless verilog reflected --radices 6,5,10,3,7 --algorithm compact --wrap --encoding gray \
--decoder --pipelined-decoder --name stamp
*/
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module stamp (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [19:0] word,
  output wire [4:0] changed,
  output wire last
);
  reg waiting, offering;
  wire advance;

  assign valid = offering;
  assign advance = rst || waiting || ready;
  stamp__retime engine (.clk(clk), .rst(rst), .enable(advance), .word(word), .changed(changed),
      .last(last));

  always @(posedge clk)
    if (rst) begin
      waiting <= 1'b1;
      offering <= 1'b0;
    end else begin
      waiting <= 1'b0;  // A 1 for each clock until valid rises.
      offering <= (waiting == 1'b1) || offering;  // A word is on offer.
    end
endmodule

// Puts a register on each output of the stream.
module stamp__retime (
  input wire clk, rst, enable,
  output wire last, output wire [4:0] changed, output wire [19:0] word
);
  reg last_held;
  reg [4:0] changed_held;
  reg [19:0] word_held;
  wire inner_last;
  wire [4:0] inner_changed;
  wire [19:0] inner_word;

  assign word = word_held;
  assign changed = changed_held;
  assign last = last_held;
  stamp__gray_coded inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        word_held <= 20'd0;
        changed_held <= 5'd0;
        last_held <= 1'b0;
      end else begin
        word_held <= inner_word;  // The word.
        changed_held <= inner_changed;  // The digit that has just changed.
        last_held <= inner_last;  // This is the last word.
      end
    end
endmodule

// Codes each digit so that a step of 1 toggles one wire.
module stamp__gray_coded (
  input wire clk, rst, enable,
  output wire last, output wire [4:0] changed, output wire [19:0] word
);
  localparam [19:0] ENCODER_OFFSET = 20'h10000;
  wire [19:0] inner_word;

  stamp__wrap inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word), .changed(changed),
      .last(last));

  genvar j;
  generate
    for (j = 0; j < 5; j = j + 1) begin : each_encoder
      stamp__encoder #(.OFFSET(ENCODER_OFFSET[4*j+:4])) encoder (.value(inner_word[4*j+:4]),
          .coded(word[4*j+:4]));
    end
  endgenerate
endmodule

// One digit in a binary Gray code, with its values moved up by an offset.
module stamp__encoder #(
  parameter [3:0] OFFSET = 0
) (
  input wire [3:0] value,
  output wire [3:0] coded
);
  assign coded = (value + OFFSET) ^ OFFSET ^ (((value + OFFSET) ^ OFFSET) >> 1);
endmodule

// Resets the stream as its last word is taken, so that its first word follows.
module stamp__wrap (
  input wire clk, rst, enable,
  output wire last, output wire [4:0] changed, output wire [19:0] word
);
  wire lap_rst;

  assign lap_rst = rst || last;
  stamp__compact inner (.clk(clk), .rst(lap_rst), .enable(enable), .word(word), .changed(changed),
      .last(last));
endmodule

// Picks the digit to move from carries that were worked out some words ahead.
module stamp__compact (
  input wire clk, rst, enable,
  output wire last, output wire [4:0] changed, output wire [19:0] word
);
  localparam [8:0] DIGIT_TOP = 9'd358;
  reg [3:0] settled;
  reg [4:0] moved;
  reg [5:0] moving;
  wire prescaler_carry;
  wire [4:0] digit_at_end;
  wire [5:0] turning;
  wire [14:0] digit_value;
  (* unused *) wire unused;
  assign unused = &{1'b0, digit_at_end};

  assign word[3:0] = {1'b0, digit_value[2:0]};
  assign word[7:4] = {2'd0, digit_value[4:3]};
  assign word[11:8] = digit_value[8:5];
  assign word[15:12] = {1'b0, digit_value[11:9]};
  assign word[19:16] = {1'b0, digit_value[14:12]};
  assign changed = moved;
  assign last = moving[5];
  assign turning[0] = prescaler_carry;
  assign turning[4:1] = {4{prescaler_carry}} & settled;
  assign turning[5] = 1'b0;
  stamp__prescaler_digit prescaler_0 (.clk(clk), .rst(rst), .enable(enable), .step(1'b1),
      .carry(prescaler_carry));
  stamp__reflected_digit_3bit #(.TOP(DIGIT_TOP[2:0])) digit_0 (.clk(clk), .rst(rst),
      .enable(enable), .moves(moving[0]), .turn(turning[0]), .value(digit_value[2:0]),
      .at_end(digit_at_end[0]));
  stamp__reflected_digit_2bit digit_1 (.clk(clk), .rst(rst), .enable(enable), .moves(moving[1]),
      .turn(turning[1]), .value(digit_value[4:3]), .at_end(digit_at_end[1]));
  stamp__reflected_digit_4bit digit_2 (.clk(clk), .rst(rst), .enable(enable), .moves(moving[2]),
      .turn(turning[2]), .value(digit_value[8:5]), .at_end(digit_at_end[2]));
  stamp__reflected_digit_3bit #(.TOP(DIGIT_TOP[5:3])) digit_3 (.clk(clk), .rst(rst),
      .enable(enable), .moves(moving[3]), .turn(turning[3]), .value(digit_value[11:9]),
      .at_end(digit_at_end[3]));
  stamp__reflected_digit_3bit #(.TOP(DIGIT_TOP[8:6])) digit_4 (.clk(clk), .rst(rst),
      .enable(enable), .moves(moving[4]), .turn(turning[4]), .value(digit_value[14:12]),
      .at_end(digit_at_end[4]));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        settled <= 4'd0;
        moving <= 6'd1;
        moved <= 5'd0;
      end else begin
        // Bit i: the digits above the prescaler are at their ends, up to the i-th of them.
        settled <= ((settled << 1) | 4'd1) & digit_at_end[4:1];
        // One-hot: the digit that the next step changes; past the slowest on the last word.
        moving <= ((turning << 1) | 6'd1) & ~turning;
        moved <= moving[4:0];  // The digit that the last step changed.
      end
    end
endmodule

// A digit that sweeps up, and then down.
module stamp__reflected_digit_4bit (
  input wire clk, rst, enable, moves, turn,
  output wire at_end, output wire [3:0] value
);
  localparam [3:0] TOP = 4'd9;
  reg down;
  reg [3:0] count;
  wire [3:0] incrementer_stepped;

  assign value = count;
  assign at_end = down ? (count == 4'd0) : (count == TOP);
  stamp__incrementer_4bit incrementer (.value(count), .moves(moves), .down(down),
      .stepped(incrementer_stepped));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= 4'd0;
        down <= 1'b0;
      end else begin
        count <= incrementer_stepped;  // The digit.
        down <= down ^ turn;  // Its next move is downwards.
      end
    end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module stamp__incrementer_4bit (
  input wire moves, down, input wire [3:0] value,
  output wire [3:0] stepped
);
  wire [3:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2) | (stops << 3)) & {4{moves}};
endmodule

// A digit that sweeps up, and then down.
module stamp__reflected_digit_2bit (
  input wire clk, rst, enable, moves, turn,
  output wire at_end, output wire [1:0] value
);
  localparam [1:0] TOP = 2'd2;
  reg down;
  reg [1:0] count;
  wire [1:0] incrementer_stepped;

  assign value = count;
  assign at_end = down ? (count == 2'd0) : (count == TOP);
  stamp__incrementer_2bit incrementer (.value(count), .moves(moves), .down(down),
      .stepped(incrementer_stepped));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= 2'd0;
        down <= 1'b0;
      end else begin
        count <= incrementer_stepped;  // The digit.
        down <= down ^ turn;  // Its next move is downwards.
      end
    end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module stamp__incrementer_2bit (
  input wire moves, down, input wire [1:0] value,
  output wire [1:0] stepped
);
  wire [1:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~(stops << 1) & {2{moves}};
endmodule

// A digit that sweeps up, and then down.
module stamp__reflected_digit_3bit #(
  parameter [2:0] TOP = 0
) (
  input wire clk, rst, enable, moves, turn,
  output wire at_end, output wire [2:0] value
);
  reg down;
  reg [2:0] count;
  wire [2:0] incrementer_stepped;

  assign value = count;
  assign at_end = down ? (count == 3'd0) : (count == TOP);
  stamp__incrementer_3bit incrementer (.value(count), .moves(moves), .down(down),
      .stepped(incrementer_stepped));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= 3'd0;
        down <= 1'b0;
      end else begin
        count <= incrementer_stepped;  // The digit.
        down <= down ^ turn;  // Its next move is downwards.
      end
    end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module stamp__incrementer_3bit (
  input wire moves, down, input wire [2:0] value,
  output wire [2:0] stepped
);
  wire [2:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2)) & {3{moves}};
endmodule

// One digit of the counter that runs ahead.
module stamp__prescaler_digit (
  input wire clk, rst, enable, step,
  output wire carry
);
  reg carried;
  wire countdown_at_end;

  assign carry = carried;
  stamp__countdown countdown (.clk(clk), .rst(rst), .enable(enable), .step(step),
      .clear(step && countdown_at_end), .at_end(countdown_at_end));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        carried <= 1'b0;
      end else begin
        // The carry, and its copies delayed to line up with the slowest such digit's.
        carried <= step && countdown_at_end;
      end
    end
endmodule

// One digit of a plain counter, which counts down so that its end is a sign bit. A choice is in AND
// and OR where a multiplexer would give a register an enable or a reset of its own, which is
// slower.
module stamp__countdown (
  input wire clk, rst, enable, step, clear,
  output wire at_end
);
  localparam [3:0] FULL = 4'd5;
  reg [3:0] left;
  wire [3:0] incrementer_stepped;

  assign at_end = left[3];
  stamp__stepper incrementer (.value(left), .moves(step), .down(1'b1),
      .stepped(incrementer_stepped));

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        left <= 4'd3;
      end else begin
        // The steps that are left, less 1.
        left <= (FULL & {4{clear}}) | (incrementer_stepped & {4{!clear}});
      end
    end
endmodule

// An [Incrementer] whose moves is a signal.
module stamp__stepper (
  input wire moves, down, input wire [3:0] value,
  output wire [3:0] stepped
);
  wire enters;
  wire [1:0] low_change;
  wire [3:0] stops, blocked, change;
  (* unused *) wire unused;
  assign unused = &{1'b0, blocked};

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign enters = moves && !stops[0] && !stops[1];
  assign blocked = (stops >> 2) << 1;
  assign low_change = ~(stops[1:0] << 1) & {2{moves}};
  assign change = ((~((4'd0 << 2) | {2'd0, blocked[1:0]}) & {4{enters}}) << 2) | {2'd0, low_change};
endmodule

/* verilator lint_off MULTITOP */
// Gives the rank of a word.
module stamp_rank #(
  parameter CYCLE = 6300, parameter WORD_BITS = 20
) (
  input  wire [19:0] word,
  output wire [12:0] rank
);
  localparam [8:0] PLACE_GAP = 9'd153, PLACE_OFFSET = 9'd64;
  wire [14:0] place_moves;
  wire [29:0] fold_folded /* verilator split_var */;
  (* unused *) wire unused;
  assign unused = &{1'b0, word};

  stamp_rank__fold_stride1 fold_0 (.given({word[18:16], word[14:8], word[5:4], word[2:0]}),
      .folded(fold_folded[14:0]));
  stamp_rank__fold_stride4 fold_1 (.given(fold_folded[14:0]), .folded(fold_folded[29:15]));
  stamp_rank__place_3bit #(.GAP(PLACE_GAP[2:0]), .OFFSET(PLACE_OFFSET[2:0]))
      place_0 (.binary(fold_folded[17:15]), .is_inverted(fold_folded[18]),
      .moves(place_moves[2:0]));
  stamp_rank__place_2bit place_1 (.binary(fold_folded[19:18]), .is_inverted(fold_folded[20]),
      .moves(place_moves[4:3]));
  stamp_rank__place_4bit place_2 (.binary(fold_folded[23:20]), .is_inverted(fold_folded[24]),
      .moves(place_moves[8:5]));
  stamp_rank__place_3bit #(.GAP(PLACE_GAP[5:3]), .OFFSET(PLACE_OFFSET[5:3]))
      place_3 (.binary(fold_folded[26:24]), .is_inverted(fold_folded[27]),
      .moves(place_moves[11:9]));
  stamp_rank__place_3bit #(.GAP(PLACE_GAP[8:6]), .OFFSET(PLACE_OFFSET[8:6]))
      place_4 (.binary(fold_folded[29:27]), .is_inverted(1'b0), .moves(place_moves[14:12]));
  stamp_rank__sum sum_0 (.bits(place_moves), .total(rank));

  // Set a parameter to what your design expects, and elaboration fails unless it is so.
  generate
    if (CYCLE != 6300) begin : wrong_cycle
      stamp_rank_CYCLE_is_6300 mismatch ();
    end
    if (WORD_BITS != 20) begin : wrong_word_bits
      stamp_rank_WORD_BITS_is_20 mismatch ();
    end
  endgenerate
endmodule

// Adds up the weights of the bits that are set.
module stamp_rank__sum (
  input wire [14:0] bits,
  output wire [12:0] total
);
  wire [35:0] term_share;
  wire [38:0] own;
  wire [51:0] shares;
  wire [64:0] compressor_fewer /* verilator split_var */;
  wire [155:0] prefix_further /* verilator split_var */;
  (* unused *) wire unused;
  assign unused = &{1'b0, prefix_further};

  assign shares[12:0] = {9'd0, term_share[3:0]};
  assign shares[25:13] = {5'd0, term_share[11:4]};
  assign shares[38:26] = {2'd0, term_share[22:12]};
  assign shares[51:39] = term_share[35:23];
  assign own[12:0] = compressor_fewer[51:39] & compressor_fewer[64:52];
  assign own[25:13] = compressor_fewer[51:39] ^ compressor_fewer[64:52];
  assign own[38:26] = compressor_fewer[51:39] ^ compressor_fewer[64:52];
  assign total = prefix_further[155:143] ^ (prefix_further[129:117] << 1);
  stamp_rank__term_4bit_4bit term_0 (.index(bits[3:0]), .share(term_share[3:0]));
  stamp_rank__term_4bit_8bit term_1 (.index(bits[7:4]), .share(term_share[11:4]));
  stamp_rank__term_4bit_11bit term_2 (.index(bits[11:8]), .share(term_share[22:12]));
  stamp_rank__term_3bit term_3 (.index(bits[14:12]), .share(term_share[35:23]));
  stamp_rank__compressor_52bit compressor_0 (.numbers(shares), .fewer(compressor_fewer[38:0]));
  stamp_rank__compressor_39bit compressor_1 (.numbers(compressor_fewer[38:0]),
      .fewer(compressor_fewer[64:39]));
  stamp_rank__prefix_stride1 prefix_0 (.nearer(own), .further(prefix_further[38:0]));
  stamp_rank__prefix_stride2 prefix_1 (.nearer(prefix_further[38:0]),
      .further(prefix_further[77:39]));
  stamp_rank__prefix_stride4 prefix_2 (.nearer(prefix_further[77:39]),
      .further(prefix_further[116:78]));
  stamp_rank__prefix_stride8 prefix_3 (.nearer(prefix_further[116:78]),
      .further(prefix_further[155:117]));
endmodule

// Doubles the distance over which carries are known.
module stamp_rank__prefix_stride8 (
  input wire [38:0] nearer,
  output wire [38:0] further
);
  assign further[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 8));
  assign further[25:13] = nearer[25:13] & (nearer[25:13] << 8);
  assign further[38:26] = nearer[38:26];
endmodule

// Doubles the distance over which carries are known.
module stamp_rank__prefix_stride4 (
  input wire [38:0] nearer,
  output wire [38:0] further
);
  assign further[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 4));
  assign further[25:13] = nearer[25:13] & (nearer[25:13] << 4);
  assign further[38:26] = nearer[38:26];
endmodule

// Doubles the distance over which carries are known.
module stamp_rank__prefix_stride2 (
  input wire [38:0] nearer,
  output wire [38:0] further
);
  assign further[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 2));
  assign further[25:13] = nearer[25:13] & (nearer[25:13] << 2);
  assign further[38:26] = nearer[38:26];
endmodule

// Doubles the distance over which carries are known.
module stamp_rank__prefix_stride1 (
  input wire [38:0] nearer,
  output wire [38:0] further
);
  assign further[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 1));
  assign further[25:13] = nearer[25:13] & (nearer[25:13] << 1);
  assign further[38:26] = nearer[38:26];
endmodule

// Turns every three numbers into two that have the same sum, and passes on those that are left
// over.
module stamp_rank__compressor_39bit (
  input wire [38:0] numbers,
  output wire [25:0] fewer
);
  assign fewer[12:0] = numbers[12:0] ^ numbers[25:13] ^ numbers[38:26];
  assign fewer[25:13] = ((numbers[12:0] & numbers[25:13]) | ((numbers[12:0] | numbers[25:13]) &
      numbers[38:26])) << 1;
endmodule

// Turns every three numbers into two that have the same sum, and passes on those that are left
// over.
module stamp_rank__compressor_52bit (
  input wire [51:0] numbers,
  output wire [38:0] fewer
);
  assign fewer[12:0] = numbers[12:0] ^ numbers[25:13] ^ numbers[38:26];
  assign fewer[25:13] = ((numbers[12:0] & numbers[25:13]) | ((numbers[12:0] | numbers[25:13]) &
      numbers[38:26])) << 1;
  assign fewer[38:26] = numbers[51:39];
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank__term_3bit (
  input wire [2:0] index,
  output wire [12:0] share
);
  localparam [103:0] SHARES = 104'he5b627290506862720d0834000;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = (SHARES[25:13] & {13{index == 3'd1}}) | (SHARES[38:26] & {13{index == 3'd2}}) |
      (SHARES[51:39] & {13{index == 3'd3}}) | (SHARES[64:52] & {13{index == 3'd4}}) | (SHARES[77:65]
      & {13{index == 3'd5}}) | (SHARES[90:78] & {13{index == 3'd6}}) | (SHARES[103:91] & {13{index
      == 3'd7}});
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank__term_4bit_11bit (
  input wire [3:0] index,
  output wire [10:0] share
);
  localparam [175:0] SHARES = 176'hccd6faca4ec985069f834863c9d9261a42f434854000;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = (SHARES[21:11] & {11{index == 4'd1}}) | (SHARES[32:22] & {11{index == 4'd2}}) |
      (SHARES[43:33] & {11{index == 4'd3}}) | (SHARES[54:44] & {11{index == 4'd4}}) | (SHARES[65:55]
      & {11{index == 4'd5}}) | (SHARES[76:66] & {11{index == 4'd6}}) | (SHARES[87:77] & {11{index ==
      4'd7}}) | (SHARES[98:88] & {11{index == 4'd8}}) | (SHARES[109:99] & {11{index == 4'd9}}) |
      (SHARES[120:110] & {11{index == 4'd10}}) | (SHARES[131:121] & {11{index == 4'd11}}) |
      (SHARES[142:132] & {11{index == 4'd12}}) | (SHARES[153:143] & {11{index == 4'd13}}) |
      (SHARES[164:154] & {11{index == 4'd14}}) | (SHARES[175:165] & {11{index == 4'd15}});
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank__term_4bit_8bit (
  input wire [3:0] index,
  output wire [7:0] share
);
  localparam [127:0] SHARES = 128'ha1938c7e776962544d3f382a23150e00;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = (SHARES[15:8] & {8{index == 4'd1}}) | (SHARES[23:16] & {8{index == 4'd2}}) |
      (SHARES[31:24] & {8{index == 4'd3}}) | (SHARES[39:32] & {8{index == 4'd4}}) | (SHARES[47:40] &
      {8{index == 4'd5}}) | (SHARES[55:48] & {8{index == 4'd6}}) | (SHARES[63:56] & {8{index ==
      4'd7}}) | (SHARES[71:64] & {8{index == 4'd8}}) | (SHARES[79:72] & {8{index == 4'd9}}) |
      (SHARES[87:80] & {8{index == 4'd10}}) | (SHARES[95:88] & {8{index == 4'd11}}) |
      (SHARES[103:96] & {8{index == 4'd12}}) | (SHARES[111:104] & {8{index == 4'd13}}) |
      (SHARES[119:112] & {8{index == 4'd14}}) | (SHARES[127:120] & {8{index == 4'd15}});
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank__term_4bit_4bit (
  input wire [3:0] index,
  output wire [3:0] share
);
  localparam [63:0] SHARES = 64'hedcba98776543210;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = (SHARES[7:4] & {4{index == 4'd1}}) | (SHARES[11:8] & {4{index == 4'd2}}) |
      (SHARES[15:12] & {4{index == 4'd3}}) | (SHARES[19:16] & {4{index == 4'd4}}) | (SHARES[23:20] &
      {4{index == 4'd5}}) | (SHARES[27:24] & {4{index == 4'd6}}) | (SHARES[31:28] & {4{index ==
      4'd7}}) | (SHARES[35:32] & {4{index == 4'd8}}) | (SHARES[39:36] & {4{index == 4'd9}}) |
      (SHARES[43:40] & {4{index == 4'd10}}) | (SHARES[47:44] & {4{index == 4'd11}}) | (SHARES[51:48]
      & {4{index == 4'd12}}) | (SHARES[55:52] & {4{index == 4'd13}}) | (SHARES[59:56] & {4{index ==
      4'd14}}) | (SHARES[63:60] & {4{index == 4'd15}});
endmodule

// Gives the moves that a digit has made in its sweep.
module stamp_rank__place_4bit (
  input wire is_inverted, input wire [3:0] binary,
  output wire [3:0] moves
);
  localparam [3:0] OFFSET = 4'd0, GAP = 4'd6;

  assign moves = (binary ^ OFFSET) - (OFFSET | (GAP & {4{is_inverted}}));
endmodule

// Gives the moves that a digit has made in its sweep.
module stamp_rank__place_2bit (
  input wire is_inverted, input wire [1:0] binary,
  output wire [1:0] moves
);
  localparam [1:0] OFFSET = 2'd0, GAP = 2'd1;

  assign moves = (binary ^ OFFSET) - (OFFSET | (GAP & {2{is_inverted}}));
endmodule

// Gives the moves that a digit has made in its sweep.
module stamp_rank__place_3bit #(
  parameter [2:0] OFFSET = 0, parameter [2:0] GAP = 0
) (
  input wire is_inverted, input wire [2:0] binary,
  output wire [2:0] moves
);
  assign moves = (binary ^ OFFSET) - (OFFSET | (GAP & {3{is_inverted}}));
endmodule

// One level of a prefix XOR, which combines each bit with three above it.
module stamp_rank__fold_stride4 (
  input wire [14:0] given,
  output wire [14:0] folded
);
  assign folded = given ^ (given >> 4) ^ (given >> 8) ^ (given >> 12);
endmodule

// One level of a prefix XOR, which combines each bit with three above it.
module stamp_rank__fold_stride1 (
  input wire [14:0] given,
  output wire [14:0] folded
);
  assign folded = given ^ (given >> 1) ^ (given >> 2) ^ (given >> 3);
endmodule
/* verilator lint_on MULTITOP */

/* verilator lint_off MULTITOP */
// Gives the rank of a word.
module stamp_rank_pipelined #(
  parameter CYCLE = 6300, parameter WORD_BITS = 20, parameter LATENCY = 9
) (
  input  wire clk,
  input  wire [19:0] word,
  output wire [12:0] rank
);
  localparam [8:0] PLACE_GAP = 9'd153, PLACE_OFFSET = 9'd64;
  wire [14:0] place_moves;
  wire [29:0] fold_folded;
  (* unused *) wire unused;
  assign unused = &{1'b0, word};

  stamp_rank_pipelined__fold_stride1 fold_0 (.clk(clk), .enable(1'b1),
      .given({word[18:16], word[14:8], word[5:4], word[2:0]}), .folded(fold_folded[14:0]));
  stamp_rank_pipelined__fold_stride4 fold_1 (.clk(clk), .enable(1'b1), .given(fold_folded[14:0]),
      .folded(fold_folded[29:15]));
  stamp_rank_pipelined__place_3bit #(.GAP(PLACE_GAP[2:0]), .OFFSET(PLACE_OFFSET[2:0]))
      place_0 (.clk(clk), .enable(1'b1), .binary(fold_folded[17:15]), .is_inverted(fold_folded[18]),
      .moves(place_moves[2:0]));
  stamp_rank_pipelined__place_2bit place_1 (.clk(clk), .enable(1'b1), .binary(fold_folded[19:18]),
      .is_inverted(fold_folded[20]), .moves(place_moves[4:3]));
  stamp_rank_pipelined__place_4bit place_2 (.clk(clk), .enable(1'b1), .binary(fold_folded[23:20]),
      .is_inverted(fold_folded[24]), .moves(place_moves[8:5]));
  stamp_rank_pipelined__place_3bit #(.GAP(PLACE_GAP[5:3]), .OFFSET(PLACE_OFFSET[5:3]))
      place_3 (.clk(clk), .enable(1'b1), .binary(fold_folded[26:24]), .is_inverted(fold_folded[27]),
      .moves(place_moves[11:9]));
  stamp_rank_pipelined__place_3bit #(.GAP(PLACE_GAP[8:6]), .OFFSET(PLACE_OFFSET[8:6]))
      place_4 (.clk(clk), .enable(1'b1), .binary(fold_folded[29:27]), .is_inverted(1'b0),
      .moves(place_moves[14:12]));
  stamp_rank_pipelined__sum sum_0 (.clk(clk), .enable(1'b1), .bits(place_moves), .total(rank));

  // Set a parameter to what your design expects, and elaboration fails unless it is so.
  generate
    if (CYCLE != 6300) begin : wrong_cycle
      stamp_rank_pipelined_CYCLE_is_6300 mismatch ();
    end
    if (WORD_BITS != 20) begin : wrong_word_bits
      stamp_rank_pipelined_WORD_BITS_is_20 mismatch ();
    end
    if (LATENCY != 9) begin : wrong_latency
      stamp_rank_pipelined_LATENCY_is_9 mismatch ();
    end
  endgenerate
endmodule

// Adds up the weights of the bits that are set.
module stamp_rank_pipelined__sum (
  input wire clk, enable, input wire [14:0] bits,
  output wire [12:0] total
);
  reg [12:0] held;
  wire [12:0] added;
  wire [35:0] term_share;
  wire [38:0] own;
  wire [51:0] shares;
  wire [64:0] compressor_fewer;
  wire [155:0] prefix_further /* verilator split_var */;
  (* unused *) wire unused;
  assign unused = &{1'b0, prefix_further};

  assign total = held;
  assign shares[12:0] = {9'd0, term_share[3:0]};
  assign shares[25:13] = {5'd0, term_share[11:4]};
  assign shares[38:26] = {2'd0, term_share[22:12]};
  assign shares[51:39] = term_share[35:23];
  assign own[12:0] = compressor_fewer[51:39] & compressor_fewer[64:52];
  assign own[25:13] = compressor_fewer[51:39] ^ compressor_fewer[64:52];
  assign own[38:26] = compressor_fewer[51:39] ^ compressor_fewer[64:52];
  assign added = prefix_further[155:143] ^ (prefix_further[129:117] << 1);
  stamp_rank_pipelined__term_4bit_4bit term_0 (.clk(clk), .enable(enable), .index(bits[3:0]),
      .share(term_share[3:0]));
  stamp_rank_pipelined__term_4bit_8bit term_1 (.clk(clk), .enable(enable), .index(bits[7:4]),
      .share(term_share[11:4]));
  stamp_rank_pipelined__term_4bit_11bit term_2 (.clk(clk), .enable(enable), .index(bits[11:8]),
      .share(term_share[22:12]));
  stamp_rank_pipelined__term_3bit term_3 (.clk(clk), .enable(enable), .index(bits[14:12]),
      .share(term_share[35:23]));
  stamp_rank_pipelined__compressor_52bit compressor_0 (.clk(clk), .enable(enable), .numbers(shares),
      .fewer(compressor_fewer[38:0]));
  stamp_rank_pipelined__compressor_39bit compressor_1 (.clk(clk), .enable(enable),
      .numbers(compressor_fewer[38:0]), .fewer(compressor_fewer[64:39]));
  stamp_rank_pipelined__prefix_is_pipelined_stride1 prefix_0 (.clk(clk), .enable(enable),
      .nearer(own), .further(prefix_further[38:0]));
  stamp_rank_pipelined__prefix_stride2 prefix_1 (.nearer(prefix_further[38:0]),
      .further(prefix_further[77:39]));
  stamp_rank_pipelined__prefix_is_pipelined_stride4 prefix_2 (.clk(clk), .enable(enable),
      .nearer(prefix_further[77:39]), .further(prefix_further[116:78]));
  stamp_rank_pipelined__prefix_stride8 prefix_3 (.nearer(prefix_further[116:78]),
      .further(prefix_further[155:117]));

  always @(posedge clk)
    if (enable) begin
      held <= added;  // The sum, a clock later.
    end
endmodule

// Doubles the distance over which carries are known.
module stamp_rank_pipelined__prefix_stride8 (
  input wire [38:0] nearer,
  output wire [38:0] further
);
  assign further[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 8));
  assign further[25:13] = nearer[25:13] & (nearer[25:13] << 8);
  assign further[38:26] = nearer[38:26];
endmodule

// Doubles the distance over which carries are known.
module stamp_rank_pipelined__prefix_is_pipelined_stride4 (
  input wire clk, enable, input wire [38:0] nearer,
  output wire [38:0] further
);
  reg [38:0] held;
  wire [38:0] combined;

  assign further = held;
  assign combined[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 4));
  assign combined[25:13] = nearer[25:13] & (nearer[25:13] << 4);
  assign combined[38:26] = nearer[38:26];

  always @(posedge clk)
    if (enable) begin
      held <= combined;  // The three parts, a clock later.
    end
endmodule

// Doubles the distance over which carries are known.
module stamp_rank_pipelined__prefix_stride2 (
  input wire [38:0] nearer,
  output wire [38:0] further
);
  assign further[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 2));
  assign further[25:13] = nearer[25:13] & (nearer[25:13] << 2);
  assign further[38:26] = nearer[38:26];
endmodule

// Doubles the distance over which carries are known.
module stamp_rank_pipelined__prefix_is_pipelined_stride1 (
  input wire clk, enable, input wire [38:0] nearer,
  output wire [38:0] further
);
  reg [38:0] held;
  wire [38:0] combined;

  assign further = held;
  assign combined[12:0] = nearer[12:0] | (nearer[25:13] & (nearer[12:0] << 1));
  assign combined[25:13] = nearer[25:13] & (nearer[25:13] << 1);
  assign combined[38:26] = nearer[38:26];

  always @(posedge clk)
    if (enable) begin
      held <= combined;  // The three parts, a clock later.
    end
endmodule

// Turns every three numbers into two that have the same sum, and passes on those that are left
// over.
module stamp_rank_pipelined__compressor_39bit (
  input wire clk, enable, input wire [38:0] numbers,
  output wire [25:0] fewer
);
  reg [25:0] held;
  wire [25:0] compressed;

  assign fewer = held;
  assign compressed[12:0] = numbers[12:0] ^ numbers[25:13] ^ numbers[38:26];
  assign compressed[25:13] = ((numbers[12:0] & numbers[25:13]) | ((numbers[12:0] | numbers[25:13]) &
      numbers[38:26])) << 1;

  always @(posedge clk)
    if (enable) begin
      held <= compressed;  // The fewer numbers, a clock later.
    end
endmodule

// Turns every three numbers into two that have the same sum, and passes on those that are left
// over.
module stamp_rank_pipelined__compressor_52bit (
  input wire clk, enable, input wire [51:0] numbers,
  output wire [38:0] fewer
);
  reg [38:0] held;
  wire [38:0] compressed;

  assign fewer = held;
  assign compressed[12:0] = numbers[12:0] ^ numbers[25:13] ^ numbers[38:26];
  assign compressed[25:13] = ((numbers[12:0] & numbers[25:13]) | ((numbers[12:0] | numbers[25:13]) &
      numbers[38:26])) << 1;
  assign compressed[38:26] = numbers[51:39];

  always @(posedge clk)
    if (enable) begin
      held <= compressed;  // The fewer numbers, a clock later.
    end
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank_pipelined__term_3bit (
  input wire clk, enable, input wire [2:0] index,
  output wire [12:0] share
);
  localparam [103:0] SHARES = 104'he5b627290506862720d0834000;
  reg [12:0] held;
  wire [12:0] found;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = held;
  assign found = (SHARES[25:13] & {13{index == 3'd1}}) | (SHARES[38:26] & {13{index == 3'd2}}) |
      (SHARES[51:39] & {13{index == 3'd3}}) | (SHARES[64:52] & {13{index == 3'd4}}) | (SHARES[77:65]
      & {13{index == 3'd5}}) | (SHARES[90:78] & {13{index == 3'd6}}) | (SHARES[103:91] & {13{index
      == 3'd7}});

  always @(posedge clk)
    if (enable) begin
      held <= found;  // The share, a clock later.
    end
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank_pipelined__term_4bit_11bit (
  input wire clk, enable, input wire [3:0] index,
  output wire [10:0] share
);
  localparam [175:0] SHARES = 176'hccd6faca4ec985069f834863c9d9261a42f434854000;
  reg [10:0] held;
  wire [10:0] found;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = held;
  assign found = (SHARES[21:11] & {11{index == 4'd1}}) | (SHARES[32:22] & {11{index == 4'd2}}) |
      (SHARES[43:33] & {11{index == 4'd3}}) | (SHARES[54:44] & {11{index == 4'd4}}) | (SHARES[65:55]
      & {11{index == 4'd5}}) | (SHARES[76:66] & {11{index == 4'd6}}) | (SHARES[87:77] & {11{index ==
      4'd7}}) | (SHARES[98:88] & {11{index == 4'd8}}) | (SHARES[109:99] & {11{index == 4'd9}}) |
      (SHARES[120:110] & {11{index == 4'd10}}) | (SHARES[131:121] & {11{index == 4'd11}}) |
      (SHARES[142:132] & {11{index == 4'd12}}) | (SHARES[153:143] & {11{index == 4'd13}}) |
      (SHARES[164:154] & {11{index == 4'd14}}) | (SHARES[175:165] & {11{index == 4'd15}});

  always @(posedge clk)
    if (enable) begin
      held <= found;  // The share, a clock later.
    end
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank_pipelined__term_4bit_8bit (
  input wire clk, enable, input wire [3:0] index,
  output wire [7:0] share
);
  localparam [127:0] SHARES = 128'ha1938c7e776962544d3f382a23150e00;
  reg [7:0] held;
  wire [7:0] found;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = held;
  assign found = (SHARES[15:8] & {8{index == 4'd1}}) | (SHARES[23:16] & {8{index == 4'd2}}) |
      (SHARES[31:24] & {8{index == 4'd3}}) | (SHARES[39:32] & {8{index == 4'd4}}) | (SHARES[47:40] &
      {8{index == 4'd5}}) | (SHARES[55:48] & {8{index == 4'd6}}) | (SHARES[63:56] & {8{index ==
      4'd7}}) | (SHARES[71:64] & {8{index == 4'd8}}) | (SHARES[79:72] & {8{index == 4'd9}}) |
      (SHARES[87:80] & {8{index == 4'd10}}) | (SHARES[95:88] & {8{index == 4'd11}}) |
      (SHARES[103:96] & {8{index == 4'd12}}) | (SHARES[111:104] & {8{index == 4'd13}}) |
      (SHARES[119:112] & {8{index == 4'd14}}) | (SHARES[127:120] & {8{index == 4'd15}});

  always @(posedge clk)
    if (enable) begin
      held <= found;  // The share, a clock later.
    end
endmodule

// Looks up what a few bits add to the sum.
module stamp_rank_pipelined__term_4bit_4bit (
  input wire clk, enable, input wire [3:0] index,
  output wire [3:0] share
);
  localparam [63:0] SHARES = 64'hedcba98776543210;
  reg [3:0] held;
  wire [3:0] found;
  (* unused *) wire unused;
  assign unused = &{1'b0, SHARES};

  assign share = held;
  assign found = (SHARES[7:4] & {4{index == 4'd1}}) | (SHARES[11:8] & {4{index == 4'd2}}) |
      (SHARES[15:12] & {4{index == 4'd3}}) | (SHARES[19:16] & {4{index == 4'd4}}) | (SHARES[23:20] &
      {4{index == 4'd5}}) | (SHARES[27:24] & {4{index == 4'd6}}) | (SHARES[31:28] & {4{index ==
      4'd7}}) | (SHARES[35:32] & {4{index == 4'd8}}) | (SHARES[39:36] & {4{index == 4'd9}}) |
      (SHARES[43:40] & {4{index == 4'd10}}) | (SHARES[47:44] & {4{index == 4'd11}}) | (SHARES[51:48]
      & {4{index == 4'd12}}) | (SHARES[55:52] & {4{index == 4'd13}}) | (SHARES[59:56] & {4{index ==
      4'd14}}) | (SHARES[63:60] & {4{index == 4'd15}});

  always @(posedge clk)
    if (enable) begin
      held <= found;  // The share, a clock later.
    end
endmodule

// Gives the moves that a digit has made in its sweep.
module stamp_rank_pipelined__place_4bit (
  input wire clk, enable, is_inverted, input wire [3:0] binary,
  output wire [3:0] moves
);
  localparam [3:0] OFFSET = 4'd0, GAP = 4'd6;
  reg [3:0] held;
  wire [3:0] made;

  assign moves = held;
  assign made = (binary ^ OFFSET) - (OFFSET | (GAP & {4{is_inverted}}));

  always @(posedge clk)
    if (enable) begin
      held <= made;  // The moves, a clock later.
    end
endmodule

// Gives the moves that a digit has made in its sweep.
module stamp_rank_pipelined__place_2bit (
  input wire clk, enable, is_inverted, input wire [1:0] binary,
  output wire [1:0] moves
);
  localparam [1:0] OFFSET = 2'd0, GAP = 2'd1;
  reg [1:0] held;
  wire [1:0] made;

  assign moves = held;
  assign made = (binary ^ OFFSET) - (OFFSET | (GAP & {2{is_inverted}}));

  always @(posedge clk)
    if (enable) begin
      held <= made;  // The moves, a clock later.
    end
endmodule

// Gives the moves that a digit has made in its sweep.
module stamp_rank_pipelined__place_3bit #(
  parameter [2:0] OFFSET = 0, parameter [2:0] GAP = 0
) (
  input wire clk, enable, is_inverted, input wire [2:0] binary,
  output wire [2:0] moves
);
  reg [2:0] held;
  wire [2:0] made;

  assign moves = held;
  assign made = (binary ^ OFFSET) - (OFFSET | (GAP & {3{is_inverted}}));

  always @(posedge clk)
    if (enable) begin
      held <= made;  // The moves, a clock later.
    end
endmodule

// One level of a prefix XOR, which combines each bit with three above it.
module stamp_rank_pipelined__fold_stride4 (
  input wire clk, enable, input wire [14:0] given,
  output wire [14:0] folded
);
  reg [14:0] held;
  wire [14:0] xored;

  assign folded = held;
  assign xored = given ^ (given >> 4) ^ (given >> 8) ^ (given >> 12);

  always @(posedge clk)
    if (enable) begin
      held <= xored;  // The result, a clock later.
    end
endmodule

// One level of a prefix XOR, which combines each bit with three above it.
module stamp_rank_pipelined__fold_stride1 (
  input wire clk, enable, input wire [14:0] given,
  output wire [14:0] folded
);
  reg [14:0] held;
  wire [14:0] xored;

  assign folded = held;
  assign xored = given ^ (given >> 1) ^ (given >> 2) ^ (given >> 3);

  always @(posedge clk)
    if (enable) begin
      held <= xored;  // The result, a clock later.
    end
endmodule
/* verilator lint_on MULTITOP */

/* verilator lint_on TIMESCALEMOD */
