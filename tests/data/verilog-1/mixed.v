// waiting: the reflected Gray code, one word per clock.
//
//   in  aclk                rising edge
//   in  aresetn             synchronous, active low; one clock of it restarts the core
//   in  m_axis_tready       a word is taken on an edge where this and valid are high
//   out m_axis_tvalid       high from soon after reset until the last word is taken
//   out m_axis_tdata[47:0]  digit j is [j*4 +: 4]; digit 0 is the fastest
//   out m_axis_tuser[10:0]  one-hot: the digit that has just changed; 0 on the first word
//   out m_axis_tlast        this is the final word
//
// Made by loopless 0.1.0. To make it again:
//   loopless verilog reflected --radices 7,1,2,3,10,1,4,5,6,2,2 --algorithm pipelined --skip 12345 --axis --name waiting
//
// This output is free to use, change and share, for any purpose and without credit.

module waiting (
  input  wire aclk,
  input  wire aresetn,
  input  wire m_axis_tready,
  output wire m_axis_tvalid,
  output wire [47:0] m_axis_tdata,
  output wire [10:0] m_axis_tuser,
  output wire m_axis_tlast
);
  localparam [0:0] WAITING_START = 1'b1;
  localparam [0:0] OFFERING_START = 1'b0;
  wire [43:0] engine_word;
  wire [10:0] engine_changed;
  wire engine_last;
  reg waiting_inner;
  reg offering;
  wire restart;
  wire advance;
  wire final_word;

  assign m_axis_tvalid = offering;
  assign m_axis_tdata = {4'd0, engine_word};
  assign m_axis_tuser = engine_changed;
  assign m_axis_tlast = final_word;
  assign restart = !aresetn;
  assign advance = restart || (m_axis_tready && offering && !m_axis_tlast);
  assign final_word = engine_last;

  always @(posedge aclk)
    if (restart) begin
      waiting_inner <= WAITING_START;
      offering <= OFFERING_START;
    end else begin
      waiting_inner <= waiting_inner >> 1;
      offering <= (waiting_inner == 1'b1) || (offering && !(m_axis_tready && m_axis_tlast));
    end

  waiting__engine engine (
    .clk(aclk), .rst(restart), .enable(advance), .word(engine_word), .changed(engine_changed),
    .last(engine_last)
  );
endmodule

module waiting__engine (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [43:0] word,
  output wire [10:0] changed,
  output wire last
);
  wire [35:0] dense_word;
  wire [8:0] dense_changed;
  wire dense_last;
  wire [10:0] moved;

  assign word = {dense_word[35:32], 4'd0, dense_word[31:28], dense_word[27:24], dense_word[23:20],
      4'd0, dense_word[19:16], dense_word[15:12], dense_word[11:8], dense_word[7:4],
      dense_word[3:0]};
  assign changed = moved;
  assign last = dense_last;
  assign moved = {dense_changed[8], 1'b0, dense_changed[7], dense_changed[6], dense_changed[5],
      1'b0, dense_changed[4], dense_changed[3], dense_changed[2], dense_changed[1],
      dense_changed[0]};

  waiting__dense dense (
    .clk(clk), .rst(rst), .enable(enable), .word(dense_word), .changed(dense_changed),
    .last(dense_last)
  );
endmodule

module waiting__dense #(
  parameter [5:0] SETTLED_START = 6'd1,
  parameter [9:0] MOVING_START = 10'd2,
  parameter [8:0] MOVED_START = 9'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [35:0] word,
  output wire [8:0] changed,
  output wire last
);
  wire scout_0_carry;
  wire scout_0_turning;
  wire scout_1_carry;
  wire scout_1_turning;
  wire scout_2_carry;
  wire scout_2_turning;
  wire digit_0_value;
  wire digit_0_at_end;
  wire digit_0_finishing;
  wire digit_0_falling;
  wire digit_1_value;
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
  wire [1:0] digit_4_value;
  wire digit_4_at_end;
  wire digit_4_finishing;
  wire digit_4_falling;
  wire [3:0] digit_5_value;
  wire digit_5_at_end;
  wire digit_5_finishing;
  wire digit_5_falling;
  wire [1:0] digit_6_value;
  wire digit_6_at_end;
  wire digit_6_finishing;
  wire digit_6_falling;
  wire digit_7_value;
  wire digit_7_at_end;
  wire digit_7_finishing;
  wire digit_7_falling;
  wire [2:0] digit_8_value;
  wire digit_8_at_end;
  wire digit_8_finishing;
  wire digit_8_falling;
  reg [5:0] settled;
  reg [9:0] moving;
  reg [8:0] moved;
  wire [5:0] ended;
  wire [9:0] turning;

  assign word = {{1'b0, digit_8_value}, {3'd0, digit_7_value}, {2'd0, digit_6_value}, digit_5_value,
      {2'd0, digit_4_value}, {1'b0, digit_3_value}, {1'b0, digit_2_value}, {3'd0, digit_1_value},
      {3'd0, digit_0_value}};
  assign changed = moved;
  assign last = moving[9];
  assign ended = {digit_8_at_end, digit_7_at_end, digit_6_at_end, digit_5_at_end, digit_4_at_end,
      digit_3_at_end};
  assign turning = {1'b0, scout_2_turning && settled[5], scout_2_turning && settled[4],
      scout_2_turning && settled[3], scout_2_turning && settled[2], scout_2_turning && settled[1],
      scout_2_turning && settled[0], scout_2_turning, scout_1_turning, scout_0_turning};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        settled <= SETTLED_START;
        moving <= MOVING_START;
        moved <= MOVED_START;
      end else begin
        settled <= ((settled << 1) | 6'd1) & ended;
        moving <= ((turning << 1) | 10'd1) & ~turning;
        moved <= moving[8:0];
      end
    end

  waiting__scout scout_0 (
    .clk(clk), .rst(rst), .enable(enable), .step(1'b1), .carry(scout_0_carry),
    .turning(scout_0_turning)
  );

  waiting__scout_2 scout_1 (
    .clk(clk), .rst(rst), .enable(enable), .step(scout_0_carry), .carry(scout_1_carry),
    .turning(scout_1_turning)
  );

  waiting__scout_3 scout_2 (
    .clk(clk), .rst(rst), .enable(enable), .step(scout_1_carry), .carry(scout_2_carry),
    .turning(scout_2_turning)
  );

  waiting__digit digit_0 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .turn(turning[0]),
    .value(digit_0_value), .at_end(digit_0_at_end), .finishing(digit_0_finishing),
    .falling(digit_0_falling)
  );

  waiting__digit #(.COUNT_START(1'b0), .DOWN_START(1'b0)) digit_1 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[1]), .turn(turning[1]),
    .value(digit_1_value), .at_end(digit_1_at_end), .finishing(digit_1_finishing),
    .falling(digit_1_falling)
  );

  waiting__digit_2 digit_2 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[2]), .turn(turning[2]),
    .value(digit_2_value), .at_end(digit_2_at_end), .finishing(digit_2_finishing),
    .falling(digit_2_falling)
  );

  waiting__digit_2 #(.TOP(3'd4), .BELOW_TOP(3'd3), .COUNT_START(3'd4)) digit_3 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[3]), .turn(turning[3]),
    .value(digit_3_value), .at_end(digit_3_at_end), .finishing(digit_3_finishing),
    .falling(digit_3_falling)
  );

  waiting__digit_3 digit_4 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[4]), .turn(turning[4]),
    .value(digit_4_value), .at_end(digit_4_at_end), .finishing(digit_4_finishing),
    .falling(digit_4_falling)
  );

  waiting__digit_4 digit_5 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[5]), .turn(turning[5]),
    .value(digit_5_value), .at_end(digit_5_at_end), .finishing(digit_5_finishing),
    .falling(digit_5_falling)
  );

  waiting__digit_3 #(.TOP(2'd2), .BELOW_TOP(2'd1), .COUNT_START(2'd2), .DOWN_START(1'b0)) digit_6 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[6]), .turn(turning[6]),
    .value(digit_6_value), .at_end(digit_6_at_end), .finishing(digit_6_finishing),
    .falling(digit_6_falling)
  );

  waiting__digit #(.COUNT_START(1'b0), .DOWN_START(1'b0)) digit_7 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[7]), .turn(turning[7]),
    .value(digit_7_value), .at_end(digit_7_at_end), .finishing(digit_7_finishing),
    .falling(digit_7_falling)
  );

  waiting__digit_2 #(.TOP(3'd6), .BELOW_TOP(3'd5), .COUNT_START(3'd0)) digit_8 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[8]), .turn(turning[8]),
    .value(digit_8_value), .at_end(digit_8_at_end), .finishing(digit_8_finishing),
    .falling(digit_8_falling)
  );

  wire unused = &{1'b0, scout_2_carry, digit_0_at_end, digit_0_finishing, digit_0_falling,
      digit_1_at_end, digit_1_finishing, digit_1_falling, digit_2_at_end, digit_2_finishing,
      digit_2_falling, digit_3_finishing, digit_3_falling, digit_4_finishing, digit_4_falling,
      digit_5_finishing, digit_5_falling, digit_6_finishing, digit_6_falling, digit_7_finishing,
      digit_7_falling, digit_8_finishing, digit_8_falling};
