// walker: the reflected Gray code, one word per clock.
//
//   in  clk            rising edge
//   in  rst            synchronous, active high; one clock of it restarts the core
//   in  ready          a word is taken on an edge where this and valid are high
//   out valid          high from soon after reset until the last word is taken
//   out word[191:0]    digit j is [j*3 +: 3]; digit 0 is the fastest
//   out changed[63:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last           this is the final word
//
// Made by loopless 0.1.0. To make it again:
//   loopless verilog reflected --radix 5 --digits 64 --algorithm pipelined --name walker
//
// This output is free to use, change and share, for any purpose and without credit.

module walker (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [191:0] word,
  output wire [63:0] changed,
  output wire last
);
  localparam [0:0] WAITING_START = 1'b1;
  localparam [0:0] OFFERING_START = 1'b0;
  wire [191:0] engine_word;
  wire [63:0] engine_changed;
  wire engine_last;
  reg waiting;
  reg offering;
  wire restart;
  wire advance;
  wire final_word;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = final_word;
  assign restart = rst;
  assign advance = restart || (ready && offering && !last);
  assign final_word = engine_last;

  always @(posedge clk)
    if (restart) begin
      waiting <= WAITING_START;
      offering <= OFFERING_START;
    end else begin
      waiting <= waiting >> 1;
      offering <= (waiting == 1'b1) || (offering && !(ready && last));
    end

  walker__engine engine (
    .clk(clk), .rst(restart), .enable(advance), .word(engine_word), .changed(engine_changed),
    .last(engine_last)
  );
endmodule

module walker__engine #(
  parameter [60:0] SETTLED_START = 61'd0,
  parameter [64:0] MOVING_START = 65'd1,
  parameter [63:0] MOVED_START = 64'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [191:0] word,
  output wire [63:0] changed,
  output wire last
);
  wire scout_0_carry;
  wire scout_0_turning;
  wire scout_1_carry;
  wire scout_1_turning;
  wire scout_2_carry;
  wire scout_2_turning;
  wire [2:0] digit_0_value;
  wire digit_0_at_end;
  wire digit_0_finishing;
  wire digit_0_falling;
  wire [2:0] digit_1_value;
  wire digit_1_at_end;
  wire digit_1_finishing;
  wire digit_1_falling;
  wire [2:0] digit_2_value;
  wire digit_2_at_end;
  wire digit_2_finishing;
  wire digit_2_falling;
  wire [2:0] digit_3_value;
  wire digit_3_at_end;
  wire digit_3_finishing;
  wire digit_3_falling;
  wire [2:0] digit_4_value;
  wire digit_4_at_end;
  wire digit_4_finishing;
  wire digit_4_falling;
  wire [2:0] digit_5_value;
  wire digit_5_at_end;
  wire digit_5_finishing;
  wire digit_5_falling;
  wire [2:0] digit_6_value;
  wire digit_6_at_end;
  wire digit_6_finishing;
  wire digit_6_falling;
  wire [2:0] digit_7_value;
  wire digit_7_at_end;
  wire digit_7_finishing;
  wire digit_7_falling;
  wire [2:0] digit_8_value;
  wire digit_8_at_end;
  wire digit_8_finishing;
  wire digit_8_falling;
  wire [2:0] digit_9_value;
  wire digit_9_at_end;
  wire digit_9_finishing;
  wire digit_9_falling;
  wire [2:0] digit_10_value;
  wire digit_10_at_end;
  wire digit_10_finishing;
  wire digit_10_falling;
  wire [2:0] digit_11_value;
  wire digit_11_at_end;
  wire digit_11_finishing;
  wire digit_11_falling;
  wire [2:0] digit_12_value;
  wire digit_12_at_end;
  wire digit_12_finishing;
  wire digit_12_falling;
  wire [2:0] digit_13_value;
  wire digit_13_at_end;
  wire digit_13_finishing;
  wire digit_13_falling;
  wire [2:0] digit_14_value;
  wire digit_14_at_end;
  wire digit_14_finishing;
  wire digit_14_falling;
  wire [2:0] digit_15_value;
  wire digit_15_at_end;
  wire digit_15_finishing;
  wire digit_15_falling;
  wire [2:0] digit_16_value;
  wire digit_16_at_end;
  wire digit_16_finishing;
  wire digit_16_falling;
  wire [2:0] digit_17_value;
  wire digit_17_at_end;
  wire digit_17_finishing;
  wire digit_17_falling;
  wire [2:0] digit_18_value;
  wire digit_18_at_end;
  wire digit_18_finishing;
  wire digit_18_falling;
  wire [2:0] digit_19_value;
  wire digit_19_at_end;
  wire digit_19_finishing;
  wire digit_19_falling;
  wire [2:0] digit_20_value;
  wire digit_20_at_end;
  wire digit_20_finishing;
  wire digit_20_falling;
  wire [2:0] digit_21_value;
  wire digit_21_at_end;
  wire digit_21_finishing;
  wire digit_21_falling;
  wire [2:0] digit_22_value;
  wire digit_22_at_end;
  wire digit_22_finishing;
  wire digit_22_falling;
  wire [2:0] digit_23_value;
  wire digit_23_at_end;
  wire digit_23_finishing;
  wire digit_23_falling;
  wire [2:0] digit_24_value;
  wire digit_24_at_end;
  wire digit_24_finishing;
  wire digit_24_falling;
  wire [2:0] digit_25_value;
  wire digit_25_at_end;
  wire digit_25_finishing;
  wire digit_25_falling;
  wire [2:0] digit_26_value;
  wire digit_26_at_end;
  wire digit_26_finishing;
  wire digit_26_falling;
  wire [2:0] digit_27_value;
  wire digit_27_at_end;
  wire digit_27_finishing;
  wire digit_27_falling;
  wire [2:0] digit_28_value;
  wire digit_28_at_end;
  wire digit_28_finishing;
  wire digit_28_falling;
  wire [2:0] digit_29_value;
  wire digit_29_at_end;
  wire digit_29_finishing;
  wire digit_29_falling;
  wire [2:0] digit_30_value;
  wire digit_30_at_end;
  wire digit_30_finishing;
  wire digit_30_falling;
  wire [2:0] digit_31_value;
  wire digit_31_at_end;
  wire digit_31_finishing;
  wire digit_31_falling;
  wire [2:0] digit_32_value;
  wire digit_32_at_end;
  wire digit_32_finishing;
  wire digit_32_falling;
  wire [2:0] digit_33_value;
  wire digit_33_at_end;
  wire digit_33_finishing;
  wire digit_33_falling;
  wire [2:0] digit_34_value;
  wire digit_34_at_end;
  wire digit_34_finishing;
  wire digit_34_falling;
  wire [2:0] digit_35_value;
  wire digit_35_at_end;
  wire digit_35_finishing;
  wire digit_35_falling;
  wire [2:0] digit_36_value;
  wire digit_36_at_end;
  wire digit_36_finishing;
  wire digit_36_falling;
  wire [2:0] digit_37_value;
  wire digit_37_at_end;
  wire digit_37_finishing;
  wire digit_37_falling;
  wire [2:0] digit_38_value;
  wire digit_38_at_end;
  wire digit_38_finishing;
  wire digit_38_falling;
  wire [2:0] digit_39_value;
  wire digit_39_at_end;
  wire digit_39_finishing;
  wire digit_39_falling;
  wire [2:0] digit_40_value;
  wire digit_40_at_end;
  wire digit_40_finishing;
  wire digit_40_falling;
  wire [2:0] digit_41_value;
  wire digit_41_at_end;
  wire digit_41_finishing;
  wire digit_41_falling;
  wire [2:0] digit_42_value;
  wire digit_42_at_end;
  wire digit_42_finishing;
  wire digit_42_falling;
  wire [2:0] digit_43_value;
  wire digit_43_at_end;
  wire digit_43_finishing;
  wire digit_43_falling;
  wire [2:0] digit_44_value;
  wire digit_44_at_end;
  wire digit_44_finishing;
  wire digit_44_falling;
  wire [2:0] digit_45_value;
  wire digit_45_at_end;
  wire digit_45_finishing;
  wire digit_45_falling;
  wire [2:0] digit_46_value;
  wire digit_46_at_end;
  wire digit_46_finishing;
  wire digit_46_falling;
  wire [2:0] digit_47_value;
  wire digit_47_at_end;
  wire digit_47_finishing;
  wire digit_47_falling;
  wire [2:0] digit_48_value;
  wire digit_48_at_end;
  wire digit_48_finishing;
  wire digit_48_falling;
  wire [2:0] digit_49_value;
  wire digit_49_at_end;
  wire digit_49_finishing;
  wire digit_49_falling;
  wire [2:0] digit_50_value;
  wire digit_50_at_end;
  wire digit_50_finishing;
  wire digit_50_falling;
  wire [2:0] digit_51_value;
  wire digit_51_at_end;
  wire digit_51_finishing;
  wire digit_51_falling;
  wire [2:0] digit_52_value;
  wire digit_52_at_end;
  wire digit_52_finishing;
  wire digit_52_falling;
  wire [2:0] digit_53_value;
  wire digit_53_at_end;
  wire digit_53_finishing;
  wire digit_53_falling;
  wire [2:0] digit_54_value;
  wire digit_54_at_end;
  wire digit_54_finishing;
  wire digit_54_falling;
  wire [2:0] digit_55_value;
  wire digit_55_at_end;
  wire digit_55_finishing;
  wire digit_55_falling;
  wire [2:0] digit_56_value;
  wire digit_56_at_end;
  wire digit_56_finishing;
  wire digit_56_falling;
  wire [2:0] digit_57_value;
  wire digit_57_at_end;
  wire digit_57_finishing;
  wire digit_57_falling;
  wire [2:0] digit_58_value;
  wire digit_58_at_end;
  wire digit_58_finishing;
  wire digit_58_falling;
  wire [2:0] digit_59_value;
  wire digit_59_at_end;
  wire digit_59_finishing;
  wire digit_59_falling;
  wire [2:0] digit_60_value;
  wire digit_60_at_end;
  wire digit_60_finishing;
  wire digit_60_falling;
  wire [2:0] digit_61_value;
  wire digit_61_at_end;
  wire digit_61_finishing;
  wire digit_61_falling;
  wire [2:0] digit_62_value;
  wire digit_62_at_end;
  wire digit_62_finishing;
  wire digit_62_falling;
  wire [2:0] digit_63_value;
  wire digit_63_at_end;
  wire digit_63_finishing;
  wire digit_63_falling;
  reg [60:0] settled;
  reg [64:0] moving;
  reg [63:0] moved;
  wire [60:0] ended;
  wire [64:0] turning;

  assign word = {digit_63_value, digit_62_value, digit_61_value, digit_60_value, digit_59_value,
      digit_58_value, digit_57_value, digit_56_value, digit_55_value, digit_54_value,
      digit_53_value, digit_52_value, digit_51_value, digit_50_value, digit_49_value,
      digit_48_value, digit_47_value, digit_46_value, digit_45_value, digit_44_value,
      digit_43_value, digit_42_value, digit_41_value, digit_40_value, digit_39_value,
      digit_38_value, digit_37_value, digit_36_value, digit_35_value, digit_34_value,
      digit_33_value, digit_32_value, digit_31_value, digit_30_value, digit_29_value,
      digit_28_value, digit_27_value, digit_26_value, digit_25_value, digit_24_value,
      digit_23_value, digit_22_value, digit_21_value, digit_20_value, digit_19_value,
      digit_18_value, digit_17_value, digit_16_value, digit_15_value, digit_14_value,
      digit_13_value, digit_12_value, digit_11_value, digit_10_value, digit_9_value, digit_8_value,
      digit_7_value, digit_6_value, digit_5_value, digit_4_value, digit_3_value, digit_2_value,
      digit_1_value, digit_0_value};
  assign changed = moved;
  assign last = moving[64];
  assign ended = {digit_63_at_end, digit_62_at_end, digit_61_at_end, digit_60_at_end,
      digit_59_at_end, digit_58_at_end, digit_57_at_end, digit_56_at_end, digit_55_at_end,
      digit_54_at_end, digit_53_at_end, digit_52_at_end, digit_51_at_end, digit_50_at_end,
      digit_49_at_end, digit_48_at_end, digit_47_at_end, digit_46_at_end, digit_45_at_end,
      digit_44_at_end, digit_43_at_end, digit_42_at_end, digit_41_at_end, digit_40_at_end,
      digit_39_at_end, digit_38_at_end, digit_37_at_end, digit_36_at_end, digit_35_at_end,
      digit_34_at_end, digit_33_at_end, digit_32_at_end, digit_31_at_end, digit_30_at_end,
      digit_29_at_end, digit_28_at_end, digit_27_at_end, digit_26_at_end, digit_25_at_end,
      digit_24_at_end, digit_23_at_end, digit_22_at_end, digit_21_at_end, digit_20_at_end,
      digit_19_at_end, digit_18_at_end, digit_17_at_end, digit_16_at_end, digit_15_at_end,
      digit_14_at_end, digit_13_at_end, digit_12_at_end, digit_11_at_end, digit_10_at_end,
      digit_9_at_end, digit_8_at_end, digit_7_at_end, digit_6_at_end, digit_5_at_end,
      digit_4_at_end, digit_3_at_end};
  assign turning = {1'b0, scout_2_turning && settled[60], scout_2_turning && settled[59],
      scout_2_turning && settled[58], scout_2_turning && settled[57], scout_2_turning &&
      settled[56], scout_2_turning && settled[55], scout_2_turning && settled[54], scout_2_turning
      && settled[53], scout_2_turning && settled[52], scout_2_turning && settled[51],
      scout_2_turning && settled[50], scout_2_turning && settled[49], scout_2_turning &&
      settled[48], scout_2_turning && settled[47], scout_2_turning && settled[46], scout_2_turning
      && settled[45], scout_2_turning && settled[44], scout_2_turning && settled[43],
      scout_2_turning && settled[42], scout_2_turning && settled[41], scout_2_turning &&
      settled[40], scout_2_turning && settled[39], scout_2_turning && settled[38], scout_2_turning
      && settled[37], scout_2_turning && settled[36], scout_2_turning && settled[35],
      scout_2_turning && settled[34], scout_2_turning && settled[33], scout_2_turning &&
      settled[32], scout_2_turning && settled[31], scout_2_turning && settled[30], scout_2_turning
      && settled[29], scout_2_turning && settled[28], scout_2_turning && settled[27],
      scout_2_turning && settled[26], scout_2_turning && settled[25], scout_2_turning &&
      settled[24], scout_2_turning && settled[23], scout_2_turning && settled[22], scout_2_turning
      && settled[21], scout_2_turning && settled[20], scout_2_turning && settled[19],
      scout_2_turning && settled[18], scout_2_turning && settled[17], scout_2_turning &&
      settled[16], scout_2_turning && settled[15], scout_2_turning && settled[14], scout_2_turning
      && settled[13], scout_2_turning && settled[12], scout_2_turning && settled[11],
      scout_2_turning && settled[10], scout_2_turning && settled[9], scout_2_turning && settled[8],
      scout_2_turning && settled[7], scout_2_turning && settled[6], scout_2_turning && settled[5],
      scout_2_turning && settled[4], scout_2_turning && settled[3], scout_2_turning && settled[2],
      scout_2_turning && settled[1], scout_2_turning && settled[0], scout_2_turning,
      scout_1_turning, scout_0_turning};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        settled <= SETTLED_START;
        moving <= MOVING_START;
        moved <= MOVED_START;
      end else begin
        settled <= ((settled << 1) | 61'd1) & ended;
        moving <= ((turning << 1) | 65'd1) & ~turning;
        moved <= moving[63:0];
      end
    end

  walker__scout scout_0 (
    .clk(clk), .rst(rst), .enable(enable), .step(1'b1), .carry(scout_0_carry),
    .turning(scout_0_turning)
  );

  walker__scout_2 scout_1 (
    .clk(clk), .rst(rst), .enable(enable), .step(scout_0_carry), .carry(scout_1_carry),
    .turning(scout_1_turning)
  );

  walker__scout_3 scout_2 (
    .clk(clk), .rst(rst), .enable(enable), .step(scout_1_carry), .carry(scout_2_carry),
    .turning(scout_2_turning)
  );

  walker__digit digit_0 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .turn(turning[0]),
    .value(digit_0_value), .at_end(digit_0_at_end), .finishing(digit_0_finishing),
    .falling(digit_0_falling)
  );

  walker__digit digit_1 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[1]), .turn(turning[1]),
    .value(digit_1_value), .at_end(digit_1_at_end), .finishing(digit_1_finishing),
    .falling(digit_1_falling)
  );

  walker__digit digit_2 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[2]), .turn(turning[2]),
    .value(digit_2_value), .at_end(digit_2_at_end), .finishing(digit_2_finishing),
    .falling(digit_2_falling)
  );

  walker__digit digit_3 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[3]), .turn(turning[3]),
    .value(digit_3_value), .at_end(digit_3_at_end), .finishing(digit_3_finishing),
    .falling(digit_3_falling)
  );

  walker__digit digit_4 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[4]), .turn(turning[4]),
    .value(digit_4_value), .at_end(digit_4_at_end), .finishing(digit_4_finishing),
    .falling(digit_4_falling)
  );

  walker__digit digit_5 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[5]), .turn(turning[5]),
    .value(digit_5_value), .at_end(digit_5_at_end), .finishing(digit_5_finishing),
    .falling(digit_5_falling)
  );

  walker__digit digit_6 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[6]), .turn(turning[6]),
    .value(digit_6_value), .at_end(digit_6_at_end), .finishing(digit_6_finishing),
    .falling(digit_6_falling)
  );

  walker__digit digit_7 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[7]), .turn(turning[7]),
    .value(digit_7_value), .at_end(digit_7_at_end), .finishing(digit_7_finishing),
    .falling(digit_7_falling)
  );

  walker__digit digit_8 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[8]), .turn(turning[8]),
    .value(digit_8_value), .at_end(digit_8_at_end), .finishing(digit_8_finishing),
    .falling(digit_8_falling)
  );

  walker__digit digit_9 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[9]), .turn(turning[9]),
    .value(digit_9_value), .at_end(digit_9_at_end), .finishing(digit_9_finishing),
    .falling(digit_9_falling)
  );

  walker__digit digit_10 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[10]), .turn(turning[10]),
    .value(digit_10_value), .at_end(digit_10_at_end), .finishing(digit_10_finishing),
    .falling(digit_10_falling)
  );

  walker__digit digit_11 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[11]), .turn(turning[11]),
    .value(digit_11_value), .at_end(digit_11_at_end), .finishing(digit_11_finishing),
    .falling(digit_11_falling)
  );

  walker__digit digit_12 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[12]), .turn(turning[12]),
    .value(digit_12_value), .at_end(digit_12_at_end), .finishing(digit_12_finishing),
    .falling(digit_12_falling)
  );

  walker__digit digit_13 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[13]), .turn(turning[13]),
    .value(digit_13_value), .at_end(digit_13_at_end), .finishing(digit_13_finishing),
    .falling(digit_13_falling)
  );

  walker__digit digit_14 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[14]), .turn(turning[14]),
    .value(digit_14_value), .at_end(digit_14_at_end), .finishing(digit_14_finishing),
    .falling(digit_14_falling)
  );

  walker__digit digit_15 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[15]), .turn(turning[15]),
    .value(digit_15_value), .at_end(digit_15_at_end), .finishing(digit_15_finishing),
    .falling(digit_15_falling)
  );

  walker__digit digit_16 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[16]), .turn(turning[16]),
    .value(digit_16_value), .at_end(digit_16_at_end), .finishing(digit_16_finishing),
    .falling(digit_16_falling)
  );

  walker__digit digit_17 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[17]), .turn(turning[17]),
    .value(digit_17_value), .at_end(digit_17_at_end), .finishing(digit_17_finishing),
    .falling(digit_17_falling)
  );

  walker__digit digit_18 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[18]), .turn(turning[18]),
    .value(digit_18_value), .at_end(digit_18_at_end), .finishing(digit_18_finishing),
    .falling(digit_18_falling)
  );

  walker__digit digit_19 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[19]), .turn(turning[19]),
    .value(digit_19_value), .at_end(digit_19_at_end), .finishing(digit_19_finishing),
    .falling(digit_19_falling)
  );

  walker__digit digit_20 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[20]), .turn(turning[20]),
    .value(digit_20_value), .at_end(digit_20_at_end), .finishing(digit_20_finishing),
    .falling(digit_20_falling)
  );

  walker__digit digit_21 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[21]), .turn(turning[21]),
    .value(digit_21_value), .at_end(digit_21_at_end), .finishing(digit_21_finishing),
    .falling(digit_21_falling)
  );

  walker__digit digit_22 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[22]), .turn(turning[22]),
    .value(digit_22_value), .at_end(digit_22_at_end), .finishing(digit_22_finishing),
    .falling(digit_22_falling)
  );

  walker__digit digit_23 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[23]), .turn(turning[23]),
    .value(digit_23_value), .at_end(digit_23_at_end), .finishing(digit_23_finishing),
    .falling(digit_23_falling)
  );

  walker__digit digit_24 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[24]), .turn(turning[24]),
    .value(digit_24_value), .at_end(digit_24_at_end), .finishing(digit_24_finishing),
    .falling(digit_24_falling)
  );

  walker__digit digit_25 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[25]), .turn(turning[25]),
    .value(digit_25_value), .at_end(digit_25_at_end), .finishing(digit_25_finishing),
    .falling(digit_25_falling)
  );

  walker__digit digit_26 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[26]), .turn(turning[26]),
    .value(digit_26_value), .at_end(digit_26_at_end), .finishing(digit_26_finishing),
    .falling(digit_26_falling)
  );

  walker__digit digit_27 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[27]), .turn(turning[27]),
    .value(digit_27_value), .at_end(digit_27_at_end), .finishing(digit_27_finishing),
    .falling(digit_27_falling)
  );

  walker__digit digit_28 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[28]), .turn(turning[28]),
    .value(digit_28_value), .at_end(digit_28_at_end), .finishing(digit_28_finishing),
    .falling(digit_28_falling)
  );

  walker__digit digit_29 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[29]), .turn(turning[29]),
    .value(digit_29_value), .at_end(digit_29_at_end), .finishing(digit_29_finishing),
    .falling(digit_29_falling)
  );

  walker__digit digit_30 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[30]), .turn(turning[30]),
    .value(digit_30_value), .at_end(digit_30_at_end), .finishing(digit_30_finishing),
    .falling(digit_30_falling)
  );

  walker__digit digit_31 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[31]), .turn(turning[31]),
    .value(digit_31_value), .at_end(digit_31_at_end), .finishing(digit_31_finishing),
    .falling(digit_31_falling)
  );

  walker__digit digit_32 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[32]), .turn(turning[32]),
    .value(digit_32_value), .at_end(digit_32_at_end), .finishing(digit_32_finishing),
    .falling(digit_32_falling)
  );

  walker__digit digit_33 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[33]), .turn(turning[33]),
    .value(digit_33_value), .at_end(digit_33_at_end), .finishing(digit_33_finishing),
    .falling(digit_33_falling)
  );

  walker__digit digit_34 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[34]), .turn(turning[34]),
    .value(digit_34_value), .at_end(digit_34_at_end), .finishing(digit_34_finishing),
    .falling(digit_34_falling)
  );

  walker__digit digit_35 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[35]), .turn(turning[35]),
    .value(digit_35_value), .at_end(digit_35_at_end), .finishing(digit_35_finishing),
    .falling(digit_35_falling)
  );

  walker__digit digit_36 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[36]), .turn(turning[36]),
    .value(digit_36_value), .at_end(digit_36_at_end), .finishing(digit_36_finishing),
    .falling(digit_36_falling)
  );

  walker__digit digit_37 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[37]), .turn(turning[37]),
    .value(digit_37_value), .at_end(digit_37_at_end), .finishing(digit_37_finishing),
    .falling(digit_37_falling)
  );

  walker__digit digit_38 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[38]), .turn(turning[38]),
    .value(digit_38_value), .at_end(digit_38_at_end), .finishing(digit_38_finishing),
    .falling(digit_38_falling)
  );

  walker__digit digit_39 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[39]), .turn(turning[39]),
    .value(digit_39_value), .at_end(digit_39_at_end), .finishing(digit_39_finishing),
    .falling(digit_39_falling)
  );

  walker__digit digit_40 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[40]), .turn(turning[40]),
    .value(digit_40_value), .at_end(digit_40_at_end), .finishing(digit_40_finishing),
    .falling(digit_40_falling)
  );

  walker__digit digit_41 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[41]), .turn(turning[41]),
    .value(digit_41_value), .at_end(digit_41_at_end), .finishing(digit_41_finishing),
    .falling(digit_41_falling)
  );

  walker__digit digit_42 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[42]), .turn(turning[42]),
    .value(digit_42_value), .at_end(digit_42_at_end), .finishing(digit_42_finishing),
    .falling(digit_42_falling)
  );

  walker__digit digit_43 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[43]), .turn(turning[43]),
    .value(digit_43_value), .at_end(digit_43_at_end), .finishing(digit_43_finishing),
    .falling(digit_43_falling)
  );

  walker__digit digit_44 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[44]), .turn(turning[44]),
    .value(digit_44_value), .at_end(digit_44_at_end), .finishing(digit_44_finishing),
    .falling(digit_44_falling)
  );

  walker__digit digit_45 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[45]), .turn(turning[45]),
    .value(digit_45_value), .at_end(digit_45_at_end), .finishing(digit_45_finishing),
    .falling(digit_45_falling)
  );

  walker__digit digit_46 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[46]), .turn(turning[46]),
    .value(digit_46_value), .at_end(digit_46_at_end), .finishing(digit_46_finishing),
    .falling(digit_46_falling)
  );

  walker__digit digit_47 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[47]), .turn(turning[47]),
    .value(digit_47_value), .at_end(digit_47_at_end), .finishing(digit_47_finishing),
    .falling(digit_47_falling)
  );

  walker__digit digit_48 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[48]), .turn(turning[48]),
    .value(digit_48_value), .at_end(digit_48_at_end), .finishing(digit_48_finishing),
    .falling(digit_48_falling)
  );

  walker__digit digit_49 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[49]), .turn(turning[49]),
    .value(digit_49_value), .at_end(digit_49_at_end), .finishing(digit_49_finishing),
    .falling(digit_49_falling)
  );

  walker__digit digit_50 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[50]), .turn(turning[50]),
    .value(digit_50_value), .at_end(digit_50_at_end), .finishing(digit_50_finishing),
    .falling(digit_50_falling)
  );

  walker__digit digit_51 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[51]), .turn(turning[51]),
    .value(digit_51_value), .at_end(digit_51_at_end), .finishing(digit_51_finishing),
    .falling(digit_51_falling)
  );

  walker__digit digit_52 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[52]), .turn(turning[52]),
    .value(digit_52_value), .at_end(digit_52_at_end), .finishing(digit_52_finishing),
    .falling(digit_52_falling)
  );

  walker__digit digit_53 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[53]), .turn(turning[53]),
    .value(digit_53_value), .at_end(digit_53_at_end), .finishing(digit_53_finishing),
    .falling(digit_53_falling)
  );

  walker__digit digit_54 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[54]), .turn(turning[54]),
    .value(digit_54_value), .at_end(digit_54_at_end), .finishing(digit_54_finishing),
    .falling(digit_54_falling)
  );

  walker__digit digit_55 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[55]), .turn(turning[55]),
    .value(digit_55_value), .at_end(digit_55_at_end), .finishing(digit_55_finishing),
    .falling(digit_55_falling)
  );

  walker__digit digit_56 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[56]), .turn(turning[56]),
    .value(digit_56_value), .at_end(digit_56_at_end), .finishing(digit_56_finishing),
    .falling(digit_56_falling)
  );

  walker__digit digit_57 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[57]), .turn(turning[57]),
    .value(digit_57_value), .at_end(digit_57_at_end), .finishing(digit_57_finishing),
    .falling(digit_57_falling)
  );

  walker__digit digit_58 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[58]), .turn(turning[58]),
    .value(digit_58_value), .at_end(digit_58_at_end), .finishing(digit_58_finishing),
    .falling(digit_58_falling)
  );

  walker__digit digit_59 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[59]), .turn(turning[59]),
    .value(digit_59_value), .at_end(digit_59_at_end), .finishing(digit_59_finishing),
    .falling(digit_59_falling)
  );

  walker__digit digit_60 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[60]), .turn(turning[60]),
    .value(digit_60_value), .at_end(digit_60_at_end), .finishing(digit_60_finishing),
    .falling(digit_60_falling)
  );

  walker__digit digit_61 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[61]), .turn(turning[61]),
    .value(digit_61_value), .at_end(digit_61_at_end), .finishing(digit_61_finishing),
    .falling(digit_61_falling)
  );

  walker__digit digit_62 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[62]), .turn(turning[62]),
    .value(digit_62_value), .at_end(digit_62_at_end), .finishing(digit_62_finishing),
    .falling(digit_62_falling)
  );

  walker__digit digit_63 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[63]), .turn(turning[63]),
    .value(digit_63_value), .at_end(digit_63_at_end), .finishing(digit_63_finishing),
    .falling(digit_63_falling)
  );

  wire unused = &{1'b0, scout_2_carry, digit_0_at_end, digit_0_finishing, digit_0_falling,
      digit_1_at_end, digit_1_finishing, digit_1_falling, digit_2_at_end, digit_2_finishing,
      digit_2_falling, digit_3_finishing, digit_3_falling, digit_4_finishing, digit_4_falling,
      digit_5_finishing, digit_5_falling, digit_6_finishing, digit_6_falling, digit_7_finishing,
      digit_7_falling, digit_8_finishing, digit_8_falling, digit_9_finishing, digit_9_falling,
      digit_10_finishing, digit_10_falling, digit_11_finishing, digit_11_falling,
      digit_12_finishing, digit_12_falling, digit_13_finishing, digit_13_falling,
      digit_14_finishing, digit_14_falling, digit_15_finishing, digit_15_falling,
      digit_16_finishing, digit_16_falling, digit_17_finishing, digit_17_falling,
      digit_18_finishing, digit_18_falling, digit_19_finishing, digit_19_falling,
      digit_20_finishing, digit_20_falling, digit_21_finishing, digit_21_falling,
      digit_22_finishing, digit_22_falling, digit_23_finishing, digit_23_falling,
      digit_24_finishing, digit_24_falling, digit_25_finishing, digit_25_falling,
      digit_26_finishing, digit_26_falling, digit_27_finishing, digit_27_falling,
      digit_28_finishing, digit_28_falling, digit_29_finishing, digit_29_falling,
      digit_30_finishing, digit_30_falling, digit_31_finishing, digit_31_falling,
      digit_32_finishing, digit_32_falling, digit_33_finishing, digit_33_falling,
      digit_34_finishing, digit_34_falling, digit_35_finishing, digit_35_falling,
      digit_36_finishing, digit_36_falling, digit_37_finishing, digit_37_falling,
      digit_38_finishing, digit_38_falling, digit_39_finishing, digit_39_falling,
      digit_40_finishing, digit_40_falling, digit_41_finishing, digit_41_falling,
      digit_42_finishing, digit_42_falling, digit_43_finishing, digit_43_falling,
      digit_44_finishing, digit_44_falling, digit_45_finishing, digit_45_falling,
      digit_46_finishing, digit_46_falling, digit_47_finishing, digit_47_falling,
      digit_48_finishing, digit_48_falling, digit_49_finishing, digit_49_falling,
      digit_50_finishing, digit_50_falling, digit_51_finishing, digit_51_falling,
      digit_52_finishing, digit_52_falling, digit_53_finishing, digit_53_falling,
      digit_54_finishing, digit_54_falling, digit_55_finishing, digit_55_falling,
      digit_56_finishing, digit_56_falling, digit_57_finishing, digit_57_falling,
      digit_58_finishing, digit_58_falling, digit_59_finishing, digit_59_falling,
      digit_60_finishing, digit_60_falling, digit_61_finishing, digit_61_falling,
      digit_62_finishing, digit_62_falling, digit_63_finishing, digit_63_falling};
