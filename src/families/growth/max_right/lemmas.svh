// The digits of a max-right word, as for a reflected word.
wire [N*W-1:0] place;
wire [N-1:0] turned;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], top = TOPS[j*W+:W];
  assign place[j*W+:W] = digit == memory[j*W] ? 0 : digit < 2 ? top : top - digit + 1'b1;
  `EACH(digit__count, j, digit, 1)
  `EACH(digit__start, j, memory[j*W] ^ turned[j], 1)
end
