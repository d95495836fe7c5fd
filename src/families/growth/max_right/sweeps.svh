// The sweeps of the max-right code, as for the reflected code.
localparam IS_MODULAR = 0;
function [W-1:0] value_at(input [W-1:0] top, input is_odd, input [W-1:0] moves);
  value_at = moves == 0 ? is_odd : moves == top ? !is_odd : top - moves + 1'b1;
endfunction
wire [N*W-1:0] place;
wire [N-1:0] odd;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], top = TOPS[j*W+:W];
  assign {odd[j], place[j*W+:W]} = {memory[j*W], digit == memory[j*W] ? {W{1'b0}} : digit < 2 ? top : top - digit + 1'b1};
  // A digit's sweeps are the rank of the slower ones. A wrap depends on that, and so do slow digits of radix 2.
  if ((WRAPS || W == 1) && j == N - 1) `ALWAYS(!odd[j])
  if ((WRAPS || W == 1) && j < N - 1) `ALWAYS(odd[j] == ((odd[j+1] && !TOPS[(j+1)*W]) ^ place[(j+1)*W]))
end
