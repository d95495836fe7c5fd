// The `rank` of a `coded` word, by its family's `ranking.svh`. It `is_word` if each digit is in its range.
`include "shape.svh"
wire [N*W-1:0] word, plain;
wire [N-1:0] fits;
for (genvar j = 0; j < N; j++) begin
  for (genvar b = 0; b < W; b++) assign plain[j*W+b] = ^coded[j*W+b+:W-b];
  assign word[j*W+:W] = (plain[j*W+:W] ^ OFFSETS[j*W+:W]) - OFFSETS[j*W+:W];
  assign fits[j] = word[j*W+:W] <= TOPS[j*W+:W];
end
wire is_word = &fits;
`include "ranking.svh"