endmodule

module walker__digit #(
  parameter [2:0] TOP = 3'd4,
  parameter [2:0] BELOW_TOP = 3'd3,
  parameter [2:0] COUNT_START = 3'd0,
  parameter [0:0] DOWN_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire turn,
  output wire [2:0] value,
  output wire at_end,
  output wire finishing,
  output wire falling
);
  reg [2:0] count;
  reg down;
  wire [2:0] stepper_stepped;

  assign value = count;
  assign at_end = count == (TOP & {3{!down}});
  assign finishing = count == ((BELOW_TOP & {3{!down}}) | {2'd0, down});
  assign falling = down;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= COUNT_START;
        down <= DOWN_START;
      end else begin
        count <= stepper_stepped;
        down <= down ^ turn;
      end
    end

  walker__stepper stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module walker__scout_3 #(
  parameter [0:0] CARRIED_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  output wire carry,
  output wire turning
);
  wire tally_at_end;
  wire tally_nearly;
  reg carried;

  assign carry = carried;
  assign turning = carried;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        carried <= CARRIED_START;
      end else begin
        carried <= (carried << 1) | (step && tally_at_end);
      end
    end

  walker__tally #(.LEFT_START(3'd3)) tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module walker__scout_2 #(
  parameter [1:0] CARRIED_START = 2'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  output wire carry,
  output wire turning
);
  wire tally_at_end;
  wire tally_nearly;
  reg [1:0] carried;

  assign carry = carried[0];
  assign turning = carried[1];

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        carried <= CARRIED_START;
      end else begin
        carried <= (carried << 1) | {1'b0, step && tally_at_end};
      end
    end

  walker__tally #(.LEFT_START(3'd3)) tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module walker__scout #(
  parameter [2:0] CARRIED_START = 3'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  output wire carry,
  output wire turning
);
  wire tally_at_end;
  wire tally_nearly;
  reg [2:0] carried;

  assign carry = carried[0];
  assign turning = carried[2];

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        carried <= CARRIED_START;
      end else begin
        carried <= (carried << 1) | {2'd0, step && tally_at_end};
      end
    end

  walker__tally tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module walker__tally #(
  parameter [2:0] FULL = 3'd3,
  parameter [2:0] LEFT_START = 3'd7
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  input  wire clear,
  output wire at_end,
  output wire nearly
);
  reg [2:0] left;
  wire [2:0] stepper_stepped;

  assign at_end = left[2];
  assign nearly = left == 3'd0;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        left <= LEFT_START;
      end else begin
        left <= (stepper_stepped & {3{!clear}}) | (FULL & {3{clear}});
      end
    end

  walker__stepper stepper (
    .value(left), .moves(step), .down(1'b1), .stepped(stepper_stepped)
  );
endmodule

module walker__stepper (
  input  wire [2:0] value,
  input  wire moves,
  input  wire down,
  output wire [2:0] stepped
);
  wire [2:0] stops;
  wire [2:0] change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2)) & {3{moves}};
endmodule
