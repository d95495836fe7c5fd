// The chain of stages under any rule. Frame 0 is the word on the ports. Frames 1 and 2 are each one step of digits
// 1 and up after the one before, and frame 3 one step of digits 2 and up.
localparam STAGES = N - (TOPS[(N-1)*W+:W] == 0), ALL = NODES * V;
wire [5*N*W-1:0] words, memories;
assign {words[0+:N*W], memories[0+:N*W]} = {word, memory};
for (genvar t = 0; t < 4; t++) begin : frame
  localparam LEVEL = t < 2 ? 1 : 2;
  wire [N*W-1:0] word = words[t*N*W+:N*W], memory = memories[t*N*W+:N*W], next_word, next_memory;
  wire last, fits;
  `include "code.svh"
  // reached[j]: the step of digits LEVEL and up gets to digit j.
  wire [N:0] reached;
  wire [N*W-1:0] stepped, turned;
  assign reached[LEVEL:0] = 1 << LEVEL;
  for (genvar j = 0; j < N; j++) begin
    if (j >= LEVEL) assign reached[j+1] = reached[j] && at_end[j];
    assign stepped[j*W+:W] = reached[j] ? onward[j*W+:W] : word[j*W+:W];
    assign turned[j*W+:W] = reached[j] && at_end[j] ? word[j*W] : memory[j*W];
  end
  assign {words[(t+1)*N*W+:N*W], memories[(t+1)*N*W+:N*W]} = {stepped, turned};
  wire [3:0] kind = {reached[N], reached[3], reached[2] && !at_end[2], !at_end[1]};
end

// The circuit has statistics and values side by side, each at its own width.
function [7*V-1:0] packed_tally(input [7*V-1:0] tally);
  integer i;
  begin
    packed_tally = 0;
    for (i = 6; i >= 0; i--) packed_tally = packed_tally << TALLY_WIDTHS[32*i+:32] | tally[i*V+:V];
  end
endfunction
// A bit for each count that the rule uses, and above those one for the largest digit: the digit changes it.
function [4:0] changes(input [7*V-1:0] earlier, later);
  integer i;
  begin
    changes = earlier[V+:V] != later[V+:V];
    for (i = 6; i >= 3; i--) if (TALLY_WIDTHS[32*i+:32] > 0) changes = {changes, earlier[i*V+:V] != later[i*V+:V]};
  end
endfunction
function [ALL-1:0] held(input [ALL-1:0] all, input [1:0] layer, input is_queue);
  integer k;
  begin
    held = 0;
    for (k = NODES - 1; k >= 0; k--)
      if (LAYERS[32*k+:32] <= layer && layer < READ_IN[32*k+:32] && (is_queue || LAYERS[32*k+:32] == layer))
        held = held << WIDTHS[32*k+:32] | all[k*V+:V] & ~({ALL{1'b1}} << WIDTHS[32*k+:32]);
  end
endfunction

// As a number, begun[j-1:0] is no more than the clocks since stage j gave up a token.
wire [N-1:0] begun;
wire [N:0] is_taken;
// What the stage below each stage listens to: a tally, and whether it gives the bound 1.
wire [(N+1)*7*V-1:0] summed;
wire [N:0] is_tight;
assign is_taken[0] = 1'b1;
assign summed[STAGES*7*V+:7*V] = tallies[(STAGES-1)*7*V+:7*V];
assign is_tight[STAGES] = bound[(STAGES-1)*W+:W] < 2;

for (genvar j = 0; j < STAGES; j++) begin
  localparam T = j == 0 ? 0 : j == 1 ? 2 : 3;
  wire [W-1:0] digit = frame[T].word[j*W+:W], coming = frame[T].onward[j*W+:W];
  wire ended = frame[T].at_end[j], start = frame[T].memory[j*W];
  assign {begun[j], is_taken[j+1]} = {digit != start, is_taken[j] && ended};
  `EACH(stage__shown, j, digit, 1)
  `EACH(stage__coming, j, coming, 1)
  `EACH(stage__ended, j, ended, 1)
  `EACH(stage__closing, j, !ended && coming < 2, 1)
  `EACH(stage__start, j, ended ? digit[0] : start, 1)
  `EACH(stage__lowered, j, coming - 1, is_taken[j])
  `EACH(stage__foreseen, j, ended ? is_tight[j+1] : coming == 2, is_taken[j])
  if (j == 0) begin
    `EACH(stage__moved, j, changed[0], 1)
  end else begin
    wire [j-1:0] since = begun[j-1:0];
    wire [7*V-1:0] context_ = ended ? summed[(j+1)*7*V+:7*V] : frame[T].tallies[j*7*V+:7*V];
    wire [7*V-1:0] own = tallied(context_, coming, j < N - 1);
    wire [ALL-1:0] offered = evaluated(own, N - j);
    wire [ALL-1:0] middle = j == 1 ? frame[2].values[0+:ALL] : offered;
    wire [ALL-1:0] given = j == 1 ? frame[1].values[0+:ALL] : j == 2 ? frame[3].values[ALL+:ALL] : offered;
    assign summed[j*7*V+:7*V] = j == 2 ? frame[3].tallies[7*V+:7*V] : own;
    assign is_tight[j] = given[ALL-V+:W] < 2;
    localparam LATE = j >= 3 || IS_SHALLOW;
    `WIDE(rule__context, j-1, packed_tally(context_), 1)
    `EACH(rule__statistics__noted, j-1, changes(context_, own), since >= 1)
    if (j == 1 && IS_SHALLOW) begin
      `WIDE(rule__summed, j-1, packed_tally(frame[2].tallies[0+:7*V]), 1)
      `WIDE(rule__evaluator__first, j-1, held(middle, 1, 0), since >= 1)
    end else begin
      `WIDE(rule__summed, j-1, packed_tally(own), since >= 1 + LATE)
      `WIDE(rule__evaluator__first, j-1, held(middle, 1, j == 1), j == 1 || since >= 2 + LATE)
    end
    `WIDE(rule__queued, j-1, packed_tally(summed[j*7*V+:7*V]), 1)
    if (j <= 2 && IS_SHALLOW) begin
      `WIDE(rule__evaluator__second, j-1, held(given, 2, 1), 1)
    end else begin
      `WIDE(rule__evaluator__second, j-1, held(middle, 2, 0), since >= (j == 1 ? 1 : 3 + LATE))
      `WIDE(rule__evaluator__third, j-1, held(given, 3, j <= 2), j <= 2 || since >= 5)
    end
    `EACH(rule__is_tight, j-1, is_tight[j], since >= (j <= 2 ? 1 : 6))
  end
  if (j >= 2) begin
    `HOLDS(taking, j-2, is_taken[j], 1)
    `HOLDS(passes, j-2, frame[3].reached[j+1], begun[1:0] >= 2)
    `HOLDS(nearby, j-2, frame[3].reached[j+1], begun[1:0] >= 1)
  end
  if (j >= NEAR) `HOLDS(climbed, j-NEAR, &frame[3].at_end[j:NEAR], begun[NEAR-1:0] > j - NEAR)
  if (j >= 3) begin
    `EACH(shown__pending, j-3, digit != word[j*W+:W], 1)
    `EACH(shown__showing, j-3, stuck[j] && !at_end[j], 1)
    `EACH(shown__shown, j-3, word[j*W+:W], 1)
    `EACH(shown__moved, j-3, changed[j], 1)
  end
end

`HOLDS(from_above, 1:0, {frame[2].reached[N], frame[2].at_end[2]}, 1)
wire is_closing = !at_end[0] && frame[0].onward[0+:W] < 2;
`HOLDS(turning, 1:0, {2{is_closing}} & {frame[0].reached[3], frame[2].at_end[1]}, 1)
`HOLDS(sooner, 3:0, frame[0].kind, 1)
`HOLDS(later, 3:0, frame[1].kind, 1)
`HOLDS(later_digit, W-1:0, frame[2].word[2*W+:W], 1)
`HOLDS(sooner_digits, 2*W-1:0, frame[1].word[W+:2*W], 1)
`HOLDS(digits, 2*W-1:0, word[W+:2*W], 1)
`HOLDS(moved, 1:0, changed[2:1], 1)
`HOLDS(ended, 0, last, 1)
