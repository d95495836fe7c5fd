// The rank of a reflected word, by Horner's rule from its slowest digit down. A digit counts from its far end
// while the rank of the slower digits is odd. The product with the radix is written as the sum of its shifts.
wire [RANK_BITS-1:0] ranks[0:N];
assign ranks[N] = 0;
for (genvar j = 0; j < N; j++) begin
  localparam [W-1:0] TOP = TOPS[j*W+:W];
  wire [W-1:0] digit = word[j*W+:W], moves = ranks[j+1][0] ? TOP - digit : digit;
  wire [RANK_BITS-1:0] sums[0:W];
  assign sums[0] = ranks[j+1];
  for (genvar b = 0; b < W; b++) assign sums[b+1] = sums[b] + (TOP[b] ? ranks[j+1] << b : 0);
  assign ranks[j] = sums[W] + moves;
end
wire [RANK_BITS-1:0] rank = ranks[0];
