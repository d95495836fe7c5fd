// fully_growing: the fully-growing Gray code, one word per clock.
//
//   in  clk            rising edge
//   in  rst            synchronous, active high; one clock of it restarts the core
//   in  ready          a word is taken on an edge where this and valid are high
//   out valid          high from soon after reset until the last word is taken
//   out word[15:0]     digit j is [j*4 +: 4], signed; digit 0 is the fastest
//   out changed[3:0]   one-hot: the digit that has just changed; 0 on the first word
//   out last           this is the final word
//   out position[1:0]  the index of the digit that has just changed
//   out previous[3:0]  that digit's old value
//   out current[3:0]   that digit's new value
//
// Made by loopless 0.1.0, in file format 2. To make it again:
//   loopless verilog fully-growing --digits 4 --max 4 --algorithm pipelined --delta
//
// This output is free to use, change and share, for any purpose and without credit.

/* verilator lint_off TIMESCALEMOD */

// Offers the engine's word, and enables the engine when the word is taken.
module fully_growing (
  input  wire clk,
  input  wire rst,
  input  wire ready,
  output wire valid,
  output wire [15:0] word,
  output wire [3:0] changed,
  output wire last,
  output wire [1:0] position,
  output wire [3:0] previous,
  output wire [3:0] current
);
  reg waiting, offering;
  wire advance, engine_last;
  wire [1:0] engine_position;
  wire [3:0] engine_changed, engine_previous, engine_current;
  wire [15:0] engine_word;

  assign valid = offering;
  assign word = engine_word;
  assign changed = engine_changed;
  assign last = engine_last;
  assign position = engine_position;
  assign previous = engine_previous;
  assign current = engine_current;
  assign advance = rst || waiting || (ready && !engine_last);
  fully_growing__retime engine (.clk(clk), .rst(rst), .enable(advance), .word(engine_word),
      .changed(engine_changed), .last(engine_last), .position(engine_position),
      .previous(engine_previous), .current(engine_current));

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

// Puts a register on each output of the stream.
module fully_growing__retime (
  input wire clk, rst, enable,
  output wire last, output wire [1:0] position, output wire [3:0] changed, previous, current,
      output wire [15:0] word
);
  reg last_held;
  reg [1:0] position_held;
  reg [3:0] changed_held, previous_held, current_held;
  reg [15:0] word_held;
  wire inner_last;
  wire [1:0] inner_position;
  wire [3:0] inner_changed, inner_previous, inner_current;
  wire [15:0] inner_word;

  assign word = word_held;
  assign changed = changed_held;
  assign last = last_held;
  assign position = position_held;
  assign previous = previous_held;
  assign current = current_held;
  fully_growing__delta inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last), .position(inner_position),
      .previous(inner_previous), .current(inner_current));

  // word_held: The word.
  // changed_held: The digit that has just changed.
  // last_held: This is the last word.
  // position_held: Belongs to the same word.
  // previous_held: Belongs to the same word.
  // current_held: Belongs to the same word.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      word_held <= 16'd0;
      changed_held <= 4'd0;
      last_held <= 1'b0;
      position_held <= 2'd0;
      previous_held <= 4'd0;
      current_held <= 4'd0;
    end else begin
      word_held <= inner_word;
      changed_held <= inner_changed;
      last_held <= inner_last;
      position_held <= inner_position;
      previous_held <= inner_previous;
      current_held <= inner_current;
    end
  end
endmodule

