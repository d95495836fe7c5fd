// The engine of the peg algorithms, after a file that gives each disk's `peg`.
localparam PASSES = N > 3 ? N - 3 : 0;
wire [N:0] passes, begun;
assign turned = at_end;
for (genvar j = 0; j < N; j++) begin
  assign begun[j] = place[j*W+:W] != 0;
  if (j >= 3) assign passes[j-3] = peg[j*(W+1)+:W+1] == peg[(j-1)*(W+1)+:W+1];
end
`include "src/circuit/cells/lookahead.svh"
`HOLDS(lookahead__entering, 0, 1'b1, 1)
if (PASSES > 0) `HOLDS(lookahead__climbing, 0, &passes[FAST-1:0], begun[1])
`HOLDS(moving, N:0, stuck & ~(stuck >> 1), 1)
`HOLDS(moved, N-1:0, changed, 1)
