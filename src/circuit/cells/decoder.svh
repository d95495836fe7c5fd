// A word that follows its moves through a decoder, three clocks late. `move[t]` is the move from the word t ahead:
// a step of 1, or a jump of the slowest digit to its negative. The move after the last word names digit N.
for (genvar t = 0; t <= AHEAD; t++) begin : move
  wire [N*W-1:0] now = words[t*N*W+:N*W], then = words[(t+1)*N*W+:N*W];
  reg [INDEX-1:0] which;
  reg down;
  integer j;
  always @* begin
    {which, down} = 0;
    for (j = 0; j < N; j++)
      if (now[j*W] != then[j*W]) {which, down} = {which | j[INDEX-1:0], down || (W == 1 ? now[j*W] : now[j*W+(W>1)] == then[j*W+(W>1)] == now[j*W])};
      else if (j == N - 1 && now[N*W-1] != then[N*W-1]) which = N - 1;
    if (ahead[t].last) {which, down} = {N[INDEX-1:0], 1'b0};
  end
end
`HOLDS(ended, 0, last, 1)
`HOLDS(decoder__column, N:0, `COLUMN(move[1].which, N + 1), exists[1])
`HOLDS(decoder__row, N:0, `ROW(move[1].which, N + 1), exists[1])
`HOLDS(decoder__falling_row, N:0, move[1].down ? `ROW(move[1].which, N + 1) : 0, exists[1])
`HOLDS(decoder__held, INDEX-1:0, move[2].which, exists[2])
`HOLDS(decoder__falling, 0, move[2].down, exists[2])
for (genvar j = 0; j < N; j++) begin
  `EACH(digit__count, j, word[j*W+:W], 1)
  `EACH(digit__moved, j, changed[j], 1)
  `EACH(digit__moving, j, move[0].which == j, 1)
  `EACH(digit__falling, j, move[0].down, move[0].which == j)
end
