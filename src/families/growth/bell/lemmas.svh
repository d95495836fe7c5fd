// BellStrings. The stack holds the digits of 2 or more that are at their bounds, so it is as deep as the
// largest digit, less 1.
wire [W-1:0] largest = after(summary[0+:W], 0, word[0+:W]);
wire pushed = bounds__pushed[0], popped = bounds__popped[0];
for (genvar j = 0; j < N; j++) begin
  `HOLDS(bounds__fresh, j, word >> j * W == 0, 1)
  `HOLDS(bounds__record, j, word[j*W+:W] > 1 && word[j*W+:W] > summary[j*W+:W], 1)
end
`HOLDS(bounds__pushed, 0, 0, popped)
`HOLDS(bounds__popped, 0, 0, pushed)
`HOLDS(bounds__late_bound, W-1:0, (largest == 0 ? 2 : largest + 1) - (popped ? -1 : pushed), 1)
