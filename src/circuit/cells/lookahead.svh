// A carry look-ahead over the PASSES bits of `passes`, which have two digits under them. `begun` marks the digits
// that have moved in their sweeps. As a number, its low j bits are at most the clocks since digit j moved.
localparam WANTED = $clog2(PASSES + 5) - 2, FAST = WANTED < PASSES ? WANTED : PASSES;
for (genvar i = 0; i < PASSES; i++)
  if (i < FAST) begin
    `HOLDS(lookahead__near, i, &passes[i:0], begun[1:0] != 0)
  end else begin
    `HOLDS(lookahead__far, i-FAST, &passes[i:FAST], begun[FAST+1:0] > i - FAST)
  end
