// The report of `--delta`, after the chain's own lemmas. Its trees are right once the faster digits have made enough steps.
`include "src/circuit/cells/or_tree.svh"
localparam INDEX = $clog2(N), STEP = INDEX + 2 * W, FAR = PASSES - FAST;
`HOLDS(report__taken, STEP-1:0, {stage[AT].current, stage[AT].previous, stage[AT].position}, 1)

// The terms of each tree: the step of the lowest stage that does not pass a carry on.
wire [N*STEP-1:0] near_terms, far_terms;
for (genvar i = 0; i < PASSES; i++) begin
  localparam [INDEX-1:0] J = i + 2;
  localparam [W-1:0] USED = (1 << $clog2(TOPS[J*W+:W] + 1)) - 1;
  localparam [N+1:0] BELOW = (1 << i) - (i < FAST ? 1 : 1 << FAST);
  wire moves = !passes[i] && (passes & BELOW) == BELOW;
  wire [STEP-1:0] term = moves ? {onward[J*W+:W] & USED, word[J*W+:W] & USED, J} : 0;
  if (i < FAST) begin
    assign near_terms[i*STEP+:STEP] = term;
  end else begin
    assign far_terms[(i-FAST)*STEP+:STEP] = term;
    `HOLDS(report__far_mover, i-FAST, moves, begun[FAST+1:0] > FAR)
  end
end

function [STEP-1:0] any_of(input [N*STEP-1:0] terms, input integer count, input integer span, input integer i);
  integer k;
  begin
    any_of = 0;
    for (k = i * span; k < count && k < (i + 1) * span; k++) any_of |= terms[k*STEP+:STEP];
  end
endfunction
assign near_terms[FAST*STEP+:STEP] = &passes[FAST-1:0] ? any_of(far_terms, FAR, FAR, 0) : 0;

for (genvar level = 0; level < FAR_CLOCKS; level++)
  for (genvar i = 0; i * (2 << 3 * level) < FAR; i++)
    `HOLDS(report__far__partial, node(FAR, 2, level, i)*STEP+:STEP, any_of(far_terms, FAR, 2 << 3 * level, i), begun[FAST+1:0] > FAR + 1 + level)
for (genvar level = 0; level < 2; level++)
  for (genvar i = 0; i * (2 << 3 * level) <= FAST; i++)
    `HOLDS(report__near__partial, node(FAST + 1, 2, level, i)*STEP+:STEP, any_of(near_terms, FAST + 1, 2 << 3 * level, i), begun[1:0] > 1 + level)
