// Subsets. Digit j's height is its value less j, and is at most the height of the digit above. A sweep
// goes once round those heights: upwards for the slowest digit, downwards for the next, and so on.
// One that `jumps` wraps round, on its first move if it ascends and otherwise on its last.
// The fastest digit that has not ended its sweep moves.
// In a programmable core the digits from k up are 0, which no digit in use but the first can be, and the memory has n - k.
wire [N*W-1:0] height, bound, onward;
wire [N-1:0] jumps, wraps, at_end, in_range;
wire [N:0] stuck, used, ascends;
assign {stuck[0], used[N], ascends[N]} = 3'b100;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], level = digit - j, top = bound[j*W+:W];
  assign height[j*W+:W] = level;
  assign used[j] = !PROGRAMMABLE || j == 0 || digit != 0;
  assign ascends[j] = used[j] && !ascends[j+1];
  wire [W-1:0] spare = PROGRAMMABLE ? memory[0+:W] : TOPS[j*W+:W] - j;
  if (j == N - 1) assign {jumps[j], bound[j*W+:W]} = spare;
  else begin
    assign bound[j*W+:W] = used[j+1] ? height[(j+1)*W+:W] : spare;
    assign jumps[j] = used[j+1] && !(jumps[j+1] && top == bound[(j+1)*W+:W]);
  end
  assign at_end[j] = !used[j] || top == 0 || level == (ascends[j] ? top - jumps[j] : jumps[j] ? top : 0);
  assign stuck[j+1] = stuck[j] && at_end[j];
  assign wraps[j] = level == (ascends[j] ? top : 0);
  assign onward[j*W+:W] = ascends[j] ? (wraps[j] ? j : digit + 1'b1) : (wraps[j] ? top + j : digit - 1'b1);
  assign next_word[j*W+:W] = stuck[j] && !at_end[j] ? onward[j*W+:W] : digit;
  assign in_range[j] = used[j] ? digit >= j && level <= top && spare <= TOPS[(N-1)*W+:W] - j : !used[j+1];
end
assign {last, fits, next_memory} = {stuck[N], &in_range, memory};
