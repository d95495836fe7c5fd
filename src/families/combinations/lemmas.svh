// The chain of queues for subsets. Stage j walks the digits from j up. Its registers stand two tokens
// past what the stage below has taken, or one while it refills. Stage 0 has made four.
localparam INDEX = $clog2(N + 2), HEIGHT = PROGRAMMABLE ? W : $clog2(TOPS[(N-1)*W+:W] - N + 2), LAST = 2 * N + 2;
// In a programmable chain, the lowest stages are `unused`, and the first tokens after a load are blank.
wire [31:0] since = PROGRAMMABLE ? clocks : N + 9;
wire [INDEX-1:0] unused = PROGRAMMABLE ? N - (loaded >> $clog2(TOPS[(N-1)*W+:W] + 2)) : 0;
wire [N-1:0] in_use = {N{1'b1}} >> unused;

// Point 0 is the engine's word. Points 1 to 4 follow it; then each stage has two, of which it may skip the first.
// The solver is spared the whole chain of them: most are kept in registers, and compared with the one before.
wire [(LAST+2)*N*W-1:0] derived;
wire [LAST+1:0] is_derived, exists;
assign {derived[0+:N*W], is_derived[0]} = {word, !is_refused};
for (genvar t = 0; t <= LAST; t++) begin : point
  localparam FROM = t < 4 ? 0 : t / 2 - 1, OWN = t < 4 ? 0 : (t - 3) / 2, IS_KEPT = t > 0 && (t < 4 || t % 2 == 0);
  reg [N*W:0] kept;
  wire [N*W-1:0] word, next_word, next_memory, stepped, later;
  wire last, fits;
  assign {exists[t], word} = IS_KEPT && !is_first && !is_refused ? kept : {is_derived[t], derived[t*N*W+:N*W]};
  `include "code.svh"
  wire [N-1:0] from = {N{1'b1}} << FROM >> unused, own = {N{1'b1}} << OWN >> unused;
  wire is_blank = t < 4 ? since + t < N + 6 : t % 2 == 1 && since + OWN < N + 3;
  wire [N:0] mover, own_mover, passes, own_passes;
  assign {passes[0], own_passes[0], mover[N], own_mover[N]} = {!is_blank, 1'b1, passes[N], own_passes[N]};
  for (genvar j = 0; j < N; j++) begin
    assign {passes[j+1], own_passes[j+1]} = {passes[j] && (!from[j] || at_end[j]), own_passes[j] && (!own[j] || at_end[j])};
    assign {mover[j], own_mover[j]} = {passes[j] && !passes[j+1], own_passes[j] && !own_passes[j+1]};
    assign stepped[j*W+:W] = mover[j] ? onward[j*W+:W] : word[j*W+:W];
    assign later[j*W+:W] = own_mover[j] ? onward[j*W+:W] : word[j*W+:W];
  end
  reg [INDEX-1:0] which;
  integer i;
  always @* for (i = 0; i <= N; i++) which = (i > 0 ? which : is_blank ? N + 1 : 0) | (mover[i] ? i : 0);
  wire jump = (mover & wraps) != 0, is_skipped = t >= 4 && t % 2 == 0 && stage__refilling[32*FROM];
  assign derived[(t+1)*N*W+:N*W] = is_skipped ? word : stepped;
  assign is_derived[t+1] = exists[t] && (is_skipped || !mover[N]);

  always @(posedge clk)
    kept <= advances && (OWN == 0 || stage__refilling[32*OWN]) ? {exists[t] && !own_mover[N], later} : {exists[t], word};
  wire [N-1:0] differs, known = own | ~in_use, faults = ~in_range | (used[N-1:0] ^ in_use);
  for (genvar j = 0; j < N; j++) assign differs[j] = word[j*W+:W] != derived[t*N*W+j*W+:W];
  `ALWAYS(is_refused || (exists[t] == is_derived[t] && (!exists[t] || (differs & known) == 0)))
  `ALWAYS(is_refused || !exists[t] || (faults & known) == 0)
end

`HOLDS(ended, 0, last && since >= N + 6, exists[0])
wire [INDEX-1:0] decoded = since == 1 ? -1 : point[1].which;
`HOLDS(decoder__column, N+1:0, since == 0 ? 0 : `COLUMN(decoded, N + 1), exists[1])
`HOLDS(decoder__row, N:0, since == 0 ? 0 : `ROW(decoded, N + 1), exists[1])
`HOLDS(decoder__falling_row, N:0, point[1].jump ? `ROW(point[1].which, N + 1) : 0, exists[1])
`HOLDS(decoder__held, INDEX-1:0, since == 0 ? -1 : point[2].which, exists[2])
`HOLDS(decoder__falling, 0, point[2].jump, exists[2])

for (genvar j = 0; j < N; j++) begin
  `EACH(digit__number, j, since < 3 ? j : word[j*W+:W], exists[0])
  // After the index above has jumped to its lowest value, this one has no room to move.
  if ((N - j) % 2 == 0) `EACH(digit__under, j, word[(j+1)*W+:W] - 1, exists[0] && word[(j+1)*W+:W] > j + 1)
  `EACH(digit__moved, j, changed[j], exists[0])
  `EACH(digit__moving, j, point[0].mover[j], exists[0])
  `EACH(digit__jumping, j, point[0].mover[j] && point[0].jump, exists[0])
end

for (genvar s = 0; s < N; s++) begin
  localparam ASCENDS = (N - s) % 2 == 1, NEWER = 2 * s + 4;
  wire [INDEX-1:0] j = s - unused;
  wire is_used = s >= unused, is_started = is_used && (s < N - 1 || since >= 3);
  wire [W-1:0] level = is_used ? point[NEWER].height >> j * W : 0, top = is_started ? point[NEWER].bound >> j * W : 0;
  wire wraps = point[NEWER].jumps >> j, is_there = exists[NEWER];
  wire [W-1:0] span = !ASCENDS || (wraps && level == top) ? top : top - level - wraps;
  `EACH(stage__which, s, point[NEWER-1].which, exists[NEWER-1])
  `EACH(stage__jump, s, point[NEWER-1].jump, exists[NEWER-1])
  `EACH(stage__height, s, level, is_there)
  `EACH(stage__zero, s, level == 0, is_there)
  `EACH(stage__one, s, level == 1, is_there)
  `EACH(stage__at_bound, s, wraps && level == top, is_there && top != 0)
  `EACH(stage__ended, s, !is_started || (point[NEWER].at_end >> j & 1), is_there)
  if (s > 0) `EACH(stage__fetching, s, stage__refilling[32*s] && stage__ended[32*s], 1)
  `EACH(stage__span, s, span, is_there && is_used)
  `EACH(stage__short, s, span == 1, is_there && is_started)
  `EACH(stage__jumps, s, wraps, is_there && top != 0)

  if (s > 0) begin
    wire [HEIGHT-1:0] older = point[NEWER-1].height >> j * W;
    wire [31:0] token = stage__older[32*s+:32];
    wire is_plain = older == 0 ? token[INDEX+HEIGHT+3] : !(point[NEWER-1].jumps >> j - 1 & 1);
    wire [HEIGHT+2:0] sweep = exists[NEWER-1] && s > unused ? {is_plain, older == 1, older == 0, older} : token >> INDEX + 1;
    `EACH(stage__older, s, {sweep, point[NEWER-2].jump, point[NEWER-2].which},
        exists[NEWER-2] && !stage__refilling[32*s])
    `EACH(stage__refilling, s, 1, exists[0] && since + s <= N + 4)
  end
end
