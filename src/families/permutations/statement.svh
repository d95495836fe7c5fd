// Plain changes, as in Knuth's Algorithm P. Digit j of `memory` is the place of element N - 1 - j among
// the smaller ones, and `memory` runs through a reflected code. The element whose place changes swaps
// with a neighbour, past as many larger elements as wait at the bottom.
wire [N-1:0] odd, at_end, in_range;
wire [N:0] stuck;
// The lower place of the next swap among the elements up to N - 1 - j.
wire [N*(W+1)-1:0] swap;
wire [(N+2)*W-1:0] padded = {{W{1'b0}}, word, {W{1'b0}}};
assign stuck[0] = 1'b1;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] place = memory[j*W+:W];
  if (j == N - 1) assign {odd[j], swap[j*(W+1)+:W+1]} = 1;
  else begin
    assign odd[j] = odd[j+1] ^ memory[(j+1)*W];
    assign swap[j*(W+1)+:W+1] = at_end[j] ? swap[(j+1)*(W+1)+:W+1] + odd[j] : place - odd[j];
  end
  assign at_end[j] = place == (odd[j] ? 0 : N - 1 - j);
  assign stuck[j+1] = stuck[j] && at_end[j];
  assign next_memory[j*W+:W] = !stuck[j] || at_end[j] ? place : odd[j] ? place - 1'b1 : place + 1'b1;
  assign next_word[j*W+:W] =
      swap[W:0] == j ? padded[(j+2)*W+:W] : j > 0 && swap[W:0] == j - 1 ? padded[j*W+:W] : word[j*W+:W];

  wire [j:0] differs;
  for (genvar i = 0; i <= j; i++) assign differs[i] = i == j || word[i*W+:W] != word[j*W+:W];
  assign in_range[j] = place <= N - 1 - j && &differs;
end
assign {last, fits} = {stuck[N], &in_range};
