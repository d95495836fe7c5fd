// half_growing: the half-growing Gray code, one word per clock.
//
//   in  clk            rising edge
//   in  rst            synchronous, active high; one clock of it restarts the core
//   in  ready[1:0]     a word is taken on an edge where this and valid are high
//   out valid[1:0]     high from soon after reset until the last word is taken
//   out word[15:0]     digit j is [j*2 +: 2]; digit 0 is the fastest
//   out changed[7:0]   one-hot: the digit that has just changed; 0 on the first word
//   out last[1:0]      this is the final word
//   out position[3:0]  the index of the digit that has just changed
//   out previous[3:0]  that digit's old value
//   out current[3:0]   that digit's new value
//
// Every port but the clock and reset has an equal part for each lane, lane 0 lowest.
//   lane 0: 128 words from rank 0
//   lane 1: 128 words from rank 128
//
// Made by loopless 0.1.0. To make it again:
//   loopless verilog half-growing --digits 4 --max 3 --algorithm loopless --lanes 2 --delta
//
// This output is free to use, change and share, for any purpose and without credit.

module half_growing (
  input  wire clk,
  input  wire rst,
  input  wire [1:0] ready,
  output wire [1:0] valid,
  output wire [15:0] word,
  output wire [7:0] changed,
  output wire [1:0] last,
  output wire [3:0] position,
  output wire [3:0] previous,
  output wire [3:0] current
);
  wire lane_0_valid;
  wire [7:0] lane_0_word;
  wire [3:0] lane_0_changed;
  wire lane_0_last;
  wire [1:0] lane_0_position;
  wire [1:0] lane_0_previous;
  wire [1:0] lane_0_current;
  wire lane_1_valid;
  wire [7:0] lane_1_word;
  wire [3:0] lane_1_changed;
  wire lane_1_last;
  wire [1:0] lane_1_position;
  wire [1:0] lane_1_previous;
  wire [1:0] lane_1_current;
  wire [1:0] valids;
  wire [15:0] words;
  wire [7:0] changes;
  wire [1:0] lasts;
  wire [3:0] positions;
  wire [3:0] old_values;
  wire [3:0] new_values;

  assign valid = valids;
  assign word = words;
  assign changed = changes;
  assign last = lasts;
  assign position = positions;
  assign previous = old_values;
  assign current = new_values;
  assign valids = {lane_1_valid, lane_0_valid};
  assign words = {lane_1_word, lane_0_word};
  assign changes = {lane_1_changed, lane_0_changed};
  assign lasts = {lane_1_last, lane_0_last};
  assign positions = {lane_1_position, lane_0_position};
  assign old_values = {lane_1_previous, lane_0_previous};
  assign new_values = {lane_1_current, lane_0_current};

  half_growing__lane lane_0 (
    .clk(clk), .rst(rst), .ready(ready[0]), .valid(lane_0_valid), .word(lane_0_word),
    .changed(lane_0_changed), .last(lane_0_last), .position(lane_0_position),
    .previous(lane_0_previous), .current(lane_0_current)
  );

  half_growing__lane_2 lane_1 (
    .clk(clk), .rst(rst), .ready(ready[1]), .valid(lane_1_valid), .word(lane_1_word),
    .changed(lane_1_changed), .last(lane_1_last), .position(lane_1_position),
    .previous(lane_1_previous), .current(lane_1_current)
  );
endmodule

