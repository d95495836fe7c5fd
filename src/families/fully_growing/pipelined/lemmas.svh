// The pipelined fully-growing cube, as `Rings::at` has it for the word three ahead. Where a register waits
// for a pulse, the invariant is about its value after that. A plan has to be right only once it has had time.
localparam AHEAD = 3;
`include "sim/ahead.svh"
`include "src/circuit/cells/decoder.svh"
if (SINGLE) begin
  `EACH(single__number, 0, word[N*W-1-:W], 1)
  `EACH(single__moved, 0, changed[N-1], 1)
  `EACH(single__moving, 0, move[0].which == N - 1, 1)
  `EACH(single__jumping, 0, move[0].which == N - 1 && !move[0].down, 1)
end

// The pair that walks: the slowest one that is being rewound, or else pair 0.
wire [N*W-1:0] now = words[3*N*W+:N*W];
wire [LEVELS*W-1:0] sizes = ahead[3].ring, shells = ahead[3].shell;
wire [LEVELS:0] is_below;
wire [LEVELS-1:0] onwards;
wire [N-1:0] at_entry;
wire is_on = exists[3];
assign {is_below[LEVELS], onwards[LEVELS-1], at_entry[0]} = {1'b0, ahead[3].forwards[LEVELS-1], 1'b1};
if (SINGLE) begin
  wire [B-1:0] own = ahead[3].outermost - (ahead[3].outermost != 0);
  wire has_ended = ahead[3].slowest == own + 1;
  wire [W:0] signed_value = $signed(ahead[3].slowest);
  wire [B:0] along = has_ended ? 0 : own - signed_value;
  assign chains[(LEVELS-1)*STAGE+:STAGE] = {1'b1, has_ended, own, own, 2'b00, along};
end
for (genvar j = 1; j < N; j++) assign at_entry[j] = at_entry[j-1] && now[j*W+:W] + 1'b1 == now[0+:W];
for (genvar p = 1; p < LEVELS; p++) begin
  wire [W-1:0] size = sizes[p*W+:W], shell = shells[p*W+:W];
  assign is_below[p] = is_below[p+1] || (at_entry[2*p-1] && size != 0 && !now[W-1] && size < now[0+:W]);
  wire [W-1:0] a = is_below[p] ? 0 : now[2*p*W+:W], b = is_below[p] ? 0 : now[(2*p+1)*W+:W];
  assign chains[(p-1)*STAGE+:STAGE] = stage_at(a, b, is_below[p] ? 0 : size, onwards[p], shell - (shell != 0));
  assign onwards[p-1] = onwards[p] == (a[0] == b[0]);
end
reg [INDEX-2:0] pair;
reg [W-1:0] a, b, radius;
integer level;
always @* begin
  {pair, b, a, radius} = {now[0+:2*W], sizes[0+:W]};
  for (level = 1; level < LEVELS; level++)
    if (is_below[level]) {pair, b, a, radius} = {level[INDEX-2:0], now[2*level*W+:2*W], sizes[level*W+:W]};
end
wire is_home = radius == 0, outwards = onwards[0] == (pair == 0), is_leaving = is_home && outwards;
wire [B-1:0] size = radius - !is_home;

`include "src/families/fully_growing/pipelined/planner.svh"

// How far the walker is along its ring, counting the step into it.
wire [STAGE-1:0] spot_on_ring = stage_at(a, b, radius, outwards, size);
wire [1:0] side = spot_on_ring[B+1+:2];
wire [B+1:0] along = spot_on_ring[0+:B+1], lacks = (side == 3 && !outwards) + (side == 3 && link_short);
wire [B+1:0] length = 2 * size + 2, to_go = length - lacks - along;
wire on_side = !is_home && !spot_on_ring[STAGE-2] && to_go != 0, ends = !on_side || to_go == 1;
wire entering = !on_side && !is_home && link_home, linking = !on_side && !entering && !is_leaving;
wire loading = link_home ? is_leaving : linking;
wire [B+3:0] done = side * length + along, slack = outwards + (size != 0 || (pair != 0 && !outwards));
assign clocks = !on_side || done > 7 + slack ? 7 : done < slack ? 0 : done - slack;
wire [B+1:0] first = 2 * next_size - next_outwards - link_short, final_side = 2 * size - !outwards - link_short;

`HOLDS(walker__side, 3:0, on_side ? 1 << side : 0, is_on)
`HOLDS(walker__entering, 0, entering, is_on)
`HOLDS(walker__linking, 0, linking, is_on)
`HOLDS(walker__loading, 0, loading, is_on)
`HOLDS(walker__pair, INDEX-2:0, pair, is_on && (on_side || link_home))
`HOLDS(walker__outwards, 0, outwards, is_on && on_side)
`HOLDS(walker__size, B-1:0, on_side ? size : next_size, is_on && !(on_side && side == 3))
`HOLDS(walker__left, B+1, ends, is_on)
`HOLDS(walker__left, B:0, to_go - 2, is_on && on_side)
`HOLDS(walker__reload, B+1:0, loading ? first : side == 2 ? final_side : 2 * size,
    is_on && (loading || (on_side && (side < 2 || (side == 2 && ends)))))
`HOLDS(walker__first, B+1:0, first, is_on && !loading && ends && (!on_side || side == 3))
`HOLDS(walker__last, B+1:0, final_side, is_on && on_side && side == 2)
`include "src/families/fully_growing/pipelined/stages.svh"
