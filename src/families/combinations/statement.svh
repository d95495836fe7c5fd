// Subsets. Digit j's height is its value less j, and is at most the height of the digit above. A sweep
// goes once round those heights: upwards for the slowest digit, downwards for the next, and so on.
// One that `jumps` wraps round, on its first move if it ascends and otherwise on its last.
// The fastest digit that has not ended its sweep moves.
wire [N*W-1:0] height, bound, onward;
wire [N-1:0] jumps, wraps, at_end, in_range;
wire [N:0] stuck;
assign stuck[0] = 1'b1;
for (genvar j = 0; j < N; j++) begin
  localparam ASCENDS = (N - j) % 2 == 1;
  wire [W-1:0] digit = word[j*W+:W], level = digit - j, top = bound[j*W+:W];
  assign height[j*W+:W] = level;
  if (j == N - 1) assign {jumps[j], bound[j*W+:W]} = TOPS[j*W+:W] - j;
  else begin
    assign bound[j*W+:W] = height[(j+1)*W+:W];
    assign jumps[j] = !(jumps[j+1] && top == bound[(j+1)*W+:W]);
  end
  assign at_end[j] = top == 0 || level == (ASCENDS ? top - jumps[j] : jumps[j] ? top : 0);
  assign stuck[j+1] = stuck[j] && at_end[j];
  assign wraps[j] = level == (ASCENDS ? top : 0);
  assign onward[j*W+:W] = ASCENDS ? (wraps[j] ? j : digit + 1'b1) : (wraps[j] ? top + j : digit - 1'b1);
  assign next_word[j*W+:W] = stuck[j] && !at_end[j] ? onward[j*W+:W] : digit;
  assign in_range[j] = digit >= j && level <= top;
end
assign {last, fits, next_memory} = {stuck[N], &in_range, memory};
