// bell: the bell Gray code, one word per clock.
//
//   in  clk           rising edge
//   in  rst           synchronous, active high; one clock of it restarts the core
//   in  ready         a word is taken on an edge where this and valid are high
//   out valid         high from soon after reset until the last word is taken
//   out word[20:0]    digit j is [j*3 +: 3]; digit 0 is the fastest
//   out changed[6:0]  one-hot: the digit that has just changed; 0 on the first word
//   out last          this is the final word
//
// Made by loopless 0.1.0. To make it again:
//   loopless verilog bell --digits 7 --algorithm loopless
//
// This output is free to use, change and share, for any purpose and without credit.

module bell (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [20:0] word,
  output wire [6:0] changed,
  output wire last
);
  localparam [0:0] WAITING_START = 1'b1;
  localparam [0:0] OFFERING_START = 1'b0;
  wire [20:0] engine_word;
  wire [6:0] engine_changed;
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

  bell__engine engine (
    .clk(clk), .rst(restart), .enable(advance), .word(engine_word), .changed(engine_changed),
    .last(engine_last)
  );
endmodule

module bell__engine #(
  parameter [5:0] MOVED_START = 6'd0,
  parameter [0:0] ENDED_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [20:0] word,
  output wire [6:0] changed,
  output wire last
);
  wire [2:0] pointer_0_target;
  wire [2:0] pointer_1_target;
  wire [2:0] pointer_2_target;
  wire [2:0] pointer_3_target;
  wire [2:0] pointer_4_target;
  wire [2:0] pointer_5_target;
  wire [2:0] digit_0_value;
  wire digit_0_at_end;
  wire digit_0_finishing;
  wire [2:0] digit_1_value;
  wire digit_1_at_end;
  wire digit_1_finishing;
  wire [2:0] digit_2_value;
  wire digit_2_at_end;
  wire digit_2_finishing;
  wire [2:0] digit_3_value;
  wire digit_3_at_end;
  wire digit_3_finishing;
  wire [2:0] digit_4_value;
  wire digit_4_at_end;
  wire digit_4_finishing;
  wire [2:0] digit_5_value;
  wire digit_5_at_end;
  wire digit_5_finishing;
  wire [17:0] bounds_bound;
  wire [5:0] bounds_tight;
  reg [5:0] moved;
  reg ended;
  wire [5:0] moving;
  wire retiring_0;
  wire retiring_1;
  wire retiring_2;
  wire retiring_3;
  wire retiring_4;
  wire retiring_5;

  assign word = {3'd0, digit_5_value, digit_4_value, digit_3_value, digit_2_value, digit_1_value,
      digit_0_value};
  assign changed = {1'b0, moved};
  assign last = ended;
  assign moving = {pointer_0_target == 3'd5, pointer_0_target == 3'd4, pointer_0_target == 3'd3,
      pointer_0_target == 3'd2, pointer_0_target == 3'd1, pointer_0_target == 3'd0};
  assign retiring_0 = moving[0] && digit_0_finishing;
  assign retiring_1 = moving[1] && digit_1_finishing;
  assign retiring_2 = moving[2] && digit_2_finishing;
  assign retiring_3 = moving[3] && digit_3_finishing;
  assign retiring_4 = moving[4] && digit_4_finishing;
  assign retiring_5 = moving[5] && digit_5_finishing;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        moved <= MOVED_START;
        ended <= ENDED_START;
      end else begin
        moved <= moving;
        ended <= retiring_0 && (pointer_1_target == 3'd6);
      end
    end

  bell__pointer pointer_0 (
    .clk(clk), .rst(rst), .enable(enable), .retire(retiring_0), .taken(1'b1),
    .above(pointer_1_target), .target(pointer_0_target)
  );

  bell__pointer #(.INDEX(3'd1), .FOCUS_START(3'd1)) pointer_1 (
    .clk(clk), .rst(rst), .enable(enable), .retire(retiring_1), .taken(retiring_0),
    .above(pointer_2_target), .target(pointer_1_target)
  );

  bell__pointer #(.INDEX(3'd2), .FOCUS_START(3'd2)) pointer_2 (
    .clk(clk), .rst(rst), .enable(enable), .retire(retiring_2), .taken(retiring_1),
    .above(pointer_3_target), .target(pointer_2_target)
  );

  bell__pointer #(.INDEX(3'd3), .FOCUS_START(3'd3)) pointer_3 (
    .clk(clk), .rst(rst), .enable(enable), .retire(retiring_3), .taken(retiring_2),
    .above(pointer_4_target), .target(pointer_3_target)
  );

  bell__pointer #(.INDEX(3'd4), .FOCUS_START(3'd4)) pointer_4 (
    .clk(clk), .rst(rst), .enable(enable), .retire(retiring_4), .taken(retiring_3),
    .above(pointer_5_target), .target(pointer_4_target)
  );

  bell__pointer #(.INDEX(3'd5), .FOCUS_START(3'd5)) pointer_5 (
    .clk(clk), .rst(rst), .enable(enable), .retire(retiring_5), .taken(retiring_4), .above(3'd6),
    .target(pointer_5_target)
  );

  bell__digit digit_0 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .turn(retiring_0),
    .value(digit_0_value), .at_end(digit_0_at_end), .finishing(digit_0_finishing),
    .bound(bounds_bound[2:0]), .tight(bounds_tight[0])
  );

  bell__digit digit_1 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[1]), .turn(retiring_1),
    .value(digit_1_value), .at_end(digit_1_at_end), .finishing(digit_1_finishing),
    .bound(bounds_bound[5:3]), .tight(bounds_tight[1])
  );

  bell__digit digit_2 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[2]), .turn(retiring_2),
    .value(digit_2_value), .at_end(digit_2_at_end), .finishing(digit_2_finishing),
    .bound(bounds_bound[8:6]), .tight(bounds_tight[2])
  );

  bell__digit digit_3 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[3]), .turn(retiring_3),
    .value(digit_3_value), .at_end(digit_3_at_end), .finishing(digit_3_finishing),
    .bound(bounds_bound[11:9]), .tight(bounds_tight[3])
  );

  bell__digit digit_4 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[4]), .turn(retiring_4),
    .value(digit_4_value), .at_end(digit_4_at_end), .finishing(digit_4_finishing),
    .bound(bounds_bound[14:12]), .tight(bounds_tight[4])
  );

  bell__digit digit_5 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[5]), .turn(retiring_5),
    .value(digit_5_value), .at_end(digit_5_at_end), .finishing(digit_5_finishing),
    .bound(bounds_bound[17:15]), .tight(bounds_tight[5])
  );

  bell__bounds bounds (
    .clk(clk), .rst(rst), .enable(enable), .word({digit_5_value, digit_4_value, digit_3_value,
    digit_2_value, digit_1_value, digit_0_value}), .moving(moving), .bound(bounds_bound),
    .tight(bounds_tight)
  );

  wire unused = &{1'b0, digit_0_at_end, digit_1_at_end, digit_2_at_end, digit_3_at_end,
      digit_4_at_end, digit_5_at_end};
