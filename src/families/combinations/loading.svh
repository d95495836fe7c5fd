// What the programmable chain keeps of a load, and the tokens that it feeds to its top stage.
wire [W-1:0] difference = running.spare;
// These hold after the last word, too.
if (1) begin
  wire alive = has_started;
  `HOLDS(things, 31:0, running.n, 1)
  `HOLDS(chosen, 31:0, running.k, 1)
  `HOLDS(faults, 3:0, since >= 1 ? {running.n > TOPS[(N-1)*W+:W] + 1, running.k > N, running.k > running.n, running.k == 0} : 0, 1)
  `HOLDS(refused, 0, is_refused && since >= 2, 1)
end
`HOLDS(spare, W-1:0, since >= 1 ? difference : 0, 1)
`HOLDS(opened, 1:0, {since >= 2, since >= 1}, 1)
wire [HEIGHT+2:0] opening = since == 2 ? {1'b1, difference == 1, difference == 0, difference} : 3'b101 << HEIGHT;
`HOLDS(feed, INDEX+HEIGHT+3:0, opening << INDEX + 1 | (since > 2 ? N : N + 1), 1)
for (genvar j = 0; j < N; j++) begin
  wire is_up = (running.k - j) & 1, moves = point[0].mover[j], jumps = moves && point[0].jump;
  `EACH(digit__used, j, j < running.k || since == 0, 1)
  `EACH(digit__digit_here, j, j - unused, since >= 1)
  `EACH(digit__keeping, j, (j < running.k || since < 2) && !jumps, !is_refused)
  `EACH(digit__leaping, j, jumps && !is_up, !is_refused)
  `EACH(digit__dropping, j, jumps && is_up, !is_refused)
  `EACH(digit__stepping, j, moves && !(jumps && is_up), !is_refused)
  `EACH(digit__falling, j, moves && !is_up, !is_refused)
end