// Reports the digit that has changed, through a tree of ORs.
module fully_growing__delta (
  input wire clk, rst, enable,
  output wire last, output wire [1:0] position, output wire [3:0] changed, previous, current,
      output wire [15:0] word
);
  reg [15:0] earlier;
  wire inner_last;
  wire [3:0] inner_changed;
  wire [9:0] node, report;
  wire [15:0] inner_word, now, old;
  wire [20:0] beat, late;
  wire [39:0] entry_report;

  assign word = late[15:0];
  assign changed = late[19:16];
  assign last = late[20];
  assign position = report[1:0];
  assign previous = report[5:2];
  assign current = report[9:6];
  assign now = inner_word;
  assign old = earlier;
  assign node = entry_report[9:0] | entry_report[19:10] | entry_report[29:20] | entry_report[39:30];
  assign report = node;
  assign beat[15:0] = inner_word;
  assign beat[19:16] = inner_changed;
  assign beat[20] = inner_last;
  assign late = beat;
  fully_growing__cube inner (.clk(clk), .rst(rst), .enable(enable), .word(inner_word),
      .changed(inner_changed), .last(inner_last));

  genvar j;
  generate
    for (j = 0; j < 4; j = j + 1) begin : each_entry
      fully_growing__entry #(.INDEX(j[1:0])) entry (.changed(inner_changed[j]), .old(old[4*j+:4]),
          .now(now[4*j+:4]), .report(entry_report[10*j+:10]));
    end
  endgenerate

  // earlier: The word before.
  always @(posedge clk) if (enable) begin
    if (rst) earlier <= 16'd0;
    else earlier <= inner_word;
  end
endmodule

// One digit's index, old value and new value if it has changed, and otherwise 0.
module fully_growing__entry #(
  parameter [1:0] INDEX = 0
) (
  input wire changed, input wire [3:0] old, now,
  output wire [9:0] report
);
  assign report[1:0] = INDEX & {2{changed}};
  assign report[5:2] = old & {4{changed}};
  assign report[9:6] = now & {4{changed}};
endmodule

// Events from the slow pairs, rings from the events, steps from the rings, and the word.
module fully_growing__cube (
  input wire clk, rst, enable,
  output wire last, output wire [3:0] changed, output wire [15:0] word
);
  localparam [2:0] END_DIGIT = 3'd4;
  localparam [1:0] END_SHELL = 2'd3;
  localparam [3:0] DIGIT_MOVING_START = 4'd1;
  reg ended;
  wire planner_take_event, planner_outwards, planner_down, planner_home, planner_short, walker_take,
      walker_down;
  wire [1:0] stage_shell, planner_pair, planner_size;
  wire [2:0] stage_digit, planner_digit, walker_digit;
  wire [3:0] stage_kind, digit_changed, moved;
  wire [5:0] decoder_chosen, decoder_lowered;
  wire [15:0] digit_value;
  (* unused *) wire unused;
  assign unused = &{1'b0, stage_shell, decoder_chosen, decoder_lowered};

  assign word = digit_value;
  assign changed = moved;
  assign last = ended;
  assign moved = digit_changed;
  fully_growing__pacer stage_0 (.clk(clk), .rst(rst), .enable(enable), .take(planner_take_event),
      .above_digit(END_DIGIT), .above_kind(4'd0), .above_shell(END_SHELL), .digit(stage_digit),
      .kind(stage_kind), .shell(stage_shell));
  fully_growing__planner planner (.clk(clk), .rst(rst), .enable(enable), .take(walker_take),
      .offered_digit(stage_digit), .offered_kind(stage_kind), .take_event(planner_take_event),
      .pair(planner_pair), .outwards(planner_outwards), .size(planner_size), .digit(planner_digit),
      .down(planner_down), .home(planner_home), .short(planner_short));
  fully_growing__walker walker (.clk(clk), .rst(rst), .enable(enable), .next_pair(planner_pair),
      .next_outwards(planner_outwards), .next_size(planner_size), .link_digit(planner_digit),
      .link_down(planner_down), .home(planner_home), .short(planner_short), .take(walker_take),
      .digit(walker_digit), .down(walker_down));
  fully_growing__decoder decoder (.clk(clk), .rst(rst), .enable(enable), .index(walker_digit),
      .down(walker_down), .chosen(decoder_chosen), .lowered(decoder_lowered));

  genvar j;
  generate
    for (j = 0; j < 4; j = j + 1) begin : each_digit
      fully_growing__pen #(.MOVING_START(DIGIT_MOVING_START[j])) digit (.clk(clk), .rst(rst),
          .enable(enable), .moves(decoder_chosen[j]), .down(decoder_lowered[j]),
          .value(digit_value[4*j+:4]), .changed(digit_changed[j]));
    end
  endgenerate

  // ended: This is the last word.
  always @(posedge clk) if (enable) begin
    if (rst) ended <= 1'b0;
    else ended <= decoder_chosen[4];
  end
endmodule

// A number that follows its orders a clock late.
module fully_growing__pen #(
  parameter [0:0] MOVING_START = 0
) (
  input wire clk, rst, enable, moves, down,
  output wire changed, output wire [3:0] value
);
  reg moving, falling, moved;
  wire [3:0] number_value;

  assign value = number_value;
  assign changed = moved;
  fully_growing__up_down_4bit number (.clk(clk), .rst(rst), .enable(enable), .moves(moving),
      .down(falling), .value(number_value));

  // moving: It is about to move.
  // falling: That move is downwards.
  // moved: It has just moved.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      moving <= MOVING_START;
      falling <= 1'b0;
      moved <= 1'b0;
    end else begin
      moving <= moves;
      falling <= down;
      moved <= moving;
    end
  end
