// A counter that is one word ahead. In radix 2, `place` is the rank.
assign turned = at_end;
`HOLDS(ahead, N:0, place + 1'b1, 1)
`HOLDS(gray, N-1:0, word, 1)
`HOLDS(moving, N:0, stuck & ~(stuck >> 1), 1)
`HOLDS(moved, N-1:0, changed, 1)
for (genvar j = 0; j < N; j++)
  `EACH(countdown__left, j, TOPS[j*W+:W] - 1 - (stuck[j+1] ? 0 : place[j*W+:W] + stuck[j]), !last)
