// The pipelined half-growing cube, as `TokenPassing::at` has it. Its flags are one word ahead of its numbers.
// A plan has to be right only when its level uses it.
localparam AHEAD = 2, OUTERMOST = TOPS[0+:W];
`include "sim/ahead.svh"
for (genvar t = 0; t <= AHEAD; t++) begin : at
  wire [N*W-1:0] word = ahead[t].word, shell = ahead[t].shell;
  wire [N-1:0] forwards = ahead[t].forwards, whole = ahead[t].whole, rises = ahead[t].rises;
  `include "src/families/half_growing/survey.svh"
  wire walks = !finished[1] && !resizing[1];
  wire [N:0] turn = walks ? 1 : passed & ~(passed >> 1);
  wire [W+1:0] side = shell[W+:W], lead = word[W+:W] - word[0+:W];
  wire [W+1:0] walked = !walks ? 0 : rising[1] ? side + lead : side - lead;
  wire [N-1:0] closes, quits, full;
  assign {closes[1:0], quits[0], full[0]} = {walked + 1 == 2 * side, 3'd0};
  for (genvar i = 1; i < N; i++) begin
    wire [W-1:0] own = shell[i*W+:W];
    if (i > 1) assign closes[i] = turn[i] && !resizing[i] && word[i*W+:W] == (rising[i] ? own - 1 : 1);
    assign full[i] = own == (i == N - 1 ? OUTERMOST : shell[(i+1)%N*W+:W]);
    assign quits[i] = growing[i] ? full[i] : !whole[i];
  end
end

wire is_on = exists[1];
wire [N+3:0] now = at[1].turn, resting = at[1].finished & ~at[1].passed;
wire [N:0] resizes = at[1].turn & at[1].resizing, stretches = resizes & at[1].rising;
`HOLDS(turn, N:0, at[1].turn, is_on)
`HOLDS(ended, 0, last, 1)
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], next = next_word[j*W+:W];
  `EACH(digit__count, j, digit, 1)
  `EACH(digit__moved, j, changed[j], 1)
  `EACH(digit__moving, j, next != digit, is_on)
  `EACH(digit__falling, j, next < digit, is_on && next != digit)
end

for (genvar i = 1; i < N; i++) begin
  wire [W-1:0] size = shell[i*W+:W], own = at[1].shell[i*W+:W], digit = at[1].word[i*W+:W];
  wire growing = at[1].growing[i], rising = at[1].rising[i], resizing = at[1].resizing[i];
  wire dwindling = own == 1 && !growing, closes = at[1].closes[i], has_turn = is_on && now[i];
  wire [2:0] route = !resting[i+1] ? 1 : !resting[i+2] ? 2 : 4;
  `EACH(shell__largest__count, i-1, size, 1)
  `EACH(shell__largest__moving, i-1, own != size, is_on)
  `EACH(shell__largest__falling, i-1, own < size, is_on && own != size)
  `EACH(shell__outwards, i-1, growing, is_on)
  `EACH(shell__is_zero, i-1, own == 0, is_on)
  `EACH(shell__is_one, i-1, own == 1, is_on)
  `EACH(shell__was_two, i-1, own == 2, is_on && !growing && (resizes[i] || stretches[i+1]))
  `EACH(shell__vanishing, i-1, dwindling, is_on && resizes[i])
  `EACH(shell__quitting, i-1, at[1].quits[i], is_on && closes)
  `EACH(shell__was_full, i-1, at[1].full[i], exists[2] && at[2].closes[i] && growing && own != 1)

  if (i == 1) begin
    wire [W+1:0] walked = at[1].walked;
    wire falling = walked > 0 && walked >= own;
    `HOLDS(walker__rising, 0, rising, is_on)
    `HOLDS(walker__falling, 0, falling, is_on)
    `HOLDS(walker__closing, 0, closes, is_on)
    `HOLDS(walker__begun, 0, at[0].walks, is_on)
    `HOLDS(walker__stride__count, W:0, 1 + (falling ? 2 * own - walked : walked), is_on)
    `HOLDS(walker__above, 2:0, route, is_on && (closes ? at[1].quits[1] : now[1] && dwindling))
  end else begin
    wire [2:0] below = resizing ? {rising, !rising && !dwindling} : rising == digit[0] ? 2 : 4;
    `EACH(level__rising, i-2, rising, is_on)
    `EACH(level__resizing, i-2, resizing, is_on)
    `EACH(level__at_top, i-2, digit == own, is_on)
    `EACH(level__finished, i-2, resting[i], is_on && !now[i+1] && !now[i+2])
    `EACH(level__topping, i-2, closes && rising, has_turn)
    `EACH(level__bottoming, i-2, closes && !rising, has_turn)
    `EACH(level__below, i-2, below, has_turn)
    `EACH(level__above, i-2, resizing && dwindling ? route : 0, has_turn)
  end
end
