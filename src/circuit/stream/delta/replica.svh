// A replica of every STRIDE-th digit from LOWEST, between stages INNER and OUTER.
`include "src/circuit/cells/or_tree.svh"
localparam OWN = (N - LOWEST + STRIDE - 1) / STRIDE, ROWS = (OWN + 3) / 4, PLACE = 4 + $clog2(ROWS) + (ROWS == 1);
for (genvar j = 0; j < OWN; j++) begin
  `EACH(digit__copy, j, stage[OUTER].word[(j*STRIDE+LOWEST)*W+:W], sound[OUTER])
  `EACH(digit__moved, j, stage[OUTER].changed[j*STRIDE+LOWEST], sound[OUTER])
end

`READS(row__history)
for (genvar age = 1; age < INNER - OUTER; age++) begin
  localparam S = INNER - age;
  wire [N+3:0] changed;
  for (genvar j = 0; j < N + 4; j++)
    if (j < OWN) assign changed[j] = stage[S].changed[j*STRIDE+LOWEST];
    else assign changed[j] = 1'b0;
  // The upper digit of a swap has what the lower one had.
  wire is_lower = STRIDE == 1 || stage[S].position[0] == LOWEST;
  wire [W-1:0] value = is_lower ? stage[S].current : stage[S].previous;
  wire [31:0] index = (stage[S].position + !is_lower) >> STRIDE - 1;
  localparam SPAN = FAN_IN << 3 * (age - 1), ROW_SPAN = 4 << 3 * age;
  for (genvar r = 0; r < ROWS; r++) `ALWAYS(!sound[S] || row__history[32*r+age-1] == (changed[4*r+:4] != 0))
  for (genvar i = 0; i * SPAN < OWN; i++)
    `HOLDS(values__partial, node(OWN, FAN_IN, age - 1, i)*W+:W, changed & within_span(SPAN, i) ? value : 0, sound[S])
  for (genvar i = 0; i * ROW_SPAN < OWN; i++)
    `HOLDS(places__partial, node(ROWS, 8, age - 1, i)*PLACE+:PLACE, changed & within_span(ROW_SPAN, i) ? {index[31:2], 4'd1 << index[1:0]} : 0, sound[S])
end
