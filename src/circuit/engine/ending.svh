// An engine that knows the word two before its last.
localparam AHEAD = 1;
`include "sim/ahead.svh"
`HOLDS(ending__ended, 0, last, 1)
`HOLDS(ending__matched, N-1:0, {N{1'b1}}, exists[1] && ahead[1].last)
`ALWAYS(!exists[1] || ahead[1].last || !(&ending__matched[N-1:0]))
`HOLDS(moved, N-1:0, changed, 1)
