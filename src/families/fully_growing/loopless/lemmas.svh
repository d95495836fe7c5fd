// The constant-time fully-growing cube, as `Snails::at` has it. A comparison that is made a clock early
// has to be right only when its level uses it.
localparam SWEEP = 0, REWIND = 1, UNWIND = 2, GROW = 3, SHRINK = 4;
wire signed [W-1:0] first = word[0+:W];
wire [LEVELS:0] onwards, passed, passive, will_resize, retires;
wire [32*LEVELS+31:0] past_run;
wire [N-1:0] at_entry;
assign {onwards[LEVELS-1], passed[0], will_resize[LEVELS], past_run[32*LEVELS+:32]} = {3'b110, LEVELS[31:0]};
assign at_entry[0] = 1'b1;
for (genvar j = 1; j < N; j++) assign at_entry[j] = at_entry[j-1] && $signed(word[j*W+:W]) == first - 1;

for (genvar p = 0; p < LEVELS; p++) begin
  wire signed [W+1:0] a = $signed(word[2*p*W+:W]), b = $signed(word[(2*p+1)*W+:W]), own = shell[p*W+:W];
  wire signed [W+1:0] radius = ring[p*W+:W], above = p == LEVELS - 1 ? 1 << W : ring[(p+1)%LEVELS*W+:W];
  wire home = a == 0 && b == 0, corner = a == own && b == own, is_early = above > 0 && above < own;
  wire waiting = p > 0 && at_entry[p>0?2*p-1:0] && radius < first && !home;
  wire stopped = p == 0 ? a == own && (b == own - 1 || (is_early && b == own - 2))
      : b == own - 1 && (a == own - 1 || (is_early && a == own - 2));
  reg outwards, done;
  reg [2:0] mode;
  always @* begin
    {outwards, mode, done} = 0;
    if (own == 0) {outwards, mode, done} = {1'b1, above > 0 ? GROW[2:0] : 3'd0, above == 0 || !onwards[p]};
    else if (p == 0 && onwards[p]) {outwards, done} = corner && above <= own ? 1 : 2;
    else if (p == 0) {outwards, done} = {2{stopped && above < own}};
    else if (onwards[p] && waiting) mode = REWIND;
    else if (onwards[p] && !corner) outwards = 1'b1;
    else if (onwards[p] && above > own) mode = GROW;
    else if (onwards[p]) done = 1'b1;
    else if (!waiting && !home) mode = SWEEP;
    else if (!stopped) {outwards, mode} = {1'b1, UNWIND[2:0]};
    else if (above >= own) {outwards, mode} = {home, SHRINK[2:0]};
    else if (a == b) {outwards, done} = {home, 1'b1};
    else {mode, done} = {REWIND[2:0], 1'b1};
    if (p == 0) mode = SWEEP;
  end
  if (p > 0) assign onwards[p-1] = !waiting && onwards[p] == (a[0] == b[0]);
  assign {passed[p+1], passive[p], will_resize[p]} = {passed[p] && done, done && !passed[p], mode >= GROW};
  assign past_run[32*p+:32] = passive[p] ? past_run[32*p+32+:32] : p;

  wire turn = passed[p] && !done;
  wire [2*W-1:0] next = along_snail(a[W-1:0], b[W-1:0], outwards);
  wire [W-1:0] less_a = a - 1, less_b = b - 1;
  wire vertical = next[W+:W] != b[W-1:0], falling = next[0+:W] == less_a || next[W+:W] == less_b;
  `EACH(level__pair__first__count, p, a, 1)
  `EACH(level__pair__second__count, p, b, 1)
  `EACH(level__pair__gap__count, p, a - b, 1)
  `EACH(level__pair__sum__count, p, a + b, 1)
  `EACH(level__pair__radius__count, p, radius, 1)
  `EACH(level__pair__zero, p, a == 0, 1)
  `EACH(level__pair__one, p, a == 1, 1)
  `EACH(level__pair__leaving, p, outwards, 1)
  `EACH(level__pair__vertical, p, vertical, 1)
  `EACH(level__pair__falling, p, falling, 1)
  `EACH(level__turn, p, turn, 1)
  `EACH(level__rewinding, p, mode == REWIND, p > 0)
  `EACH(level__unwinding, p, mode == UNWIND, p > 0)
  `EACH(level__growing, p, mode == GROW, p > 0)
  `EACH(level__shrinking, p, mode == SHRINK, p > 0)
  if (p > 0) `EACH(pointer__focus, p-1, passive[p-1] ? p : past_run[32*p+:32], 1)

  wire signed [W+1:0] gap = a - b;
  wire rightwards = outwards && !vertical && !falling, sweeps = turn && mode == SWEEP;
  wire tops = sweeps && rightwards && gap == -1, empties = sweeps && !outwards && a == 1 && b == 0;
  wire may_stop = p == 0 ? turn && !outwards && vertical && !falling && (gap == 2 || gap == 3)
      : turn && mode == UNWIND && rightwards && (gap == -1 || gap == -2);
  `EACH(level__room, p, above > radius, tops)
  `EACH(level__above_home, p, above == 0, may_stop || (p > 0 && empties))
  `EACH(level__covered, p, above >= own, may_stop)
  `EACH(level__last_ring, p, radius + 1 == own, may_stop && p > 0)
  assign retires[p] = tops || empties || may_stop;
end
`HOLDS(resizing, 0, (passed & ~(passed >> 1) & will_resize) != 0, 1)
`HOLDS(awaited, 0, (will_resize >> past_run[32+:11] & 1) != 0, retires[0])
