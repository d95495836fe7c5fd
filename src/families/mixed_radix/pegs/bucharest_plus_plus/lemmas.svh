// A disk is on an outer peg at the ends of its sweep, and otherwise on the middle one.
wire [N*(W+1)-1:0] peg;
for (genvar j = 0; j < N; j++) begin
  assign peg[j*(W+1)+:W+1] = word[j*W+:W] == 0 ? 0 : word[j*W+:W] == TOPS[j*W+:W] ? 2 : 1;
  `EACH(disk__place, j, peg[j*(W+1)+:W+1], 1)
end
