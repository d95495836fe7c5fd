// A disk's peg is its digit.
wire [N*(W+1)-1:0] peg;
for (genvar j = 0; j < N; j++) assign peg[j*(W+1)+:W+1] = word[j*W+:W];
