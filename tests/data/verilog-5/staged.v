// staged: the reflected Gray code, one word per clock.
// Plan: binary K=4, binary-report; output stage; enable plain; latency 1.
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
// Made by loopless 0.2.0, in file format 5. To make it again:
/*
loopless verilog reflected --radix 2 --digits 14 --algorithm pipelined --delta --device ecp5 \
--name staged
*/
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the word in an output stage, while the engine has the next one and is enabled by ready
// itself.
module staged (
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
  reg waiting, offering, stopped, starting;
  wire engine_last, engine_previous, engine_current, rises;
  wire [3:0] engine_position;
  wire [13:0] engine_word;

  assign valid = offering;
  staged__cut cut__rises (.y(rises), .a(waiting));
  staged__binary_report engine (.clk(clk), .rst(waiting), .enable(ready), .word(engine_word),
      .last(engine_last), .position(engine_position), .previous(engine_previous),
      .current(engine_current));
  staged__output_register_14bit #(.FIRST_STEP(14'd0)) word_held (.clk(clk), .rst(rst),
      .enable(ready), .stopped(stopped), .starting(1'b0), .given(engine_word), .value(word));
  staged__output_register_14bit #(.FIRST_STEP(14'd1)) changed_held (.clk(clk), .rst(rst),
      .enable(ready), .stopped(stopped), .starting(1'b0), .given(engine_word ^ word),
      .value(changed));
  staged__output_register_1bit #(.FIRST_STEP(1'b0)) last_held (.clk(clk), .rst(rst), .enable(ready),
      .stopped(stopped), .starting(1'b0), .given(engine_last), .value(last));
  staged__output_register_4bit position_held (.clk(clk), .rst(rst), .enable(ready),
      .stopped(stopped), .starting(starting), .given(engine_position), .value(position));
  staged__output_register_1bit #(.FIRST_STEP(1'b0)) previous_held (.clk(clk), .rst(rst),
      .enable(ready), .stopped(stopped), .starting(starting), .given(engine_previous),
      .value(previous));
  staged__output_register_1bit #(.FIRST_STEP(1'b1)) current_held (.clk(clk), .rst(rst),
      .enable(ready), .stopped(stopped), .starting(starting), .given(engine_current),
      .value(current));

  always @(posedge clk)
    if (rst) begin
      waiting <= 1'b1;
      offering <= 1'b0;
      stopped <= 1'b1;
    end else begin
      waiting <= 1'b0;  // A 1 for each clock until valid rises.
      offering <= rises || (offering && !(ready && stopped));  // A word is on offer.
      // The outputs hold, since the first word is not on offer yet, or the last has come.
      stopped <= !rises && (stopped || (ready && engine_last));
    end

  always @(posedge clk)
    if (rst) begin
      starting <= 1'b1;
    end else if (ready) begin
      starting <= stopped;  // The first word has not been taken.
    end
endmodule

// One output, which follows the stream unless that is stopped. A choice is in AND and OR where a
// multiplexer would give a register an enable or a reset of its own, which is slower.
module staged__output_register_4bit (
  input wire clk, rst, enable, stopped, starting, input wire [3:0] given,
  output wire [3:0] value
);
  localparam [3:0] FIRST_STEP = 4'd0;
  reg [3:0] shown;

  assign value = shown;

  always @(posedge clk)
    if (rst) begin
      shown <= 4'd0;
    end else if (enable) begin
      // The output.
      shown <= ((given | (FIRST_STEP & {4{starting}})) & {4{!stopped}}) | (shown & {4{stopped}});
    end
endmodule

// One output, which follows the stream unless that is stopped. A choice is in AND and OR where a
// multiplexer would give a register an enable or a reset of its own, which is slower.
module staged__output_register_1bit #(
  parameter [0:0] FIRST_STEP = 0
) (
  input wire clk, rst, enable, stopped, starting, given,
  output wire value
);
  reg shown;

  assign value = shown;

  always @(posedge clk)
    if (rst) begin
      shown <= 1'b0;
    end else if (enable) begin
      // The output.
      shown <= ((given || (FIRST_STEP && starting)) && !stopped) || (shown && stopped);
    end
endmodule

// One output, which follows the stream unless that is stopped. A choice is in AND and OR where a
// multiplexer would give a register an enable or a reset of its own, which is slower.
module staged__output_register_14bit #(
  parameter [13:0] FIRST_STEP = 0
) (
  input wire clk, rst, enable, stopped, starting, input wire [13:0] given,
  output wire [13:0] value
);
  reg [13:0] shown;

  assign value = shown;

  always @(posedge clk)
    if (rst) begin
      shown <= 14'd0;
    end else if (enable) begin
      // The output.
      shown <= ((given | (FIRST_STEP & {14{starting}})) & {14{!stopped}}) | (shown & {14{stopped}});
    end
endmodule

