// The handshake, which waits WAIT clocks, around a stream that needs SETUP clocks and then LEAD more to fill. Stage 0 is at the
// ports, and each stage that is `full` is one word behind the next. `spots` has where each stands in the walk.
// Behind an output stage, which is then stage 0, the stream is full from the start, and begins at the spot SECOND.
localparam FILLS = SETUP + LEAD > 0 && !STAGED;
wire [LEAD:0] full, ends, is_word, sound, is_on;
wire [(LEAD+2)*SPOT-1:0] spots;
wire advances = valid ? ready : FILLS && !finished;
wire is_reset = STAGED && !valid && !finished;
assign spots[0+:SPOT] = spot;
for (genvar s = 0; s <= LEAD; s++) begin : stage
  // Keeping each spot in a register spares the solver the whole chain of them.
  reg [SPOT-1:0] kept;
  wire [SPOT-1:0] here = s == 0 ? spot : is_reset ? spots[s*SPOT+:SPOT] : kept, following;
  always @(posedge clk) kept <= reloads ? start : advances ? spots[(s+1)*SPOT+:SPOT] : here;
  // It also proves these two sooner apart than together.
  `ALWAYS(!sound[s] || is_word[s])
  `ALWAYS(here == spots[s*SPOT+:SPOT])
  wire [N*W-1:0] word = here[0+:N*W], earlier = here[2*N*W+:N*W];
  wire [N*W-1:0] coded;
  wire [N-1:0] changed, lowest, outer;
  wire [$clog2(N)+(N==1)-1:0] position, outer_position;
  wire [W-1:0] previous, current, outer_current;
  wire [MASK_BITS-1:0] mask;
  loopless__step #(SPOT, COUNTED, FIRST) step (here, following, ends[s], is_word[s]);
  loopless__outputs outputs (
      word, here[N*W+:N*W], earlier, coded, changed, lowest, position, previous, current, mask, outer, outer_position, outer_current);
  assign full[s] = !FILLS || !waiting[s];
  assign spots[(s+1)*SPOT+:SPOT] = STAGED && s == 0 && here == first ? SECOND : full[s] ? following : here;
  // `is_on`: the walk has not ended there. `sound`: nor has the code.
  assign is_on[s] = !here[SPOT-1];
  assign sound[s] = here[SPOT-1-:2] == 0;
end

`ALWAYS(valid == ((has_waiting[0] ? waiting == 0 : !restarted) && !finished) && waited <= WAIT && is_on[0] == !finished)
`ALWAYS(restarted == (!offered && waited == 0) && (offered || (!finished && spot == first)))
`ALWAYS((COUNTED || spot[SPOT-1] == spot[SPOT-2]) && !(WRAP && finished))
if (PROGRAMMABLE) begin
  `ALWAYS(spot[N*W+:N*W] == first[N*W+:N*W] && (is_on[0] ? sound[0] : 1'b1))
  `ALWAYS(offered ? clocks >= WAIT : waited == clocks)
  `HOLDS(cut_short_held, 0, spot[SPOT-3:3*N*W] != 0, valid)
  // These hold after a load that is out of range, too.
  if (1) begin
    wire alive = has_started;
    `ALWAYS(clocks <= LATENCY && (!is_refused || (restarted && !valid && (error || clocks < WAIT))))
    for (genvar s = 0; s < $bits(waiting) && s < WAIT; s++) `HOLDS(waiting, s, clocks + s < WAIT, 1)
    `HOLDS(preparing, 31:0, WAIT - LEAD - 3 - clocks, clocks + LEAD + 1 < WAIT)
  end
end else if (SETUP > 0) begin
  wire [31:0] now = offered || valid ? WAIT : waited;
  for (genvar s = 0; s < LEAD + 2; s++) `HOLDS(waiting, s, now + s < WAIT, 1)
  `HOLDS(preparing, 31:0, WAIT - LEAD - 3 - now, now + LEAD + 1 < WAIT)
end else begin
  `HOLDS(waiting, WAIT-1:0, offered || valid ? 0 : {WAIT{1'b1}} >> waited, 1)
end
