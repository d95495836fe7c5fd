// With m + 1 pegs, a disk is as many pegs on from the next larger one as it has made more moves in its sweep.
localparam PEGS = TOPS[0+:W] + 2;
wire [N*(W+1)-1:0] peg;
wire [N*W+W-1:0] places = place;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] own = places[j*W+:W], larger = places[j*W+W+:W];
  wire signed [W+2:0] sum = disk__place[32*j+32+:32] + (j % 2 ? larger - own : own - larger);
  assign peg[j*(W+1)+:W+1] = disk__place[32*j+:32];
  `EACH(disk__place, j, sum[W+2] ? sum[W+1:0] + PEGS : sum >= PEGS ? sum - PEGS : sum, 1)
end
