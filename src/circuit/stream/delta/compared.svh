// The tree of `--delta`, between stages INNER and OUTER.
localparam STEP = $clog2(N) + (N == 1) + 2 * W, REPORT = HAS_OUTER ? 2 * STEP - W : STEP, BEAT = N * W + N + 1;
function integer nodes_below(input integer level);
  integer l;
  begin
    nodes_below = 0;
    for (l = 0; l < level; l++) nodes_below += (N - 1) / (4 << 3 * l) + 1;
  end
endfunction

`HOLDS(earlier, N*W-1:0, stage[INNER].earlier, sound[INNER] && stage[INNER].changed != 0)
for (genvar level = 0; level < INNER - OUTER; level++) begin
  localparam S = INNER - 1 - level, SPAN = 4 << 3 * level;
  `HOLDS(delayed, level*BEAT+:BEAT-1, {stage[S].changed, stage[S].word}, full[S] && sound[S])
  `HOLDS(delayed, level*BEAT+BEAT-1, ends[S], full[S] && is_on[S])
  for (genvar i = 0; i * SPAN < N; i++) begin
    localparam [N-1:0] OWN = ~({N{1'b1}} << SPAN) << i * SPAN;
    localparam AT = (nodes_below(level) + i) * REPORT;
    `HOLDS(partial, AT+:STEP, stage[S].lowest & OWN ? {stage[S].current, stage[S].previous, stage[S].position} : 0, sound[S])
    if (HAS_OUTER) begin
      `HOLDS(partial, AT+STEP+:STEP-W, stage[S].outer & OWN ? {stage[S].outer_current, stage[S].outer_position} : 0, sound[S])
    end
  end
end
