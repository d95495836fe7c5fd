// The chain of stages for permutations. Stage 0 is three words ahead, and a take climbs one stage a clock.
localparam AHEAD = 3;
`include "sim/ahead.svh"
for (genvar j = 0; j < N; j++) `EACH(digit__element, j, word[j*W+:W], 1)
`HOLDS(moved, N-1:0, changed, 1)
`HOLDS(swapping, N-1:0, 1'b1 << swap[W:0], 1)
`HOLDS(decoder__column, N-1:0, `COLUMN(ahead[1].swap[W:0], N), exists[1])
`HOLDS(decoder__row, N-1:0, `ROW(ahead[1].swap[W:0], N), exists[1])
`HOLDS(decoder__held, W:0, ahead[2].swap[W:0], exists[2])

// fresh[j]: stages 1 to j - 1 have not moved in their sweeps, so the latest take is for stage j too.
// due[j]: that take has yet to reach it.
wire [N:0] fresh, due;
wire [W-1:0] clocks = ahead[3].odd[0] ? N - 1 - ahead[3].memory[0+:W] : ahead[3].memory[0+:W];
assign {fresh[1:0], due[0]} = 3'b110;
for (genvar j = 0; j < N - 1; j++) begin
  localparam TOP = N - 1 - j, SIGN = $clog2(TOP);
  wire down = ahead[3].odd[j], passing = stage__passing[32*j], falling = stage__falling[32*j];
  wire [W-1:0] place = ahead[3].memory[j*W+:W], to_go = down ? place : TOP - place;
  wire [SIGN:0] left = stage__countdown__left[32*j+:32];
  if (j > 0) assign fresh[j+1] = fresh[j] && to_go == TOP;
  assign due[j+1] = passing || (due[j] && left[SIGN]);

  `EACH(stage__countdown__left, j, !due[j] ? to_go - 1 : to_go == TOP ? -1 : to_go, exists[3])
  `EACH(stage__falling, j, (down != (to_go == 0)) ^ (due[j] && left == 0), exists[3])
  `EACH(stage__place__count, j, place - down + (!due[j] ? 0 : falling ? 1 : -1), exists[3])
  `EACH(stage__passing, j, 0, exists[3] && !(fresh[j+1] && clocks == j))
  `EACH(stage__swap, j, ahead[3].swap[j*(W+1)+:W+1], exists[3] && (!fresh[j] || clocks > j))
  `EACH(stage__raised, j, ahead[3].swap[(j+1)*(W+1)+:W+1] + 1, exists[3] && (!fresh[j+1] || clocks > j + 2))
end
