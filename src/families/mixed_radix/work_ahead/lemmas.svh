// WORK-AHEAD. The queue holds the next moves, and the counter stands at the word after them, less the
// digits that its carry has cleared. A STEP either queues a move or clears a digit that is at its top.
// So the queue stays half as long as those digits are many, and never runs dry.
localparam AHEAD = (N + 1) / 2, INDEX = $clog2(N + 1);
`include "sim/ahead.svh"
wire [AHEAD:0] queued = held[AHEAD-1:0];
wire [(AHEAD+1)*N*W-1:0] places;
for (genvar t = 0; t <= AHEAD; t++) begin
  wire [N:0] reached = ahead[t].stuck;
  reg [INDEX-1:0] move;
  integer i;
  always @* begin
    move = 0;
    for (i = 1; i <= N; i++) if (reached[i]) move = i;
  end
  for (genvar j = 0; j < N; j++) begin
    wire [W-1:0] digit = words[(t*N+j)*W+:W];
    assign places[(t*N+j)*W+:W] = ahead[t].odd[j] ? TOPS[j*W+:W] - digit : digit;
  end
  if (t < AHEAD) `HOLDS(slot, t*INDEX+:INDEX, move, queued[t] && exists[t])
end

reg [N*W-1:0] goal;
reg [INDEX:0] length, tops;
reg is_counting;
wire [N:0] cleared = carry_hot[N:0] - 1'b1;
wire [N+1:0] at_top;
integer i;
always @* begin
  {goal, length, tops, is_counting} = 0;
  for (i = 1; i <= AHEAD; i++)
    if (queued[i-1]) {goal, length, is_counting} = {places[i*N*W+:N*W], i[INDEX:0], exists[i]};
  for (i = 0; i < N; i++) tops += at_top[i] && !cleared[i];
end
assign {at_top[N+:2], turned} = {2'b00, at_end};
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] count = cleared[j] ? 0 : goal[j*W+:W];
  assign at_top[j] = goal[j*W+:W] == TOPS[j*W+:W];
  if (j == 0) begin
    `HOLDS(first, W-1:0, count, is_counting)
  end else begin
    `EACH(countdown__left, j-1, TOPS[j*W+:W] - 1 - count, is_counting)
  end
end
wire [N:0] far_carry = carry_hot[N:0] & at_top & ~3;
`HOLDS(held, AHEAD-1:0, (1'b1 << length) - 1'b1, 1)
`ALWAYS(length > 0 && (!is_counting || ((cleared & ~at_top) == 0 && tops < 2 * length)))
`HOLDS(carry, INDEX-1:0, carry[INDEX-1:0] > N ? N : carry[INDEX-1:0], is_counting)
`HOLDS(carry_hot, N:0, 1'b1 << carry[INDEX-1:0], is_counting)
`HOLDS(far, 0, far_carry != 0, is_counting)
`HOLDS(far_again, 0, (far_carry & at_top >> 1) != 0, is_counting)
`HOLDS(ended, 0, last, 1)
`HOLDS(moved, N-1:0, changed, 1)
