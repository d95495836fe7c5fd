// An engine whose only state is its word.
for (genvar j = 0; j < N; j++) `EACH(digit__count, j, word[j*W+:W], 1)
`HOLDS(ending__ended, 0, last, 1)
`HOLDS(moved, N-1:0, changed, 1)