module half_growing__lane_2 #(
  parameter [0:0] WAITING_START = 1'b1,
  parameter [0:0] OFFERING_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [7:0] word,
  output wire [3:0] changed,
  output wire last,
  output wire [1:0] position,
  output wire [1:0] previous,
  output wire [1:0] current
);
  wire [7:0] engine_word;
  wire [3:0] engine_changed;
  wire engine_last;
  wire [7:0] stages_word;
  wire [3:0] stages_changed;
  wire stages_last;
  wire [1:0] stages_position;
  wire [1:0] stages_previous;
  wire [1:0] stages_current;
  reg waiting;
  reg offering;
  wire restart;
  wire advance;
  wire final_word;

  assign valid = offering;
  assign word = stages_word;
  assign changed = stages_changed;
  assign last = stages_last;
  assign position = stages_position;
  assign previous = stages_previous;
  assign current = stages_current;
  assign restart = rst;
  assign advance = restart || waiting || (ready && !last);
  assign final_word = engine_last;

  always @(posedge clk)
    if (restart) begin
      waiting <= WAITING_START;
      offering <= OFFERING_START;
    end else begin
      waiting <= waiting >> 1;
      offering <= (waiting == 1'b1) || (offering && !(ready && last));
    end

  half_growing__engine_2 engine (
    .clk(clk), .rst(restart), .enable(advance), .word(engine_word), .changed(engine_changed),
    .last(engine_last)
  );

  half_growing__stages stages (
    .clk(clk), .rst(restart), .enable(advance), .word_in(engine_word), .changed_in(engine_changed),
    .last_in(final_word), .word(stages_word), .changed(stages_changed), .last(stages_last),
    .position(stages_position), .previous(stages_previous), .current(stages_current)
  );
endmodule

module half_growing__engine_2 #(
  parameter [0:0] FIRST_RISING_START = 1'b0,
  parameter [3:0] NEAR_START = 4'd1,
  parameter [2:0] TARGET_START = 3'd0,
  parameter [3:0] MOVED_START = 4'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [7:0] word,
  output wire [3:0] changed,
  output wire last
);
  wire [1:0] first_value;
  reg first_rising;
  wire [1:0] level_0_value;
  wire [1:0] level_0_shell;
  wire level_0_growing;
  wire level_0_ascending;
  wire level_0_moves;
  wire level_0_stretches;
  wire level_0_steps;
  wire level_0_turns;
  wire level_0_retires;
  wire level_0_vanishes;
  wire [1:0] level_1_value;
  wire [1:0] level_1_shell;
  wire level_1_growing;
  wire level_1_ascending;
  wire level_1_moves;
  wire level_1_stretches;
  wire level_1_steps;
  wire level_1_turns;
  wire level_1_retires;
  wire level_1_vanishes;
  wire [1:0] level_2_value;
  wire [1:0] level_2_shell;
  wire level_2_growing;
  wire level_2_ascending;
  wire level_2_moves;
  wire level_2_stretches;
  wire level_2_steps;
  wire level_2_turns;
  wire level_2_retires;
  wire level_2_vanishes;
  wire [2:0] pointer_0_target;
  wire [2:0] pointer_1_target;
  reg [3:0] near;
  reg [2:0] target;
  reg [3:0] moved;
  wire ending_last;
  wire [3:0] turn;
  wire [3:0] handed;
  wire [2:0] pointed;
  wire first_ends;
  wire first_tops;
  wire [3:0] moving;

  assign word = {level_2_value, level_1_value, level_0_value, first_value};
  assign changed = moved;
  assign last = ending_last;
  assign turn = {near[3] || (target == 3'd3), near[2] || (target == 3'd2), near[1], near[0]};
  assign handed = {1'b0, level_2_moves && turn[3] && !level_2_steps && !level_2_vanishes,
      (first_tops || level_0_stretches || ((first_ends || level_0_steps) && !level_0_retires &&
      !(level_0_turns && level_0_ascending))) | (level_1_moves && turn[2] && !level_1_steps &&
      !level_1_vanishes) | (level_1_steps && (word[3:2] == 2'd0)) | (turn[3] && (word[5:4] !=
      2'd0)), (turn[0] && !first_ends && !first_tops) | (level_0_moves && turn[1] && !level_0_steps
      && !level_0_vanishes) | (level_0_turns && level_0_ascending) | (turn[2] && (word[3:2] !=
      2'd0)) | (level_2_steps && (word[5:4] == 2'd0))};
  assign pointed = (pointer_0_target & {3{level_0_vanishes || level_0_retires}}) | (pointer_1_target
      & {3{level_1_vanishes}});
  assign first_ends = turn[0] && !first_rising && (first_value == 2'd1);
  assign first_tops = turn[0] && first_rising && ((first_value + 2'd1) == level_0_shell);
  assign moving = {level_2_moves, level_1_moves, level_0_moves, turn[0] || level_0_stretches};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        first_rising <= FIRST_RISING_START;
        near <= NEAR_START;
        target <= TARGET_START;
        moved <= MOVED_START;
      end else begin
        first_rising <= first_rising ^ (first_ends || first_tops);
        near <= handed;
        target <= pointed;
        moved <= moving;
      end
    end

  half_growing__first #(.COUNT_START(2'd2)) first (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .down((turn[0] && !first_rising) ||
    (!turn[0] && !level_0_growing)), .value(first_value)
  );

  half_growing__level_4 level_0 (
    .clk(clk), .rst(rst), .enable(enable), .turn(turn[1]), .first_ends(first_ends),
    .below_zero(word[1:0] == 2'd0), .above_value(level_1_value), .above_shell(level_1_shell),
    .stretched(level_1_stretches), .above_growing(level_1_growing), .value(level_0_value),
    .shell(level_0_shell), .growing(level_0_growing), .ascending(level_0_ascending),
    .moves(level_0_moves), .stretches(level_0_stretches), .steps(level_0_steps),
    .turns(level_0_turns), .retires(level_0_retires), .vanishes(level_0_vanishes)
  );

  half_growing__level_5 level_1 (
    .clk(clk), .rst(rst), .enable(enable), .turn(turn[2]), .first_ends(1'b0), .below_zero(word[3:2]
    == 2'd0), .above_value(level_2_value), .above_shell(level_2_shell),
    .stretched(level_2_stretches), .above_growing(level_2_growing), .value(level_1_value),
    .shell(level_1_shell), .growing(level_1_growing), .ascending(level_1_ascending),
    .moves(level_1_moves), .stretches(level_1_stretches), .steps(level_1_steps),
    .turns(level_1_turns), .retires(level_1_retires), .vanishes(level_1_vanishes)
  );

  half_growing__level_6 level_2 (
    .clk(clk), .rst(rst), .enable(enable), .turn(turn[3]), .first_ends(1'b0), .below_zero(word[5:4]
    == 2'd0), .above_value(2'd0), .above_shell(2'd0), .stretched(1'b0), .above_growing(1'b0),
    .value(level_2_value), .shell(level_2_shell), .growing(level_2_growing),
    .ascending(level_2_ascending), .moves(level_2_moves), .stretches(level_2_stretches),
    .steps(level_2_steps), .turns(level_2_turns), .retires(level_2_retires),
    .vanishes(level_2_vanishes)
  );

  half_growing__pointer pointer_0 (
    .clk(clk), .rst(rst), .enable(enable), .retire(level_1_retires), .taken(level_0_retires ||
    level_0_vanishes), .above(pointer_1_target), .target(pointer_0_target)
  );

  half_growing__pointer #(.INDEX(3'd3), .FOCUS_START(3'd3)) pointer_1 (
    .clk(clk), .rst(rst), .enable(enable), .retire(level_2_retires), .taken(level_1_retires ||
    level_1_vanishes), .above(3'd4), .target(pointer_1_target)
  );

  half_growing__ending ending (
    .clk(clk), .rst(rst), .enable(enable), .word(word), .last(ending_last)
  );

  wire unused = &{1'b0, level_1_ascending, level_1_turns, level_2_ascending, level_2_turns};
endmodule

module half_growing__level_6 #(
  parameter [0:0] RISING_START = 1'b0,
  parameter [0:0] OUTWARDS_START = 1'b1,
  parameter [0:0] RESIZING_START = 1'b0,
  parameter [0:0] NEAR_BORDER_START = 1'b0,
  parameter [0:0] WHOLE_START = 1'b0,
  parameter [0:0] FULL_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire turn,
  input  wire first_ends,
  input  wire below_zero,
  input  wire [1:0] above_value,
  input  wire [1:0] above_shell,
  input  wire stretched,
  input  wire above_growing,
  output wire [1:0] value,
  output wire [1:0] shell,
  output wire growing,
  output wire ascending,
  output wire moves,
  output wire stretches,
  output wire steps,
  output wire turns,
  output wire retires,
  output wire vanishes
);
  wire [1:0] digit_value;
  wire [1:0] largest_value;
  reg rising;
  reg outwards;
  reg resizing;
  reg near_border;
  reg whole;
  reg full;
  wire resizes;
  wire ends;
  wire at_border;

  assign value = digit_value;
  assign shell = largest_value;
  assign growing = outwards;
  assign ascending = rising;
  assign moves = steps || (resizes && below_zero) || stretched;
  assign stretches = resizes && !below_zero;
  assign steps = turn && !resizing;
  assign turns = steps && near_border;
  assign retires = 1'b0;
  assign vanishes = resizes && !growing && (shell == 2'd1);
  assign resizes = turn && resizing;
  assign ends = turns;
  assign at_border = rising ? ((value + 2'd1) == shell) : (value == 2'd1);

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        rising <= RISING_START;
        outwards <= OUTWARDS_START;
        resizing <= RESIZING_START;
        near_border <= NEAR_BORDER_START;
        whole <= WHOLE_START;
        full <= FULL_START;
      end else begin
        rising <= rising ^ turns;
        outwards <= vanishes || (growing && !retires);
        resizing <= vanishes || (ends && !retires) || (resizing && !turn);
        near_border <= at_border;
        whole <= above_value == above_shell;
        full <= shell == above_shell;
      end
    end

  half_growing__first #(.COUNT_START(2'd3)) digit (
    .clk(clk), .rst(rst), .enable(enable), .moves(moves), .down(!turn ? !above_growing : ((resizing
    && !growing) || (!resizing && !rising))), .value(digit_value)
  );

  half_growing__first #(.COUNT_START(2'd3)) largest (
    .clk(clk), .rst(rst), .enable(enable), .moves(resizes || stretched), .down(!turn ?
    !above_growing : !growing), .value(largest_value)
  );

  wire unused = &{1'b0, first_ends, whole, full};
endmodule

module half_growing__level_5 #(
  parameter [0:0] RISING_START = 1'b0,
  parameter [0:0] OUTWARDS_START = 1'b1,
  parameter [0:0] RESIZING_START = 1'b0,
  parameter [0:0] NEAR_BORDER_START = 1'b0,
  parameter [0:0] WHOLE_START = 1'b1,
  parameter [0:0] FULL_START = 1'b1
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire turn,
  input  wire first_ends,
  input  wire below_zero,
  input  wire [1:0] above_value,
  input  wire [1:0] above_shell,
  input  wire stretched,
  input  wire above_growing,
  output wire [1:0] value,
  output wire [1:0] shell,
  output wire growing,
  output wire ascending,
  output wire moves,
  output wire stretches,
  output wire steps,
  output wire turns,
  output wire retires,
  output wire vanishes
);
  wire [1:0] digit_value;
  wire [1:0] largest_value;
  reg rising;
  reg outwards;
  reg resizing;
  reg near_border;
  reg whole;
  reg full;
  wire resizes;
  wire ends;
  wire at_border;

  assign value = digit_value;
  assign shell = largest_value;
  assign growing = outwards;
  assign ascending = rising;
  assign moves = steps || (resizes && below_zero) || stretched;
  assign stretches = resizes && !below_zero;
  assign steps = turn && !resizing;
  assign turns = steps && near_border;
  assign retires = ends && (!whole || (growing && full));
  assign vanishes = resizes && !growing && (shell == 2'd1);
  assign resizes = turn && resizing;
  assign ends = turns;
  assign at_border = rising ? ((value + 2'd1) == shell) : (value == 2'd1);

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        rising <= RISING_START;
        outwards <= OUTWARDS_START;
        resizing <= RESIZING_START;
        near_border <= NEAR_BORDER_START;
        whole <= WHOLE_START;
        full <= FULL_START;
      end else begin
        rising <= rising ^ turns;
        outwards <= vanishes || (growing && !retires);
        resizing <= vanishes || (ends && !retires) || (resizing && !turn);
        near_border <= at_border;
        whole <= above_value == above_shell;
        full <= shell == above_shell;
      end
    end

  half_growing__first #(.COUNT_START(2'd2)) digit (
    .clk(clk), .rst(rst), .enable(enable), .moves(moves), .down(!turn ? !above_growing : ((resizing
    && !growing) || (!resizing && !rising))), .value(digit_value)
  );

  half_growing__first #(.COUNT_START(2'd3)) largest (
    .clk(clk), .rst(rst), .enable(enable), .moves(resizes || stretched), .down(!turn ?
    !above_growing : !growing), .value(largest_value)
  );

  wire unused = &{1'b0, first_ends};
endmodule

module half_growing__level_4 #(
  parameter [0:0] RISING_START = 1'b0,
  parameter [0:0] OUTWARDS_START = 1'b0,
  parameter [0:0] RESIZING_START = 1'b0,
  parameter [0:0] NEAR_BORDER_START = 1'b0,
  parameter [0:0] WHOLE_START = 1'b0,
  parameter [0:0] FULL_START = 1'b1
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire turn,
  input  wire first_ends,
  input  wire below_zero,
  input  wire [1:0] above_value,
  input  wire [1:0] above_shell,
  input  wire stretched,
  input  wire above_growing,
  output wire [1:0] value,
  output wire [1:0] shell,
  output wire growing,
  output wire ascending,
  output wire moves,
  output wire stretches,
  output wire steps,
  output wire turns,
  output wire retires,
  output wire vanishes
);
  wire [1:0] digit_value;
  wire [1:0] largest_value;
  reg rising;
  reg outwards;
  reg resizing;
  reg near_border;
  reg whole;
  reg full;
  wire resizes;
  wire ends;
  wire at_border;

  assign value = digit_value;
  assign shell = largest_value;
  assign growing = outwards;
  assign ascending = rising;
  assign moves = steps || (resizes && below_zero) || stretched;
  assign stretches = resizes && !below_zero;
  assign steps = turn && !resizing;
  assign turns = steps && at_border;
  assign retires = ends && (!whole || (growing && full));
  assign vanishes = resizes && !growing && (shell == 2'd1);
  assign resizes = turn && resizing;
  assign ends = first_ends || (steps && !rising && (value == 2'd1));
  assign at_border = rising ? ((value + 2'd1) == shell) : (value == 2'd1);

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        rising <= RISING_START;
        outwards <= OUTWARDS_START;
        resizing <= RESIZING_START;
        near_border <= NEAR_BORDER_START;
        whole <= WHOLE_START;
        full <= FULL_START;
      end else begin
        rising <= rising ^ turns;
        outwards <= vanishes || (growing && !retires);
        resizing <= vanishes || (ends && !retires) || (resizing && !turn);
        near_border <= at_border;
        whole <= above_value == above_shell;
        full <= shell == above_shell;
      end
    end

  half_growing__first #(.COUNT_START(2'd3)) digit (
    .clk(clk), .rst(rst), .enable(enable), .moves(moves), .down(!turn ? !above_growing : ((resizing
    && !growing) || (!resizing && !rising))), .value(digit_value)
  );

  half_growing__first #(.COUNT_START(2'd3)) largest (
    .clk(clk), .rst(rst), .enable(enable), .moves(resizes || stretched), .down(!turn ?
    !above_growing : !growing), .value(largest_value)
  );

  wire unused = &{1'b0, near_border};
endmodule

module half_growing__lane #(
  parameter [0:0] WAITING_START = 1'b1,
  parameter [0:0] OFFERING_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [7:0] word,
  output wire [3:0] changed,
  output wire last,
  output wire [1:0] position,
  output wire [1:0] previous,
  output wire [1:0] current
);
  wire [7:0] engine_word;
  wire [3:0] engine_changed;
  wire engine_last;
  wire [7:0] limit_word;
  wire [1:0] limit_changed;
  wire limit_last;
  wire [7:0] stages_word;
  wire [3:0] stages_changed;
  wire stages_last;
  wire [1:0] stages_position;
  wire [1:0] stages_previous;
  wire [1:0] stages_current;
  reg waiting;
  reg offering;
  wire restart;
  wire advance;
  wire final_word;

  assign valid = offering;
  assign word = stages_word;
  assign changed = stages_changed;
  assign last = stages_last;
  assign position = stages_position;
  assign previous = stages_previous;
  assign current = stages_current;
  assign restart = rst;
  assign advance = restart || waiting || (ready && !last);
  assign final_word = limit_last;

  always @(posedge clk)
    if (restart) begin
      waiting <= WAITING_START;
      offering <= OFFERING_START;
    end else begin
      waiting <= waiting >> 1;
      offering <= (waiting == 1'b1) || (offering && !(ready && last));
    end

  half_growing__engine engine (
    .clk(clk), .rst(restart), .enable(advance), .word(engine_word), .changed(engine_changed),
    .last(engine_last)
  );

  half_growing__limit limit (
    .clk(clk), .rst(restart), .enable(advance), .word(limit_word), .changed(limit_changed),
    .last(limit_last)
  );

  half_growing__stages stages (
    .clk(clk), .rst(restart), .enable(advance), .word_in(engine_word), .changed_in(engine_changed),
    .last_in(final_word), .word(stages_word), .changed(stages_changed), .last(stages_last),
    .position(stages_position), .previous(stages_previous), .current(stages_current)
  );

  wire unused = &{1'b0, engine_last, limit_word, limit_changed};
endmodule

module half_growing__stages #(
  parameter [7:0] WORDS_0_START = 8'd0,
  parameter [3:0] CHANGES_0_START = 4'd0,
  parameter [0:0] LASTS_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire [7:0] word_in,
  input  wire [3:0] changed_in,
  input  wire last_in,
  output wire [7:0] word,
  output wire [3:0] changed,
  output wire last,
  output wire [1:0] position,
  output wire [1:0] previous,
  output wire [1:0] current
);
  reg [7:0] words_0;
  reg [3:0] changes_0;
  reg lasts;
  wire [1:0] position_picker_picked;
  wire [1:0] previous_picker_picked;
  wire [1:0] current_picker_picked;
  wire [7:0] old;

  assign word = words_0;
  assign changed = changes_0;
  assign last = lasts;
  assign position = position_picker_picked;
  assign previous = previous_picker_picked;
  assign current = current_picker_picked;
  assign old = words_0;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        words_0 <= WORDS_0_START;
        changes_0 <= CHANGES_0_START;
        lasts <= LASTS_START;
      end else begin
        words_0 <= word_in;
        changes_0 <= changed_in;
        lasts <= (lasts << 1) | last_in;
      end
    end

  half_growing__position_picker position_picker (
    .clk(clk), .rst(rst), .enable(enable), .entry({2'd3, 2'd2, 2'd1, 2'd0}), .changed(changed_in),
    .picked(position_picker_picked)
  );

  half_growing__position_picker previous_picker (
    .clk(clk), .rst(rst), .enable(enable), .entry({old[7:6], old[5:4], old[3:2], old[1:0]}),
    .changed(changed_in), .picked(previous_picker_picked)
  );

  half_growing__position_picker current_picker (
    .clk(clk), .rst(rst), .enable(enable), .entry({word_in[7:6], word_in[5:4], word_in[3:2],
    word_in[1:0]}), .changed(changed_in), .picked(current_picker_picked)
  );
endmodule

module half_growing__position_picker (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire [7:0] entry,
  input  wire [3:0] changed,
  output wire [1:0] picked
);
  wire [1:0] fold_0_folded;

  assign picked = fold_0_folded;

  half_growing__fold fold_0 (
    .clk(clk), .rst(rst), .enable(enable), .entry({entry[7:6] & {2{changed[3]}}, entry[5:4] &
    {2{changed[2]}}, entry[3:2] & {2{changed[1]}}, entry[1:0] & {2{changed[0]}}}),
    .folded(fold_0_folded)
  );
endmodule

module half_growing__fold #(
  parameter [1:0] HELD_0_START = 2'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire [7:0] entry,
  output wire [1:0] folded
);
  reg [1:0] held_0;
  wire [1:0] group_0;

  assign folded = held_0;
  assign group_0 = entry[1:0] | entry[3:2] | entry[5:4] | entry[7:6];

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        held_0 <= HELD_0_START;
      end else begin
        held_0 <= group_0;
      end
    end
endmodule

module half_growing__limit #(
  parameter [0:0] SETTLED_START = 1'b0,
  parameter [2:0] MOVING_START = 3'd1,
  parameter [1:0] MOVED_START = 2'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [7:0] word,
  output wire [1:0] changed,
  output wire last
);
  wire scout_0_carry;
  wire scout_0_turning;
  wire [3:0] digit_0_value;
  wire digit_0_at_end;
  wire digit_0_finishing;
  wire digit_0_falling;
  wire [3:0] digit_1_value;
  wire digit_1_at_end;
  wire digit_1_finishing;
  wire digit_1_falling;
  reg settled;
  reg [2:0] moving;
  reg [1:0] moved;
  wire ended;
  wire [2:0] turning;

  assign word = {digit_1_value, digit_0_value};
  assign changed = moved;
  assign last = moving[2];
  assign ended = digit_1_at_end;
  assign turning = {1'b0, scout_0_turning && settled, scout_0_turning};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        settled <= SETTLED_START;
        moving <= MOVING_START;
        moved <= MOVED_START;
      end else begin
        settled <= ((settled << 1) | 1'b1) & ended;
        moving <= ((turning << 1) | 3'd1) & ~turning;
        moved <= moving[1:0];
      end
    end

  half_growing__scout scout_0 (
    .clk(clk), .rst(rst), .enable(enable), .step(1'b1), .carry(scout_0_carry),
    .turning(scout_0_turning)
  );

  half_growing__digit digit_0 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .turn(turning[0]),
    .value(digit_0_value), .at_end(digit_0_at_end), .finishing(digit_0_finishing),
    .falling(digit_0_falling)
  );

  half_growing__digit #(.COUNT_START(4'd8)) digit_1 (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[1]), .turn(turning[1]),
    .value(digit_1_value), .at_end(digit_1_at_end), .finishing(digit_1_finishing),
    .falling(digit_1_falling)
  );

  wire unused = &{1'b0, scout_0_carry, digit_0_at_end, digit_0_finishing, digit_0_falling,
      digit_1_finishing, digit_1_falling};
endmodule

module half_growing__digit #(
  parameter [3:0] TOP = 4'd15,
  parameter [3:0] BELOW_TOP = 4'd14,
  parameter [3:0] COUNT_START = 4'd0,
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

  half_growing__stepper_3 stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module half_growing__stepper_3 (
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

module half_growing__scout #(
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

  half_growing__tally tally (
    .clk(clk), .rst(rst), .enable(enable), .step(step), .clear(step && tally_at_end),
    .at_end(tally_at_end), .nearly(tally_nearly)
  );

  wire unused = &{1'b0, tally_nearly};
endmodule

module half_growing__tally #(
  parameter [4:0] FULL = 5'd14,
  parameter [4:0] LEFT_START = 5'd12
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire step,
  input  wire clear,
  output wire at_end,
  output wire nearly
);
  reg [4:0] left;
  wire [4:0] stepper_stepped;

  assign at_end = left[4];
  assign nearly = left == 5'd0;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        left <= LEFT_START;
      end else begin
        left <= (stepper_stepped & {5{!clear}}) | (FULL & {5{clear}});
      end
    end

  half_growing__stepper_2 stepper (
    .value(left), .moves(step), .down(1'b1), .stepped(stepper_stepped)
  );
endmodule

module half_growing__stepper_2 (
  input  wire [4:0] value,
  input  wire moves,
  input  wire down,
  output wire [4:0] stepped
);
  wire [4:0] change;

  assign stepped = value + change;
  assign change = (~5'd0 & {5{moves && down}}) | {4'd0, moves};
endmodule

module half_growing__engine #(
  parameter [0:0] FIRST_RISING_START = 1'b1,
  parameter [3:0] NEAR_START = 4'd8,
  parameter [2:0] TARGET_START = 3'd0,
  parameter [3:0] MOVED_START = 4'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  output wire [7:0] word,
  output wire [3:0] changed,
  output wire last
);
  wire [1:0] first_value;
  reg first_rising;
  wire [1:0] level_0_value;
  wire [1:0] level_0_shell;
  wire level_0_growing;
  wire level_0_ascending;
  wire level_0_moves;
  wire level_0_stretches;
  wire level_0_steps;
  wire level_0_turns;
  wire level_0_retires;
  wire level_0_vanishes;
  wire [1:0] level_1_value;
  wire [1:0] level_1_shell;
  wire level_1_growing;
  wire level_1_ascending;
  wire level_1_moves;
  wire level_1_stretches;
  wire level_1_steps;
  wire level_1_turns;
  wire level_1_retires;
  wire level_1_vanishes;
  wire [1:0] level_2_value;
  wire [1:0] level_2_shell;
  wire level_2_growing;
  wire level_2_ascending;
  wire level_2_moves;
  wire level_2_stretches;
  wire level_2_steps;
  wire level_2_turns;
  wire level_2_retires;
  wire level_2_vanishes;
  wire [2:0] pointer_0_target;
  wire [2:0] pointer_1_target;
  reg [3:0] near;
  reg [2:0] target;
  reg [3:0] moved;
  wire ending_last;
  wire [3:0] turn;
  wire [3:0] handed;
  wire [2:0] pointed;
  wire first_ends;
  wire first_tops;
  wire [3:0] moving;

  assign word = {level_2_value, level_1_value, level_0_value, first_value};
  assign changed = moved;
  assign last = ending_last;
  assign turn = {near[3] || (target == 3'd3), near[2] || (target == 3'd2), near[1], near[0]};
  assign handed = {1'b0, level_2_moves && turn[3] && !level_2_steps && !level_2_vanishes,
      (first_tops || level_0_stretches || ((first_ends || level_0_steps) && !level_0_retires &&
      !(level_0_turns && level_0_ascending))) | (level_1_moves && turn[2] && !level_1_steps &&
      !level_1_vanishes) | (level_1_steps && (word[3:2] == 2'd0)) | (turn[3] && (word[5:4] !=
      2'd0)), (turn[0] && !first_ends && !first_tops) | (level_0_moves && turn[1] && !level_0_steps
      && !level_0_vanishes) | (level_0_turns && level_0_ascending) | (turn[2] && (word[3:2] !=
      2'd0)) | (level_2_steps && (word[5:4] == 2'd0))};
  assign pointed = (pointer_0_target & {3{level_0_vanishes || level_0_retires}}) | (pointer_1_target
      & {3{level_1_vanishes}});
  assign first_ends = turn[0] && !first_rising && (first_value == 2'd1);
  assign first_tops = turn[0] && first_rising && ((first_value + 2'd1) == level_0_shell);
  assign moving = {level_2_moves, level_1_moves, level_0_moves, turn[0] || level_0_stretches};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        first_rising <= FIRST_RISING_START;
        near <= NEAR_START;
        target <= TARGET_START;
        moved <= MOVED_START;
      end else begin
        first_rising <= first_rising ^ (first_ends || first_tops);
        near <= handed;
        target <= pointed;
        moved <= moving;
      end
    end

  half_growing__first first (
    .clk(clk), .rst(rst), .enable(enable), .moves(moving[0]), .down((turn[0] && !first_rising) ||
    (!turn[0] && !level_0_growing)), .value(first_value)
  );

  half_growing__level level_0 (
    .clk(clk), .rst(rst), .enable(enable), .turn(turn[1]), .first_ends(first_ends),
    .below_zero(word[1:0] == 2'd0), .above_value(level_1_value), .above_shell(level_1_shell),
    .stretched(level_1_stretches), .above_growing(level_1_growing), .value(level_0_value),
    .shell(level_0_shell), .growing(level_0_growing), .ascending(level_0_ascending),
    .moves(level_0_moves), .stretches(level_0_stretches), .steps(level_0_steps),
    .turns(level_0_turns), .retires(level_0_retires), .vanishes(level_0_vanishes)
  );

  half_growing__level_2 level_1 (
    .clk(clk), .rst(rst), .enable(enable), .turn(turn[2]), .first_ends(1'b0), .below_zero(word[3:2]
    == 2'd0), .above_value(level_2_value), .above_shell(level_2_shell),
    .stretched(level_2_stretches), .above_growing(level_2_growing), .value(level_1_value),
    .shell(level_1_shell), .growing(level_1_growing), .ascending(level_1_ascending),
    .moves(level_1_moves), .stretches(level_1_stretches), .steps(level_1_steps),
    .turns(level_1_turns), .retires(level_1_retires), .vanishes(level_1_vanishes)
  );

  half_growing__level_3 level_2 (
    .clk(clk), .rst(rst), .enable(enable), .turn(turn[3]), .first_ends(1'b0), .below_zero(word[5:4]
    == 2'd0), .above_value(2'd0), .above_shell(2'd0), .stretched(1'b0), .above_growing(1'b0),
    .value(level_2_value), .shell(level_2_shell), .growing(level_2_growing),
    .ascending(level_2_ascending), .moves(level_2_moves), .stretches(level_2_stretches),
    .steps(level_2_steps), .turns(level_2_turns), .retires(level_2_retires),
    .vanishes(level_2_vanishes)
  );

  half_growing__pointer pointer_0 (
    .clk(clk), .rst(rst), .enable(enable), .retire(level_1_retires), .taken(level_0_retires ||
    level_0_vanishes), .above(pointer_1_target), .target(pointer_0_target)
  );

  half_growing__pointer #(.INDEX(3'd3), .FOCUS_START(3'd3)) pointer_1 (
    .clk(clk), .rst(rst), .enable(enable), .retire(level_2_retires), .taken(level_1_retires ||
    level_1_vanishes), .above(3'd4), .target(pointer_1_target)
  );

  half_growing__ending ending (
    .clk(clk), .rst(rst), .enable(enable), .word(word), .last(ending_last)
  );

  wire unused = &{1'b0, level_1_ascending, level_1_turns, level_2_ascending, level_2_turns};
endmodule

module half_growing__ending #(
  parameter [1:0] LANDMARK_0 = 2'd1,
  parameter [1:0] LANDMARK_1 = 2'd1,
  parameter [1:0] LANDMARK_2 = 2'd3,
  parameter [1:0] LANDMARK_3 = 2'd0,
  parameter [3:0] MATCHED_START = 4'd0,
  parameter [0:0] ENDED_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire [7:0] word,
  output wire last
);
  reg [3:0] matched;
  reg ended;
  wire [3:0] matching;

  assign last = ended;
  assign matching = {word[7:6] == LANDMARK_3, word[5:4] == LANDMARK_2, word[3:2] == LANDMARK_1,
      word[1:0] == LANDMARK_0};

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        matched <= MATCHED_START;
        ended <= ENDED_START;
      end else begin
        matched <= matching;
        ended <= &matched;
      end
    end
endmodule

module half_growing__pointer #(
  parameter [2:0] INDEX = 3'd2,
  parameter [2:0] FOCUS_START = 3'd2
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

module half_growing__level_3 #(
  parameter [0:0] RISING_START = 1'b0,
  parameter [0:0] OUTWARDS_START = 1'b1,
  parameter [0:0] RESIZING_START = 1'b1,
  parameter [0:0] NEAR_BORDER_START = 1'b0,
  parameter [0:0] WHOLE_START = 1'b0,
  parameter [0:0] FULL_START = 1'b0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire turn,
  input  wire first_ends,
  input  wire below_zero,
  input  wire [1:0] above_value,
  input  wire [1:0] above_shell,
  input  wire stretched,
  input  wire above_growing,
  output wire [1:0] value,
  output wire [1:0] shell,
  output wire growing,
  output wire ascending,
  output wire moves,
  output wire stretches,
  output wire steps,
  output wire turns,
  output wire retires,
  output wire vanishes
);
  wire [1:0] digit_value;
  wire [1:0] largest_value;
  reg rising;
  reg outwards;
  reg resizing;
  reg near_border;
  reg whole;
  reg full;
  wire resizes;
  wire ends;
  wire at_border;

  assign value = digit_value;
  assign shell = largest_value;
  assign growing = outwards;
  assign ascending = rising;
  assign moves = steps || (resizes && below_zero) || stretched;
  assign stretches = resizes && !below_zero;
  assign steps = turn && !resizing;
  assign turns = steps && near_border;
  assign retires = 1'b0;
  assign vanishes = resizes && !growing && (shell == 2'd1);
  assign resizes = turn && resizing;
  assign ends = turns;
  assign at_border = rising ? ((value + 2'd1) == shell) : (value == 2'd1);

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        rising <= RISING_START;
        outwards <= OUTWARDS_START;
        resizing <= RESIZING_START;
        near_border <= NEAR_BORDER_START;
        whole <= WHOLE_START;
        full <= FULL_START;
      end else begin
        rising <= rising ^ turns;
        outwards <= vanishes || (growing && !retires);
        resizing <= vanishes || (ends && !retires) || (resizing && !turn);
        near_border <= at_border;
        whole <= above_value == above_shell;
        full <= shell == above_shell;
      end
    end

  half_growing__first digit (
    .clk(clk), .rst(rst), .enable(enable), .moves(moves), .down(!turn ? !above_growing : ((resizing
    && !growing) || (!resizing && !rising))), .value(digit_value)
  );

  half_growing__first largest (
    .clk(clk), .rst(rst), .enable(enable), .moves(resizes || stretched), .down(!turn ?
    !above_growing : !growing), .value(largest_value)
  );

  wire unused = &{1'b0, first_ends, whole, full};
endmodule

module half_growing__level_2 #(
  parameter [0:0] RISING_START = 1'b0,
  parameter [0:0] OUTWARDS_START = 1'b1,
  parameter [0:0] RESIZING_START = 1'b1,
  parameter [0:0] NEAR_BORDER_START = 1'b0,
  parameter [0:0] WHOLE_START = 1'b1,
  parameter [0:0] FULL_START = 1'b1
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire turn,
  input  wire first_ends,
  input  wire below_zero,
  input  wire [1:0] above_value,
  input  wire [1:0] above_shell,
  input  wire stretched,
  input  wire above_growing,
  output wire [1:0] value,
  output wire [1:0] shell,
  output wire growing,
  output wire ascending,
  output wire moves,
  output wire stretches,
  output wire steps,
  output wire turns,
  output wire retires,
  output wire vanishes
);
  wire [1:0] digit_value;
  wire [1:0] largest_value;
  reg rising;
  reg outwards;
  reg resizing;
  reg near_border;
  reg whole;
  reg full;
  wire resizes;
  wire ends;
  wire at_border;

  assign value = digit_value;
  assign shell = largest_value;
  assign growing = outwards;
  assign ascending = rising;
  assign moves = steps || (resizes && below_zero) || stretched;
  assign stretches = resizes && !below_zero;
  assign steps = turn && !resizing;
  assign turns = steps && near_border;
  assign retires = ends && (!whole || (growing && full));
  assign vanishes = resizes && !growing && (shell == 2'd1);
  assign resizes = turn && resizing;
  assign ends = turns;
  assign at_border = rising ? ((value + 2'd1) == shell) : (value == 2'd1);

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        rising <= RISING_START;
        outwards <= OUTWARDS_START;
        resizing <= RESIZING_START;
        near_border <= NEAR_BORDER_START;
        whole <= WHOLE_START;
        full <= FULL_START;
      end else begin
        rising <= rising ^ turns;
        outwards <= vanishes || (growing && !retires);
        resizing <= vanishes || (ends && !retires) || (resizing && !turn);
        near_border <= at_border;
        whole <= above_value == above_shell;
        full <= shell == above_shell;
      end
    end

  half_growing__first digit (
    .clk(clk), .rst(rst), .enable(enable), .moves(moves), .down(!turn ? !above_growing : ((resizing
    && !growing) || (!resizing && !rising))), .value(digit_value)
  );

  half_growing__first largest (
    .clk(clk), .rst(rst), .enable(enable), .moves(resizes || stretched), .down(!turn ?
    !above_growing : !growing), .value(largest_value)
  );

  wire unused = &{1'b0, first_ends};
endmodule

module half_growing__level #(
  parameter [0:0] RISING_START = 1'b0,
  parameter [0:0] OUTWARDS_START = 1'b1,
  parameter [0:0] RESIZING_START = 1'b1,
  parameter [0:0] NEAR_BORDER_START = 1'b0,
  parameter [0:0] WHOLE_START = 1'b1,
  parameter [0:0] FULL_START = 1'b1
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire turn,
  input  wire first_ends,
  input  wire below_zero,
  input  wire [1:0] above_value,
  input  wire [1:0] above_shell,
  input  wire stretched,
  input  wire above_growing,
  output wire [1:0] value,
  output wire [1:0] shell,
  output wire growing,
  output wire ascending,
  output wire moves,
  output wire stretches,
  output wire steps,
  output wire turns,
  output wire retires,
  output wire vanishes
);
  wire [1:0] digit_value;
  wire [1:0] largest_value;
  reg rising;
  reg outwards;
  reg resizing;
  reg near_border;
  reg whole;
  reg full;
  wire resizes;
  wire ends;
  wire at_border;

  assign value = digit_value;
  assign shell = largest_value;
  assign growing = outwards;
  assign ascending = rising;
  assign moves = steps || (resizes && below_zero) || stretched;
  assign stretches = resizes && !below_zero;
  assign steps = turn && !resizing;
  assign turns = steps && at_border;
  assign retires = ends && (!whole || (growing && full));
  assign vanishes = resizes && !growing && (shell == 2'd1);
  assign resizes = turn && resizing;
  assign ends = first_ends || (steps && !rising && (value == 2'd1));
  assign at_border = rising ? ((value + 2'd1) == shell) : (value == 2'd1);

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        rising <= RISING_START;
        outwards <= OUTWARDS_START;
        resizing <= RESIZING_START;
        near_border <= NEAR_BORDER_START;
        whole <= WHOLE_START;
        full <= FULL_START;
      end else begin
        rising <= rising ^ turns;
        outwards <= vanishes || (growing && !retires);
        resizing <= vanishes || (ends && !retires) || (resizing && !turn);
        near_border <= at_border;
        whole <= above_value == above_shell;
        full <= shell == above_shell;
      end
    end

  half_growing__first digit (
    .clk(clk), .rst(rst), .enable(enable), .moves(moves), .down(!turn ? !above_growing : ((resizing
    && !growing) || (!resizing && !rising))), .value(digit_value)
  );

  half_growing__first largest (
    .clk(clk), .rst(rst), .enable(enable), .moves(resizes || stretched), .down(!turn ?
    !above_growing : !growing), .value(largest_value)
  );

  wire unused = &{1'b0, near_border};
endmodule

module half_growing__first #(
  parameter [1:0] COUNT_START = 2'd0
) (
  input  wire clk,
  input  wire rst,
  input  wire enable,
  input  wire moves,
  input  wire down,
  output wire [1:0] value
);
  reg [1:0] count;
  wire [1:0] stepper_stepped;

  assign value = count;

  always @(posedge clk)
    if (enable) begin
      if (rst) begin
        count <= COUNT_START;
      end else begin
        count <= stepper_stepped;
      end
    end

  half_growing__stepper stepper (
    .value(count), .moves(moves), .down(down), .stepped(stepper_stepped)
  );
endmodule

module half_growing__stepper (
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