endmodule

module bell__bounds #(
  parameter [5:0] RECORD_START = 6'd0,
  parameter [5:0] FRESH_START = 6'd63,
  parameter [2:0] LATE_BOUND_START = 3'd2,
  parameter [0:0] PUSHED_START = 1'b0,
  parameter [0:0] POPPED_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire [17:0] word,
  input  wire [5:0] moving,
  output wire [17:0] bound,
  output wire [5:0] tight
);
  reg [5:0] record;
  reg [5:0] fresh;
  reg [2:0] late_bound;
  reg pushed;
  reg popped;
  wire [2:0] stepper_stepped;
  wire [5:0] low;
  wire [5:0] pushing;

  assign bound = {stepper_stepped, stepper_stepped, stepper_stepped, stepper_stepped,
      stepper_stepped, stepper_stepped};
  assign tight = {fresh[5], fresh[4], fresh[3], fresh[2], fresh[1], fresh[0]};
  assign low = {(word[17:15] >> 1) == 3'd0, (word[14:12] >> 1) == 3'd0, (word[11:9] >> 1) == 3'd0,
      (word[8:6] >> 1) == 3'd0, (word[5:3] >> 1) == 3'd0, (word[2:0] >> 1) == 3'd0};
  assign pushing = moving & low & ~fresh;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        record <= RECORD_START;
        fresh <= FRESH_START;
        late_bound <= LATE_BOUND_START;
        pushed <= PUSHED_START;
        popped <= POPPED_START;
      end else begin
        record <= (record & ~moving) | pushing;
        fresh <= fresh & ~moving;
        late_bound <= stepper_stepped;
        pushed <= |pushing;
        popped <= |(moving & record);
      end
    end

  bell__stepper stepper (
    .value(late_bound), .moves(pushed || popped), .down(popped), .stepped(stepper_stepped)
  );
endmodule

module bell__digit #(
  parameter [2:0] COUNT_START = 3'd0,
  parameter [0:0] START_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire turn,
  output wire [2:0] value,
  output wire at_end,
  output wire finishing,
  input  wire [2:0] bound,
  input  wire tight
);
  reg [2:0] count;
  reg start;
  wire [2:0] stepper_stepped;
  wire low;
  wire [2:0] following;

  assign value = count;
  assign at_end = low && (count[0] != start);
  assign finishing = (count == 3'd2) || (low && tight);
  assign low = (count >> 1) == 3'd0;
  assign following = finishing ? {2'd0, !start} : !low ? stepper_stepped : bound;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= COUNT_START;
        start <= START_START;
      end else begin
        count <= (following & {3{moves}}) | (count & {3{!moves}});
        start <= start ^ turn;
      end
    end

  bell__stepper stepper (
    .value(count), .moves(1'b1), .down(1'b1), .stepped(stepper_stepped)
  );
endmodule

module bell__stepper (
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

module bell__pointer #(
  parameter [2:0] INDEX = 3'd0,
  parameter [2:0] FOCUS_START = 3'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire retire,
  input  wire taken,
  input  wire [2:0] above,
  output wire [2:0] target
);
  reg [2:0] focus;

  assign target = focus;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        focus <= FOCUS_START;
      end else begin
        focus <= (above & {3{retire}}) | (INDEX & {3{taken && !retire}}) | (focus & {3{!(taken ||
            retire)}});
      end
    end
endmodule
