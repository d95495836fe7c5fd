// Focus pointers. The lowest digit of each run of digits at their ends points just past the run.
// A growth string's slowest digit may never move, and then has no pointer.
localparam POINTERS = N - (TOPS[(N-1)*W+:W] == 0);
wire [32*POINTERS+31:0] past_run;
assign {past_run[32*POINTERS+:32], turned} = {POINTERS[31:0], at_end};
for (genvar j = 0; j < POINTERS; j++) begin
  assign past_run[32*j+:32] = at_end[j] ? past_run[32*j+32+:32] : j;
  `EACH(pointer__focus, j, j > 0 && at_end[j>0?j-1:0] ? j : past_run[32*j+:32], 1)
end
`HOLDS(ended, 0, last, 1)
`HOLDS(moved, N-1:0, changed, 1)
