// The constant-time half-growing cube, as `Shells::at` has it. A comparison that is made a clock early
// has to be right only when its level uses it.
localparam OUTERMOST = 1 << W;
`include "src/families/half_growing/survey.svh"
wire [W-1:0] first = word[0+:W], second = word[W+:W], side = shell[W+:W];
wire at_border = resizing[1] || finished[1], climbs = rising[1] != at_border;
wire first_moves = !at_border && (climbs ? second == side : first < side);
wire first_rises = first == 0 || (first < side && !climbs), second_rises = second < side && (second == 0 || climbs);
wire [N-1:0] turn = first_moves ? 1 : passed & ~(passed >> 1) & ~1, passive = finished & ~passed[N-1:0];
wire edge_ends = first_moves ? !first_rises && first == 1 : turn[1] && !at_border && !second_rises && second == 1;
`HOLDS(first__count, W-1:0, first, 1)
`HOLDS(first_rising, 0, first_rises, 1)
`HOLDS(index, N-1:0, turn, 1)

wire [32*N+31:0] past_run;
assign past_run[32*N+:32] = N;
for (genvar i = 1; i < N; i++) begin
  localparam UP = i + 1 < N ? i + 1 : i;
  wire [W-1:0] digit = word[i*W+:W], own = shell[i*W+:W];
  wire may_end = i == 1 ? edge_ends : turn[i] && !resizing[i];
  assign past_run[32*i+:32] = passive[i] ? past_run[32*i+32+:32] : i;
  `EACH(level__digit__count, i-1, digit, 1)
  `EACH(level__largest__count, i-1, own, 1)
  `EACH(level__rising, i-1, i == 1 ? second_rises : rising[i], 1)
  `EACH(level__outwards, i-1, growing[i], 1)
  `EACH(level__resizing, i-1, resizing[i], 1)
  `EACH(level__near_border, i-1, digit == (rising[i] ? own - 1 : 1), may_end && i > 1)
  `EACH(level__whole, i-1, whole[i], may_end && UP > i)
  `EACH(level__full, i-1, own == shell[UP*W+:W], may_end && UP > i)
  if (i > 1) `EACH(pointer__focus, i-2, passive[i-1] ? i : past_run[32*i+:32], 1)
end
