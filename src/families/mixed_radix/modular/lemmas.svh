// The digits of a modular word, as for a reflected word.
wire [N*W-1:0] place = memory;
wire [N-1:0] turned;
for (genvar j = 0; j < N; j++) begin
  `EACH(digit__count, j, word[j*W+:W], 1)
  `EACH(digit__countdown__left, j, TOPS[j*W+:W] - 1 - (turned[j] ? 0 : place[j*W+:W]), 1)
end
