// The decoders of `--mask`, between stages INNER and OUTER. Without a step they name the same bit.
localparam BEAT = N * W + N + 1 + (DELTA || TOTAL ? $clog2(N) + (N == 1) + 2 * W : 0);
for (genvar level = 0; level < 3; level++) begin
  localparam S = INNER - 1 - level;
  `HOLDS(delayed, level*BEAT+:N*W+N, {stage[S].changed, stage[S].word}, full[S] && sound[S])
  `HOLDS(delayed, level*BEAT+N*W+N, ends[S], full[S] && is_on[S])
  if (DELTA || TOTAL)
    `HOLDS(delayed, level*BEAT+BEAT-1:level*BEAT+N*W+N+1, {stage[S].current, stage[S].previous, stage[S].position}, full[S] && sound[S])
end

wire [1:0] steps = {stage[OUTER+1].changed != 0, stage[OUTER+2].changed != 0};
wire [W-1:0] gone = stage[OUTER+1].previous, come = stage[OUTER+1].current;
`HOLDS(leaving__held, W:0, steps[0] ? stage[OUTER+2].previous : joining__held[W:0], sound[OUTER+2])
`HOLDS(joining__held, W:0, stage[OUTER+2].current, sound[OUTER+2] && steps[0])
`HOLDS(leaving__column, MASK_BITS:0, steps[1] ? `COLUMN(gone, MASK_BITS) : joining__column[MASK_BITS:0], sound[OUTER+1])
`HOLDS(leaving__row, MASK_BITS:0, steps[1] ? `ROW(gone, MASK_BITS) : joining__row[MASK_BITS:0], sound[OUTER+1])
`HOLDS(joining__column, MASK_BITS:0, `COLUMN(come, MASK_BITS), sound[OUTER+1] && steps[1])
`HOLDS(joining__row, MASK_BITS:0, `ROW(come, MASK_BITS), sound[OUTER+1] && steps[1])
// The solver proves this much sooner bit by bit than as one assertion.
for (genvar b = 0; b < MASK_BITS; b++) `HOLDS(chosen, b, stage[OUTER].mask[b], sound[OUTER])
