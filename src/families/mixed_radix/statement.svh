// The reflected code. A digit goes up when the slower digits have an even sum, and down otherwise.
// The fastest digit that can go that way does. When none can, the word is the last.
wire [N-1:0] odd, at_end, in_range;
wire [N:0] stuck;
assign stuck[0] = 1'b1;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], top = PROGRAMMABLE ? memory[j*W+:W] : TOPS[j*W+:W];
  if (j == N - 1) assign odd[j] = 1'b0;
  else assign odd[j] = odd[j+1] ^ word[(j+1)*W];
  assign at_end[j] = digit == (odd[j] ? 0 : top);
  assign stuck[j+1] = stuck[j] && at_end[j];
  assign next_word[j*W+:W] = !stuck[j] || at_end[j] ? digit : odd[j] ? digit - 1'b1 : digit + 1'b1;
  assign in_range[j] = digit <= top;
end
assign {last, fits, next_memory} = {stuck[N], &in_range, memory};
