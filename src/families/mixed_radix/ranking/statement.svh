// The rank of a reflected word is the sum of each digit's moves in its sweep, times the words of the faster digits.
// A digit counts its moves from its far end while the sum of the slower digits is odd, which is when their Gray codes have an odd number of ones.
// The parities and the terms are combined in the circuit's order. A solver could not match long sums in another.
// BELOWS has the bits that the faster digits need, and WEIGHTS their words.
localparam BITS = BELOWS[32*N+:32], LEAVES = BITS > 4 ? (BITS + 3) / 4 : 2;
// The numbers that are left after so many rounds, in each of which every three become two.
function integer left_after(input integer rounds);
  integer i;
  begin
    left_after = LEAVES;
    for (i = 0; i < rounds; i = i + 1) left_after = left_after - left_after / 3;
  end
endfunction
localparam ROUNDS = 2 * $clog2(LEAVES);
wire [BITS:0] parities[0:$clog2(BITS+1)], gray;
wire [BITS:0] odd = parities[$clog2(BITS+1)];
wire [RANK_BITS-1:0] terms[0:4*LEAVES-1], sums[0:(ROUNDS+1)*LEAVES-1];
assign gray[BITS] = 0;
assign parities[0] = gray;
for (genvar k = 0; k < $clog2(BITS + 1); k++) assign parities[k+1] = parities[k] ^ parities[k] >> (1 << k);
wire [BITS-1:0] all_moves;
for (genvar j = 0; j < N; j++) begin
  localparam [W-1:0] TOP = TOPS[j*W+:W];
  localparam BELOW = BELOWS[32*j+:32], OWN = BELOWS[32*j+32+:32] - BELOW;
  localparam [RANK_BITS-1:0] WEIGHT = WEIGHTS[j*RANK_BITS+:RANK_BITS];
  wire [W-1:0] digit = word[j*W+:W], moves = odd[BELOW+OWN] ? TOP - digit : digit;
  for (genvar b = 0; b < OWN; b++) begin
    assign gray[BELOW+b] = coded[j*W+b];
    assign all_moves[BELOW+b] = moves[b];
    assign terms[BELOW+b] = {RANK_BITS{moves[b]}} & WEIGHT << b;
  end
end
for (genvar b = BITS; b < 4 * LEAVES; b++) assign terms[b] = 0;
for (genvar k = 0; k < LEAVES && !IS_DENSE; k++) assign sums[k] = terms[4*k] + terms[4*k+1] + terms[4*k+2] + terms[4*k+3];
for (genvar r = 0; r < ROUNDS && !IS_DENSE; r++) begin
  localparam COUNT = left_after(r), TRIPLES = COUNT / 3, FROM = r * LEAVES, TO = FROM + LEAVES;
  for (genvar k = 0; k < TRIPLES; k++) begin
    wire [RANK_BITS-1:0] x = sums[FROM+3*k], y = sums[FROM+3*k+1], z = sums[FROM+3*k+2];
    assign sums[TO+2*k] = x ^ y ^ z;
    assign sums[TO+2*k+1] = (x & y | (x | y) & z) << 1;
  end
  for (genvar k = 3 * TRIPLES; k < COUNT; k++) assign sums[TO+k-TRIPLES] = sums[FROM+k];
end
// If the bits take all their values, each weighs twice the one below, and Yosys is spared the sum.
wire [RANK_BITS-1:0] rank = IS_DENSE ? all_moves : sums[ROUNDS*LEAVES] + sums[ROUNDS*LEAVES+1];