endmodule

// A register that counts up or down.
module fully_growing__up_down_4bit (
  input wire clk, rst, enable, moves, down,
  output wire [3:0] value
);
  reg [3:0] count;
  wire [3:0] stepper_stepped;

  assign value = count;
  fully_growing__stepper_4bit stepper (.value(count), .moves(moves), .down(down),
      .stepped(stepper_stepped));

  // count: The number.
  always @(posedge clk) if (enable) begin
    if (rst) count <= 4'd0;
    else count <= stepper_stepped;
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module fully_growing__stepper_4bit (
  input wire moves, down, input wire [3:0] value,
  output wire [3:0] stepped
);
  wire [3:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2) | (stops << 3)) & {4{moves}};
endmodule

// Decodes an index by row and column, with a register between, so that no net reaches every digit.
module fully_growing__decoder (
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
      held <= 3'd0;
      falling <= 1'b1;
      column <= 2'd2;
      row <= 3'd1;
      falling_row <= 3'd1;
    end else begin
      held <= index;
      falling <= down;
      column <= in_column;
      row <= in_row;
      falling_row <= in_row & {3{falling}};
    end
  end
endmodule

// Makes the steps of one ring after another: four sides, and then the link to the next ring.
module fully_growing__walker (
  input wire clk, rst, enable, next_outwards, link_down, home, short, input wire [1:0] next_pair,
      next_size, input wire [2:0] link_digit,
  output wire take, down, output wire [2:0] digit
);
  localparam [3:0] SIGN_BIT = 4'd8;
  reg outwards, entering, linking, loading;
  reg [1:0] pair, size;
  reg [3:0] side, left, reload, first, last;
  wire ends, ends_ring, between, vertical;
  wire [2:0] counter_stepped, first_half_stepped, last_half_stepped, own_digit;
  wire [3:0] widened;
  wire [7:0] halves;

  assign take = loading;
  assign digit = linking ? link_digit : ((own_digit << 1) | {2'd0, vertical});
  assign down = linking ? link_down : (side[0] || side[1] || entering);
  assign ends = left[3];
  assign ends_ring = side[3] && ends;
  assign between = side[3] || entering || (linking && !loading);
  assign vertical = (outwards && (side[0] || side[2])) || (!outwards && (side[1] || side[3]));
  assign widened = {2'd0, size};
  assign halves[3:0] = {1'b0, first_half_stepped};
  assign halves[7:4] = {1'b0, last_half_stepped};
  assign own_digit = {1'b0, pair};
  fully_growing__stepper_3bit counter (.value(left[2:0]), .moves(1'b1), .down(1'b1),
      .stepped(counter_stepped));
  fully_growing__stepper_3bit first_half (.value({1'b0, next_size}), .moves(next_outwards || short),
      .down(1'b1), .stepped(first_half_stepped));
  fully_growing__stepper_3bit last_half (.value({1'b0, size}), .moves(!outwards || short),
      .down(1'b1), .stepped(last_half_stepped));

  // pair: The pair that walks.
  // outwards: It walks from the ring's entry to its corner.
  // size: The ring, from 0.
  // side: One-hot: the side that this step is on, if any.
  // entering: This step takes digit 0 to 0, before the link.
  // linking: This step is the link.
  // loading: This step is the last before a ring.
  // left: The steps that are left on this side, less 2.
  // reload: The same for the next side.
  // first: The same for the next ring's first side.
  // last: The same for this ring's last side.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      pair <= 2'd0;
      outwards <= 1'b1;
      size <= 2'd0;
      side <= 4'd2;
      entering <= 1'b0;
      linking <= 1'b0;
      loading <= 1'b0;
      left <= 4'd15;
      reload <= 4'd0;
      first <= 4'd0;
      last <= 4'd0;
    end else begin
      pair <= (next_pair & {2{loading}}) | (pair & {2{!loading}});
      outwards <= (next_outwards && loading) || (outwards && !loading);
      size <= (next_size & {2{side[3]}}) | (size & {2{!side[3]}});
      side <= ((side << 1) & {4{ends}}) | (side & {4{!ends}}) | {3'd0, loading};
      entering <= ends_ring && home;
      linking <= (ends_ring && !home) || entering;
      loading <= (ends_ring && !home) || (linking && !loading);
      left <= (reload & {4{ends}}) | {1'b0, counter_stepped & {3{!ends}}} | (SIGN_BIT & {4{(ends &&
          between) || (left == 4'd0)}});
      reload <= between ? first : side[2] ? last : (widened << 1);
      first <= (halves[3:0] << 1) | {3'd0, next_outwards != short};
      last <= (halves[7:4] << 1) | {3'd0, outwards == short};
    end
  end
endmodule

// Turns the events of the slow pairs into rings.
module fully_growing__planner (
  input wire clk, rst, enable, take, input wire [2:0] offered_digit, input wire [3:0] offered_kind,
  output wire take_event, outwards, down, home, short, output wire [1:0] pair, size,
      output wire [2:0] digit
);
  reg ground, leaving, link_down, link_home, link_short, at_rim, innermost, lowest, reached, single,
      planning, shifting, climbing, descending, landing, crossing, following, stepping, growing,
      shrinking;
  reg [1:0] walker, ring, limit, neighbour, target;
  reg [2:0] link;
  wire event_down, event_resizes, event_home, event_bounces, shifts, climbs, descends, follows;
  wire [1:0] shell_value, next_ring_stepped, next_limit_stepped, next_pair_stepped,
      next_target_stepped, event_pair;
  wire [2:0] event_digit, crossed;
  wire [3:0] event_kind;

  assign take_event = following;
  assign pair = walker;
  assign outwards = leaving;
  assign size = ring;
  assign digit = link;
  assign down = link_down;
  assign home = link_home;
  assign short = link_short;
  assign shifts = outwards ? !at_rim : (!innermost && (!ground || event_home));
  assign climbs = outwards ? (at_rim && !ground && !reached) : (ground && !event_home && !reached);
  assign descends = !outwards && !ground && innermost;
  assign follows = outwards ? (at_rim && (ground || reached)) : (ground && ((event_home &&
      innermost) || (!event_home && reached)));
  assign event_pair = event_digit[2:1];
  assign crossed = {1'b0, (pair & {2{crossing}}) | (neighbour & {2{climbing}})};
  fully_growing__offer event_inner (.clk(clk), .rst(rst), .enable(enable),
      .next_digit((offered_digit & {3{following}}) | (event_digit & {3{!following}})),
      .next_kind((offered_kind & {4{following}}) | (event_kind & {4{!following}})),
      .digit(event_digit), .kind(event_kind), .down(event_down), .resizes(event_resizes),
      .home(event_home), .bounces(event_bounces));
  fully_growing__up_down_2bit shell (.clk(clk), .rst(rst), .enable(enable),
      .moves(growing || shrinking), .down(shrinking), .value(shell_value));
  fully_growing__stepper_2bit next_ring (.value(size), .moves(shifting), .down(!outwards),
      .stepped(next_ring_stepped));
  fully_growing__stepper_2bit next_limit (.value(shell_value), .moves(!ground), .down(1'b1),
      .stepped(next_limit_stepped));
  fully_growing__stepper_2bit next_pair (.value(pair), .moves(1'b1), .down(!outwards && !ground),
      .stepped(next_pair_stepped));
  fully_growing__stepper_2bit next_target (.value(pair), .moves(event_bounces), .down(1'b0),
      .stepped(next_target_stepped));

  // walker: The pair that walks the ring.
  // ground: That is pair 0.
  // leaving: It walks from the ring's entry to its corner.
  // ring: The ring, from 0.
  // link: The digit that steps before the ring.
  // link_down: That step is down.
  // link_home: Digit 0 goes to 0 before it, and back after it.
  // link_short: The rings on both sides of it lack their nearest step.
  // limit: The largest ring of this pair: a winding one stays inside the shell.
  // neighbour: The pair that winds after this one.
  // target: The event's level, if the unwinding ends with this pair.
  // at_rim: The ring is the largest.
  // innermost: The ring is the first.
  // lowest: The pair is pair 1.
  // reached: No further pair unwinds before the event.
  // single: The event's digit is the odd one out.
  // planning: A plan was taken.
  // shifting: The next is for the same pair, on a ring beside this one.
  // climbing: It is for the pair above, which unwinds.
  // descending: It is for the pair below, as this one is rewound.
  // landing: That is pair 0.
  // crossing: The step before it is this pair's own.
  // following: It follows the event.
  // stepping: The event is a step.
  // growing: The event is a change to the next shell.
  // shrinking: The event is a change to the shell before.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      walker <= 2'd0;
      ground <= 1'b1;
      leaving <= 1'b0;
      ring <= 2'd0;
      link <= 3'd2;
      link_down <= 1'b0;
      link_home <= 1'b0;
      link_short <= 1'b0;
      limit <= 2'd0;
      neighbour <= 2'd1;
      target <= 2'd0;
      at_rim <= 1'b1;
      innermost <= 1'b1;
      lowest <= 1'b0;
      reached <= 1'b0;
      single <= 1'b0;
      planning <= 1'b0;
      shifting <= 1'b0;
      climbing <= 1'b0;
      descending <= 1'b0;
      landing <= 1'b0;
      crossing <= 1'b0;
      following <= 1'b0;
      stepping <= 1'b0;
      growing <= 1'b0;
      shrinking <= 1'b0;
    end else begin
      walker <= (neighbour & {2{climbing || descending}}) | (event_pair & {2{growing}}) | (pair &
          {2{!(climbing || descending || shrinking)}});
      ground <= landing || shrinking || (ground && !climbing && !growing);
      leaving <= climbing || landing || (outwards ^ following);
      ring <= (next_ring_stepped & {2{!climbing}}) | (limit & {2{descending}});
      link <= (crossed << 1) | (event_digit & {3{stepping}}) | (digit & {3{!planning}});
      link_down <= (crossing && !outwards) || (stepping && event_down) || shrinking || (down &&
          !planning);
      link_home <= (stepping && event_home) || (home && !planning);
      link_short <= (stepping && event_bounces && !single) || (short && !planning);
      limit <= next_limit_stepped;
      neighbour <= next_pair_stepped;
      target <= next_target_stepped;
      at_rim <= size == limit;
      innermost <= size == 2'd0;
      lowest <= pair == 2'd1;
      reached <= target == event_pair;
      single <= 1'b0;
      planning <= take;
      shifting <= (take && shifts) || landing;
      climbing <= take && climbs;
      descending <= take && descends;
      landing <= take && descends && lowest;
      crossing <= take && (shifts || descends);
      following <= take && follows;
      stepping <= take && follows && !event_resizes;
      growing <= take && event_resizes && outwards && at_rim && ground;
      shrinking <= take && event_resizes && outwards && at_rim && !ground && reached;
    end
  end
endmodule

// Follows one pair along the snail path, and offers its steps and its level's changes of shell.
module fully_growing__pacer (
  input wire clk, rst, enable, take, input wire [1:0] above_shell, input wire [2:0] above_digit,
      input wire [3:0] above_kind,
  output wire [1:0] shell, output wire [2:0] digit, output wire [3:0] kind
);
  localparam [2:0] FIRST_DIGIT = 3'd2;
  localparam [2:0] LEVEL_DIGIT = 3'd2;
  localparam [3:0] RESIZE = 4'd2;
  reg outwards, ended, stepping, turning, shifting, restarting, starting, resizing, ends_side,
      at_rim, innermost, full, least, ends_ring, last_ring, crosses, goes_on;
  reg [1:0] ring, side;
  reg [2:0] along;
  wire offer_down, offer_resizes, offer_home, offer_bounces, own, passes, backwards, vertical;
  wire [1:0] largest_value, next_ring_stepped;
  wire [2:0] offer_digit, next_along_stepped, span;
  wire [3:0] offer_kind, step;
  (* unused *) wire unused;
  assign unused = &{1'b0, offer_down, offer_home, offer_bounces};

  assign digit = offer_digit;
  assign kind = offer_kind;
  assign shell = largest_value;
  assign own = ended && goes_on;
  assign passes = ended && !goes_on;
  assign backwards = along[0] == outwards;
  assign vertical = (side[0] != outwards) && !crosses;
  assign step[0] = side[1] == crosses;
  assign step[1] = 1'b0;
  assign step[2] = backwards && at_rim;
  assign step[3] = backwards && !at_rim;
  assign span = {1'b0, ring};
  fully_growing__offer offer (.clk(clk), .rst(rst), .enable(enable), .next_digit(((FIRST_DIGIT |
      {2'd0, vertical}) & {3{!ended}}) | (LEVEL_DIGIT & {3{own}}) | (above_digit & {3{passes}})),
      .next_kind((step & {4{!ended}}) | (RESIZE & {4{own}}) | (above_kind & {4{passes}})),
      .digit(offer_digit), .kind(offer_kind), .down(offer_down), .resizes(offer_resizes),
      .home(offer_home), .bounces(offer_bounces));
  fully_growing__up_down_2bit largest (.clk(clk), .rst(rst), .enable(enable), .moves(resizing),
      .down(!outwards), .value(largest_value));
  fully_growing__stepper_2bit next_ring (.value(ring), .moves(shifting), .down(!outwards),
      .stepped(next_ring_stepped));
  fully_growing__stepper_3bit next_along (.value(along), .moves(stepping), .down(1'b0),
      .stepped(next_along_stepped));

  // outwards: The pair is on its way out.
  // ended: It has no step left in this shell.
  // ring: The ring of its next step, from 0.
  // side: The sides of that ring that are done.
  // along: The steps that are done on this side.
  // stepping: A step was taken.
  // turning: It was the last of a side.
  // shifting: It was the last of a ring, and another follows.
  // restarting: An event was taken after the last step.
  // starting: The same, a clock later.
  // resizing: That event was a change of shell.
  // ends_side: The next step is the last of a side.
  // at_rim: The ring is the shell.
  // innermost: The ring is the first.
  // full: The shell is that of the level above.
  // least: The shell is the first.
  // ends_ring: The next step is the last of a ring.
  // last_ring: That ring is the last.
  // crosses: The next step goes from one ring to another.
  // goes_on: The level changes shell after the last step.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      outwards <= 1'b1;
      ended <= 1'b0;
      ring <= 2'd0;
      side <= 2'd1;
      along <= 3'd0;
      stepping <= 1'b0;
      turning <= 1'b0;
      shifting <= 1'b0;
      restarting <= 1'b0;
      starting <= 1'b0;
      resizing <= 1'b0;
      ends_side <= 1'b1;
      at_rim <= 1'b1;
      innermost <= 1'b1;
      full <= 1'b0;
      least <= 1'b1;
      ends_ring <= 1'b0;
      last_ring <= 1'b1;
      crosses <= 1'b0;
      goes_on <= 1'b1;
    end else begin
      outwards <= outwards ^ (restarting && !resizing);
      ended <= (stepping && ends_ring && last_ring) || (ended && !restarting);
      ring <= (next_ring_stepped & {2{!starting}}) | (shell & {2{starting && !outwards}});
      side <= side + {1'b0, turning};
      along <= next_along_stepped & {3{!turning}};
      stepping <= take && !ended;
      turning <= take && !ended && ends_side;
      shifting <= take && ends_ring && !last_ring;
      restarting <= take && ended;
      starting <= restarting;
      resizing <= take && offer_resizes;
      ends_side <= along == ((span << 1) | 3'd1);
      at_rim <= ring == shell;
      innermost <= ring == 2'd0;
      full <= shell == above_shell;
      least <= shell == 2'd0;
      ends_ring <= ends_side && (&side);
      last_ring <= outwards ? at_rim : innermost;
      crosses <= outwards ? ((side == 2'd0) && (along == 3'd0)) : (ends_side && (&side));
      goes_on <= outwards ? !full : (above_kind[2] && !least);
    end
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module fully_growing__stepper_3bit (
  input wire moves, down, input wire [2:0] value,
  output wire [2:0] stepped
);
  wire [2:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~((stops << 1) | (stops << 2)) & {3{moves}};
endmodule

// A register that counts up or down.
module fully_growing__up_down_2bit (
  input wire clk, rst, enable, moves, down,
  output wire [1:0] value
);
  reg [1:0] count;
  wire [1:0] stepper_stepped;

  assign value = count;
  fully_growing__stepper_2bit stepper (.value(count), .moves(moves), .down(down),
      .stepped(stepper_stepped));

  // count: The number.
  always @(posedge clk) if (enable) begin
    if (rst) count <= 2'd0;
    else count <= stepper_stepped;
  end
endmodule

// stepped is value, plus 1 if moves, or minus 1 if also down.
module fully_growing__stepper_2bit (
  input wire moves, down, input wire [1:0] value,
  output wire [1:0] stepped
);
  wire [1:0] stops, change;

  assign stepped = value ^ change;
  assign stops = down ? value : ~value;
  assign change = ~(stops << 1) & {2{moves}};
endmodule

// An event on its way down the chain.
module fully_growing__offer (
  input wire clk, rst, enable, input wire [2:0] next_digit, input wire [3:0] next_kind,
  output wire down, resizes, home, bounces, output wire [2:0] digit, output wire [3:0] kind
);
  reg [2:0] which;
  reg [3:0] what;

  assign digit = which;
  assign kind = what;
  assign down = what[0];
  assign resizes = what[1];
  assign home = what[2];
  assign bounces = what[3];

  // which: The digit that steps, or the first digit of the level that changes shell.
  // what: Bit 0: the step is down.
  always @(posedge clk) if (enable) begin
    if (rst) begin
      which <= 3'd3;
      what <= 4'd5;
    end else begin
      which <= next_digit;
      what <= next_kind;
    end
  end
endmodule

/* verilator lint_on TIMESCALEMOD */