// Reports each step of a binary Gray code along with its word. A choice is in AND and OR where a
// multiplexer would give a register an enable or a reset of its own, which is slower.
module staged__binary_report (
  input wire clk, rst, enable,
  output wire last, previous, current, output wire [3:0] position, output wire [13:0] word
);
  localparam [3:0] LOAD_AT = 4'd2;
  reg loading, rank_bit, seeks_step, was_set;
  reg [4:0] counter, whole, slow_step, step;
  reg [9:0] unread;
  wire fast_step_is_found, near_load_same, seen_value;
  wire [4:0] fast_step_step, next_count_stepped;

  assign position = step[3:0];
  assign previous = was_set;
  assign current = step[4];
  staged__cut cut__seen_value (.y(seen_value), .a(rank_bit == unread[0]));
  staged__binary inner (.clk(clk), .rst(rst), .enable(enable), .word(word), .last(last));
  staged__lowest #(.FLIP_INIT(5'd17), .FOUND_INIT(1'b1)) fast_step (.clk(clk), .rst(rst),
      .enable(enable), .rank(whole), .is_found(fast_step_is_found), .step(fast_step_step));
  staged__stepper next_count (.value(counter), .moves(1'b1), .down(1'b0),
      .stepped(next_count_stepped));
  staged__equality near_load (.left(counter[3:0]), .right(LOAD_AT), .same(near_load_same));

  always @(posedge clk)
    if (rst) begin
      counter <= 5'd4;
      whole <= 5'd3;
      loading <= 1'b0;
      unread <= 10'd0;
      rank_bit <= 1'b0;
      seeks_step <= 1'b1;
      slow_step <= 5'd0;
      step <= 5'd0;
      was_set <= 1'b0;
    end else if (enable) begin
      counter <= next_count_stepped;  // The low bits of the rank, three words ahead.
      whole <= counter;  // The same, two words ahead.
      loading <= near_load_same;  // The search of the slow digits starts anew.
      // The slow digits that it has still to read.
      unread <= (word[13:4] & {10{loading}}) | ((unread >> 1) & {10{!loading}});
      // The rank's bit at the digit that it reads.
      rank_bit <= loading ? counter[4] : (rank_bit ^ unread[0]);
      seeks_step <= loading || (seeks_step && rank_bit);  // It has met no 0 in the rank.
      // {value, position} of the next step of a slow digit.
      slow_step <= ({seen_value, counter[3:0]} & {5{seeks_step}}) | (slow_step & {5{!seeks_step}});
      // {value, position} of the step into this word.
      step <= (fast_step_step & {5{fast_step_is_found}}) | (slow_step & {5{!fast_step_is_found}});
      // Its digit was 1.
      was_set <= (!fast_step_step[4] && fast_step_is_found) || (!slow_step[4] &&
          !fast_step_is_found);
    end
endmodule

// Finds the lowest set bit among the low bits of a rank.
module staged__lowest #(
  parameter [0:0] FOUND_INIT = 0, parameter [4:0] FLIP_INIT = 0
) (
  input wire clk, rst, enable, input wire [4:0] rank,
  output wire is_found, output wire [4:0] step
);
  localparam [4:0] USED = 5'd19;
  reg found;
  reg [4:0] flip;
  wire [1:0] group_is_found;
  wire [2:0] has_one /* verilator split_var */;
  wire [9:0] group_step;
  wire [14:0] so_far /* verilator split_var */;

  assign is_found = found;
  assign step = flip;
  assign has_one[0] = 1'b0;
  assign has_one[1] = has_one[0] || group_is_found[0];
  assign has_one[2] = has_one[1] || group_is_found[1];
  assign so_far[4:0] = 5'd0;
  assign so_far[9:5] = so_far[4:0] | (group_step[4:0] & {5{!has_one[0]}});
  assign so_far[14:10] = so_far[9:5] | (group_step[9:5] & {5{!has_one[1]}});
  staged__group_4bit group_0 (.rank(rank[3:0]), .is_found(group_is_found[0]),
      .step(group_step[4:0]));
  staged__group_2bit group_1 (.rank(rank[4:3]), .is_found(group_is_found[1]),
      .step(group_step[9:5]));

  always @(posedge clk)
    if (rst) begin
      found <= FOUND_INIT;
      flip <= FLIP_INIT;
    end else if (enable) begin
      found <= has_one[2];  // One of the low bits is set.
      flip <= so_far[14:10] & USED;  // {value, position} of the digit that it flips.
    end
endmodule

