// The chain of queues for subsets. Stage j walks the digits from j up. Its registers stand two tokens
// past what the stage below has taken, or one while it refills. Stage 0 has made four.
localparam INDEX = $clog2(N + 2), HEIGHT = $clog2(TOPS[(N-1)*W+:W] - N + 2), LAST = 2 * N + 2;

// Point 0 is the engine's word. Points 1 to 4 follow it; then each stage has two, of which it may skip the first.
// The solver is spared the whole chain of them: most are kept in registers, and compared with the one before.
wire [(LAST+2)*N*W-1:0] derived;
wire [LAST+1:0] is_derived, exists;
assign {derived[0+:N*W], is_derived[0]} = {word, 1'b1};
for (genvar t = 0; t <= LAST; t++) begin : point
  localparam FROM = t < 4 ? 0 : t / 2 - 1, OWN = t < 4 ? 0 : (t - 3) / 2, IS_KEPT = t > 0 && (t < 4 || t % 2 == 0);
  reg [N*W:0] kept;
  wire [N*W-1:0] word, next_word, next_memory, stepped, later;
  wire last, fits;
  assign {exists[t], word} = IS_KEPT && !is_first ? kept : {is_derived[t], derived[t*N*W+:N*W]};
  `include "code.svh"
  wire [N:0] mover, own_mover, passes, own_passes;
  assign {passes[0], own_passes[0], mover[N], own_mover[N]} = {2'b11, passes[N], own_passes[N]};
  for (genvar j = 0; j < N; j++) begin
    assign {passes[j+1], own_passes[j+1]} = {passes[j] && (j < FROM || at_end[j]), own_passes[j] && (j < OWN || at_end[j])};
    assign {mover[j], own_mover[j]} = {passes[j] && !passes[j+1], own_passes[j] && !own_passes[j+1]};
    assign stepped[j*W+:W] = mover[j] ? onward[j*W+:W] : word[j*W+:W];
    assign later[j*W+:W] = own_mover[j] ? onward[j*W+:W] : word[j*W+:W];
  end
  reg [INDEX-1:0] which;
  integer i;
  always @* for (i = 0; i <= N; i++) which = (i == 0 ? 0 : which) | (mover[i] ? i : 0);
  wire jump = (mover & wraps) != 0, is_skipped = t >= 4 && t % 2 == 0 && stage__refilling[32*FROM];
  assign derived[(t+1)*N*W+:N*W] = is_skipped ? word : stepped;
  assign is_derived[t+1] = exists[t] && (is_skipped || !mover[N]);

  always @(posedge clk)
    kept <= advances && (OWN == 0 || stage__refilling[32*OWN]) ? {exists[t] && !own_mover[N], later} : {exists[t], word};
  `ALWAYS(exists[t] == is_derived[t] && (!exists[t] || (word ^ derived[t*N*W+:N*W]) >> OWN * W == 0))
  `ALWAYS(!exists[t] || &in_range[N-1:OWN])
end

`HOLDS(ended, 0, last, 1)
`HOLDS(decoder__column, N:0, `COLUMN(point[1].which, N + 1), exists[1])
`HOLDS(decoder__row, N:0, `ROW(point[1].which, N + 1), exists[1])
`HOLDS(decoder__falling_row, N:0, point[1].jump ? `ROW(point[1].which, N + 1) : 0, exists[1])
`HOLDS(decoder__held, INDEX-1:0, point[2].which, exists[2])
`HOLDS(decoder__falling, 0, point[2].jump, exists[2])

for (genvar j = 0; j < N; j++) begin
  localparam ASCENDS = (N - j) % 2 == 1, NEWER = 2 * j + 4;
  `EACH(digit__number, j, word[j*W+:W], 1)
  `EACH(digit__moved, j, changed[j], 1)
  `EACH(digit__moving, j, point[0].mover[j], 1)
  `EACH(digit__jumping, j, point[0].mover[j] && point[0].jump, 1)

  wire [W-1:0] level = point[NEWER].height[j*W+:W], top = point[NEWER].bound[j*W+:W];
  wire wraps = point[NEWER].jumps[j], is_there = exists[NEWER];
  wire [W-1:0] span = !ASCENDS || (wraps && level == top) ? top : top - level - wraps;
  `EACH(stage__which, j, point[NEWER-1].which, exists[NEWER-1])
  `EACH(stage__jump, j, point[NEWER-1].jump, exists[NEWER-1])
  `EACH(stage__height, j, level, is_there)
  `EACH(stage__zero, j, level == 0, is_there)
  `EACH(stage__one, j, level == 1, is_there)
  `EACH(stage__at_bound, j, wraps && level == top, is_there && top != 0)
  `EACH(stage__ended, j, point[NEWER].at_end[j], is_there)
  `EACH(stage__span, j, span, is_there)
  `EACH(stage__short, j, span == 1, is_there)
  `EACH(stage__jumps, j, wraps, is_there && top != 0)

  if (j > 0) begin
    wire [HEIGHT-1:0] older = point[NEWER-1].height[j*W+:W];
    wire [31:0] token = stage__older[32*j+:32];
    wire is_plain = older == 0 ? token[INDEX+HEIGHT+3] : !point[NEWER-1].jumps[j-1];
    wire [HEIGHT+2:0] sweep = exists[NEWER-1] ? {is_plain, older == 1, older == 0, older} : token >> INDEX + 1;
    `EACH(stage__older, j, {sweep, point[NEWER-2].jump, point[NEWER-2].which},
        exists[NEWER-2] && !stage__refilling[32*j])
    `EACH(stage__refilling, j, stage__refilling[32*j], 0)
  end
end
