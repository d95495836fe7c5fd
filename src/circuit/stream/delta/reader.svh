// The tree that reads a digit before it changes. Its first registers belong to the engine's stage.
`include "src/circuit/cells/or_tree.svh"
for (genvar level = 0; level < INNER - OUTER; level++) begin
  localparam S = INNER - level, SPAN = 2 << 3 * level;
  for (genvar i = 0; i * SPAN < N; i++)
    `HOLDS(partial, node(N, 2, level, i)*W+:W, stage[S].changed & within_span(SPAN, i) ? stage[S].previous : 0, sound[S])
end