// Finds the lowest set bit among a few bits of a rank.
module staged__group_2bit (
  input wire [1:0] rank,
  output wire is_found, output wire [4:0] step
);
  localparam [3:0] POSITIONS = 4'd3;
  wire hits, any;
  wire [4:0] choice, chosen;

  assign is_found = any;
  assign step = chosen;
  assign hits = rank[0] && !(|2'd0);
  assign choice[3:0] = POSITIONS & {4{hits}};
  assign choice[4] = |({1'b0, hits} & ~(rank >> 1));
  staged__cut cut__any (.y(any), .a(|(rank << 1)));
  staged__cut #(.W(5)) cut__chosen (.y(chosen), .a(choice));
endmodule

// Finds the lowest set bit among a few bits of a rank.
module staged__group_4bit (
  input wire [3:0] rank,
  output wire is_found, output wire [4:0] step
);
  localparam [11:0] POSITIONS = 12'd528;
  wire any;
  wire [2:0] hits;
  wire [4:0] choice, chosen;

  assign is_found = any;
  assign step = chosen;
  assign hits[0] = rank[0] && !(|4'd0);
  assign hits[1] = rank[1] && !(|(rank << 3));
  assign hits[2] = rank[2] && !(|(rank << 2));
  assign choice[3:0] = (POSITIONS[3:0] & {4{hits[0]}}) | (POSITIONS[7:4] & {4{hits[1]}}) |
      (POSITIONS[11:8] & {4{hits[2]}});
  assign choice[4] = |({1'b0, hits} & ~(rank >> 1));
  staged__cut cut__any (.y(any), .a(|(rank << 1)));
  staged__cut #(.W(5)) cut__chosen (.y(chosen), .a(choice));
endmodule

// A short counter for the fast digits, and a search for the next slow digit to flip. A choice is in
// AND and OR where a multiplexer would give a register an enable or a reset of its own, which is
// slower.
module staged__binary (
  input wire clk, rst, enable,
  output wire last, output wire [13:0] word
);
  reg wrapping, carrying, is_odd, ended;
  reg [3:0] fast_digits;
  reg [4:0] phase;
  reg [8:0] settled;
  reg [9:0] slow_digits;
  wire near_wrap_same, runs;
  wire [3:0] coded;
  wire [4:0] next_phase_stepped;
  wire [9:0] passed, reached;

  assign word = {slow_digits, fast_digits};
  assign last = ended;
  assign coded = phase[3:0] ^ phase[4:1];
  assign runs = !ended;
  assign passed = ({1'b0, settled} << 1) | {9'd0, is_odd};
  assign reached = (passed << 1) | 10'd1;
  staged__stepper next_phase (.value(phase), .moves(1'b1), .down(1'b0),
      .stepped(next_phase_stepped));
  staged__equality near_wrap (.left(~phase[3:0]), .right(4'd1), .same(near_wrap_same));

  always @(posedge clk)
    if (rst) begin
      phase <= 5'd2;
      wrapping <= 1'b0;
      carrying <= 1'b0;
      is_odd <= 1'b0;
      ended <= 1'b0;
      settled <= 9'd0;
      fast_digits <= 4'd1;
      slow_digits <= 10'd0;
    end else if (enable) begin
      phase <= next_phase_stepped;  // The low bits of the next word's rank.
      wrapping <= near_wrap_same;  // The step after the next flips a slow digit.
      carrying <= wrapping && !ended;  // The next step does.
      is_odd <= phase[4];  // The slow digits have made an odd number of steps.
      ended <= ended || (wrapping && passed[9]);  // This is the last word.
      // Bit i: the next slow digit to flip is above slow digit i + 1.
      settled <= passed[8:0] & ~slow_digits[8:0];
      fast_digits <= (coded & {4{runs}}) | (fast_digits & {4{!runs}});  // The fast digits.
      // The slow digits.
      slow_digits <= slow_digits ^ (reached & ((slow_digits << 1) | {9'd0, !is_odd}) &
          {10{carrying}});
    end
endmodule

// Whether two numbers are the same, from one LUT for every two of their bits.
module staged__equality (
  input wire [3:0] left, right,
  output wire same
);
  wire [1:0] pairs;
  wire [3:0] unlike;

  assign same = !(|pairs);
  assign unlike = left ^ right;
  staged__cut #(.W(2)) cut__pairs (.y(pairs), .a(unlike[1:0] | unlike[3:2]));
endmodule

// An [Incrementer] whose moves is a signal.
module staged__stepper (
  input wire moves, down, input wire [4:0] value,
  output wire [4:0] stepped
);
  wire enters, far_blocked;
  wire [1:0] low_change;
  wire [4:0] stops, blocked, change;
  (* unused *) wire unused;
  assign unused = &{1'b0, blocked};

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  staged__cut cut__enters (.y(enters), .a(moves && !stops[0] && !stops[1]));
  assign blocked = ((stops >> 2) << 1) | ((stops >> 2) << 2);
  staged__cut cut__far_blocked (.y(far_blocked), .a(blocked[2]));
  assign low_change = ~(stops[1:0] << 1) & {2{moves}};
  assign change = ((~(({4'd0, far_blocked} << 2) | {3'd0, blocked[1:0]}) & {5{enters}}) << 2) |
      {3'd0, low_change};
endmodule

// A wire at which synthesis has to end one LUT and begin the next. It costs nothing, and keeps
// Yosys from joining them into a wide LUT, which is slower on this chip.
(* keep_hierarchy *) module staged__cut #(parameter W = 1) (
  input wire [W-1:0] a,
  output wire [W-1:0] y
);
  assign y = a;
endmodule

/* verilator lint_on TIMESCALEMOD */
