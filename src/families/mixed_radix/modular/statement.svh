// The modular code. `memory` is the rank, as a plain counter. The digit at which that counter's
// carry stops goes up by 1, modulo its radix.
wire [N-1:0] at_end, in_range;
wire [N:0] stuck;
assign stuck[0] = 1'b1;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], top = TOPS[j*W+:W], counted = memory[j*W+:W];
  assign at_end[j] = counted == top;
  assign stuck[j+1] = stuck[j] && at_end[j];
  assign next_memory[j*W+:W] = !stuck[j] ? counted : at_end[j] ? 0 : counted + 1'b1;
  assign next_word[j*W+:W] = !stuck[j] || at_end[j] ? digit : digit == top ? 0 : digit + 1'b1;
  assign in_range[j] = digit <= top && counted <= top;
end
assign {last, fits} = {stuck[N], &in_range};
