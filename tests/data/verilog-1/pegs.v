// pegs: the reflected Gray code, one word per clock.
//
//   in  clk           rising edge
//   in  rst           synchronous, active high; one clock of it restarts the core
//   in  ready         a word is taken on an edge where this and valid are high
//   out valid         high from soon after reset until the last word is taken
//   out word[11:0]    digit j is [j*2 +: 2]; digit 0 is the fastest
//   out changed[5:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last          this is the final word
//
// Made by loopless 0.1.0. To make it again:
//   loopless verilog reflected --radix 3 --digits 6 --algorithm bucharest --name pegs
//
// This output is free to use, change and share, for any purpose and without credit.

module pegs (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [11:0] word,
  output wire [5:0] changed,
  output wire last
);
  localparam [0:0] WAITING_START = 1'b1;
  localparam [0:0] OFFERING_START = 1'b0;
  wire [11:0] engine_word;
  wire [5:0] engine_changed;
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

  pegs__engine engine (
    .clk(clk), .rst(restart), .enable(advance), .word(engine_word), .changed(engine_changed),
    .last(engine_last)
  );
endmodule

module pegs__engine #(
  parameter [6:0] MOVING_START = 7'd1,
  parameter [5:0] MOVED_START = 6'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [11:0] word,
  output wire [5:0] changed,
  output wire last
);
  wire [1:0] digit_0_value;
  wire digit_0_at_end;
  wire digit_0_finishing;
  wire digit_0_falling;
  wire [1:0] digit_1_value;
  wire digit_1_at_end;
  wire digit_1_finishing;
  wire digit_1_falling;
  wire [1:0] digit_2_value;
  wire digit_2_at_end;
  wire digit_2_finishing;
  wire digit_2_falling;
  wire [1:0] digit_3_value;
  wire digit_3_at_end;
  wire digit_3_finishing;
  wire digit_3_falling;
  wire [1:0] digit_4_value;
  wire digit_4_at_end;
  wire digit_4_finishing;
  wire digit_4_falling;
  wire [1:0] digit_5_value;
  wire digit_5_at_end;
  wire digit_5_finishing;
  wire digit_5_falling;
  wire [1:0] disk_0_peg;
  wire [1:0] disk_0_landing;
  wire [1:0] disk_1_peg;
  wire [1:0] disk_1_landing;
  wire [1:0] disk_2_peg;
  wire [1:0] disk_2_landing;
  wire [1:0] disk_3_peg;
  wire [1:0] disk_3_landing;
  wire [1:0] disk_4_peg;
  wire [1:0] disk_4_landing;
  wire [1:0] disk_5_peg;
  wire [1:0] disk_5_landing;
  reg [6:0] moving;
  reg [5:0] moved;
  wire [6:0] apart;

  assign word = {digit_5_value, digit_4_value, digit_3_value, digit_2_value, digit_1_value,
      digit_0_value};
  assign changed = moved;
  assign last = moving[6];
  assign apart = {1'b1, disk_5_peg != disk_4_peg, disk_4_peg != disk_3_peg, disk_3_peg !=
      disk_2_peg, disk_2_peg != disk_1_peg, 1'b0, 1'b0};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        moving <= MOVING_START;
        moved <= MOVED_START;
      end else begin
        moving <= !(moving[0] && digit_0_finishing) ? 7'd1 : (disk_1_peg != disk_0_landing) ? 7'd2 :
            (apart & ~(apart - 7'd1));
        moved <= moving[5:0];
      end
    end

  pegs__digit digit_0 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .turn(moving[0] && digit_0_finishing),
    .value(digit_0_value), .at_end(digit_0_at_end), .finishing(digit_0_finishing),
    .falling(digit_0_falling)
  );

  pegs__digit digit_1 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[1]), .turn(moving[1] && digit_1_finishing),
    .value(digit_1_value), .at_end(digit_1_at_end), .finishing(digit_1_finishing),
    .falling(digit_1_falling)
  );

  pegs__digit digit_2 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[2]), .turn(moving[2] && digit_2_finishing),
    .value(digit_2_value), .at_end(digit_2_at_end), .finishing(digit_2_finishing),
    .falling(digit_2_falling)
  );

  pegs__digit digit_3 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[3]), .turn(moving[3] && digit_3_finishing),
    .value(digit_3_value), .at_end(digit_3_at_end), .finishing(digit_3_finishing),
    .falling(digit_3_falling)
  );

  pegs__digit digit_4 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[4]), .turn(moving[4] && digit_4_finishing),
    .value(digit_4_value), .at_end(digit_4_at_end), .finishing(digit_4_finishing),
    .falling(digit_4_falling)
  );

  pegs__digit digit_5 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[5]), .turn(moving[5] && digit_5_finishing),
    .value(digit_5_value), .at_end(digit_5_at_end), .finishing(digit_5_finishing),
    .falling(digit_5_falling)
  );

  pegs__disk disk_0 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .finishing(digit_0_finishing),
    .falling(digit_0_falling), .value(digit_0_value), .peg(disk_0_peg), .landing(disk_0_landing)
  );

  pegs__disk disk_1 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[1]), .finishing(digit_1_finishing),
    .falling(digit_1_falling), .value(digit_1_value), .peg(disk_1_peg), .landing(disk_1_landing)
  );

  pegs__disk disk_2 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[2]), .finishing(digit_2_finishing),
    .falling(digit_2_falling), .value(digit_2_value), .peg(disk_2_peg), .landing(disk_2_landing)
  );

  pegs__disk disk_3 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[3]), .finishing(digit_3_finishing),
    .falling(digit_3_falling), .value(digit_3_value), .peg(disk_3_peg), .landing(disk_3_landing)
  );

  pegs__disk disk_4 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[4]), .finishing(digit_4_finishing),
    .falling(digit_4_falling), .value(digit_4_value), .peg(disk_4_peg), .landing(disk_4_landing)
  );

  pegs__disk disk_5 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[5]), .finishing(digit_5_finishing),
    .falling(digit_5_falling), .value(digit_5_value), .peg(disk_5_peg), .landing(disk_5_landing)
  );

  wire unused = &{1'b0, digit_0_at_end, digit_1_at_end, digit_2_at_end, digit_3_at_end,
      digit_4_at_end, digit_5_at_end, disk_0_peg, disk_1_landing, disk_2_landing, disk_3_landing,
      disk_4_landing, disk_5_landing};
endmodule

module pegs__disk #(
  parameter [1:0] RIGHTMOST = 2'd2
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire finishing,
  input  wire falling,
  input  wire [1:0] value,
  output wire [1:0] peg,
  output wire [1:0] landing
);
  assign peg = value;
  assign landing = RIGHTMOST & {2{!falling}};

  wire unused = &{1'b0, clk, rst, enable, moves, finishing};
endmodule

module pegs__digit #(
  parameter [1:0] TOP = 2'd2,
  parameter [1:0] BELOW_TOP = 2'd1,
  parameter [1:0] COUNT_START = 2'd0,
  parameter [0:0] DOWN_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire turn,
  output wire [1:0] value,
  output wire at_end,
  output wire finishing,
  output wire falling
);
  reg [1:0] count;
  reg down;
  wire [1:0] stepper_stepped;

  assign value = count;
  assign at_end = count == (TOP & {2{!down}});
  assign finishing = count == ((BELOW_TOP & {2{!down}}) | {1'b0, down});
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

  pegs__stepper stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module pegs__stepper (
  input  wire [1:0] value,
  input  wire moves,
  input  wire down,
  output wire [1:0] stepped
);
  wire [1:0] stops;
  wire [1:0] change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~(stops << 1) & {2{moves}};
endmodule