endmodule

module waiting__digit_4 #(
  parameter [3:0] TOP = 4'd9,
  parameter [3:0] BELOW_TOP = 4'd8,
  parameter [3:0] COUNT_START = 4'd5,
  parameter [0:0] DOWN_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire turn,
  output wire [3:0] value,
  output wire at_end,
  output wire finishing,
  output wire falling
);
  reg [3:0] count;
  reg down;
  wire [3:0] stepper_stepped;

  assign value = count;
  assign at_end = count == (TOP & {4{!down}});
  assign finishing = count == ((BELOW_TOP & {4{!down}}) | {3'd0, down});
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

  waiting__stepper_2 stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module waiting__digit_3 #(
  parameter [1:0] TOP = 2'd3,
  parameter [1:0] BELOW_TOP = 2'd2,
  parameter [1:0] COUNT_START = 2'd1,
  parameter [0:0] DOWN_START = 1'b1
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

  waiting__stepper_4 stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module waiting__stepper_4 (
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

module waiting__digit_2 #(
  parameter [2:0] TOP = 3'd5,
  parameter [2:0] BELOW_TOP = 3'd4,
  parameter [2:0] COUNT_START = 3'd2,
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

  waiting__stepper_3 stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module waiting__stepper_3 (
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

module waiting__digit #(
  parameter [0:0] TOP = 1'b1,
  parameter [0:0] BELOW_TOP = 1'b0,
  parameter [0:0] COUNT_START = 1'b1,
  parameter [0:0] DOWN_START = 1'b1
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire turn,
  output wire value,
  output wire at_end,
  output wire finishing,
  output wire falling
);
  reg count;
  reg down;
  wire stepper_stepped;

  assign value = count;
  assign at_end = count == (TOP & !down);
  assign finishing = count == ((BELOW_TOP & !down) | down);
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

  waiting__stepper stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module waiting__scout_3 #(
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

  waiting__tally_2 tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module waiting__tally_2 #(
  parameter [3:0] FULL = 4'd4,
  parameter [3:0] LEFT_START = 4'd2
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  input  wire clear,
  output wire at_end,
  output wire nearly
);
  reg [3:0] left;
  wire [3:0] stepper_stepped;

  assign at_end = left[3];
  assign nearly = left == 4'd0;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        left <= LEFT_START;
      end else begin
        left <= (stepper_stepped & {4{!clear}}) | (FULL & {4{clear}});
      end
    end

  waiting__stepper_2 stepper (
    .value(left), .moves(step), .down(1'b1), .stepped(stepper_stepped)
  );
endmodule

module waiting__stepper_2 (
  input  wire [3:0] value,
  input  wire moves,
  input  wire down,
  output wire [3:0] stepped
);
  wire [3:0] stops;
  wire [3:0] change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2) | (stops << 3)) & {4{moves}};
endmodule

module waiting__scout_2 #(
  parameter [1:0] CARRIED_START = 2'd1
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

  waiting__tally #(.LEFT_START(1'b0)) tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module waiting__scout #(
  parameter [2:0] CARRIED_START = 3'd2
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

  waiting__tally tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module waiting__tally #(
  parameter [0:0] FULL = 1'b0,
  parameter [0:0] LEFT_START = 1'b1
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  input  wire clear,
  output wire at_end,
  output wire nearly
);
  reg left;
  wire stepper_stepped;

  assign at_end = left;
  assign nearly = left == 1'b0;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        left <= LEFT_START;
      end else begin
        left <= (stepper_stepped & !clear) | (FULL & clear);
      end
    end

  waiting__stepper stepper (
    .value(left), .moves(step), .down(1'b1), .stepped(stepper_stepped)
  );
endmodule

module waiting__stepper (
  input  wire value,
  input  wire moves,
  input  wire down,
  output wire stepped
);
  wire change;

  assign stepped = value ^ change;
  assign change = 1'b1 & moves;

  wire unused = &{1'b0, down};
endmodule
