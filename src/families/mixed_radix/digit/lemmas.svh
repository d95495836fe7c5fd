// The digits of a reflected word. `place` is the moves that each has made in its sweep, and the engine
// says which have `turned` for their next sweep already.
wire [N*W-1:0] place;
wire [N-1:0] turned;
for (genvar j = 0; j < N; j++) begin
  assign place[j*W+:W] = odd[j] ? TOPS[j*W+:W] - word[j*W+:W] : word[j*W+:W];
  `EACH(digit__count, j, word[j*W+:W], 1)
  `EACH(digit__down, j, odd[j] ^ turned[j], 1)
end
