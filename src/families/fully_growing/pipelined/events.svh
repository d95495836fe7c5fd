// The model of the pipelined fully-growing cube's slow pairs, as in `events.rs`.
// A stage is {outwards, ended, shell, ring, side, along}, and an event {bounces, home, resizes, down, digit}.
localparam B = $clog2(TOPS[0+:W] > 2 ? TOPS[0+:W] : 2), INDEX = $clog2(N + 2);
localparam STAGE = 3 * B + 5, EVENT = INDEX + 4, STAGES = LEVELS - 1 + SINGLE, CHAIN = STAGES + 1;
localparam [B-1:0] END_SHELL = TOPS[0+:W] - 1;

function [STAGE-1:0] stage_at(input signed [W-1:0] a, b, input [W-1:0] size, input outwards, input [B-1:0] shell);
  reg signed [W:0] r;
  reg [B-1:0] ring;
  reg [1:0] side;
  reg [B:0] along;
  begin
    r = size;
    ring = size - 1;
    if (!outwards) side = b == r && a > -r ? 0 : a == -r && b > -r ? 1 : b == -r && a < r ? 2 : 3;
    else side = a == r && b == r ? 0 : a == r && b > -r ? 0 : b == -r && a > -r ? 1 : a == -r && b < r ? 2 : 3;
    along = side[0] == outwards ? (side[1] ? r + a : r - a) : (side[1] ? r + b : r - b);
    if (outwards && a == r && b == r) ring = size;
    if (outwards ? a == r && b == r && size == shell + 1 : size == 0)
      stage_at = {outwards, 1'b1, shell, outwards ? shell : {B{1'b0}}, {B + 3{1'b0}}};
    else stage_at = {outwards, 1'b0, shell, ring, side, along};
  end
endfunction

// {it passes the event from above, its event}
function [EVENT:0] offered_by(input [STAGE-1:0] stage, input [INDEX-1:0] first, input [B-1:0] above_shell,
    input [EVENT-1:0] above, input single);
  reg outwards, ended, crosses, backwards;
  reg [B-1:0] shell, ring;
  reg [1:0] side;
  reg [B:0] along;
  begin
    {outwards, ended, shell, ring, side, along} = stage;
    crosses = outwards ? {side, along} == 0 : side == 3 && along == {ring, 1'b1};
    backwards = along[0] == outwards;
    if (!ended && single) offered_by = along == {ring, 1'b1} ? {4'b0100, first} : {backwards, 3'b001, first};
    else if (!ended)
      offered_by = {backwards && ring != shell, backwards && ring == shell, 1'b0, side[1] == crosses,
          first[INDEX-1:1], side[0] != outwards && !crosses};
    else if (outwards ? shell != above_shell : above[INDEX+2] && shell != 0) offered_by = {4'b0010, first - {single, 1'b0}};
    else offered_by = {1'b1, above};
  end
endfunction

function [STAGE-1:0] advanced(input [STAGE-1:0] stage, input resizes, single);
  reg outwards, ended;
  reg [B-1:0] shell, ring;
  reg [1:0] side;
  reg [B:0] along;
  begin
    {outwards, ended, shell, ring, side, along} = stage;
    if (ended) begin
      if (resizes) shell = outwards ? shell + 1 : shell - 1;
      {outwards, ended} = {single || outwards == resizes, 1'b0};
      ring = outwards && !single ? 0 : shell;
    end else if (along != {ring, 1'b1}) along = along + 1;
    else if (single) {ended, along} = {1'b1, {B + 1{1'b0}}};
    else begin
      ended = side == 3 && ring == (outwards ? shell : 0);
      if (side == 3 && !ended) ring = outwards ? ring + 1 : ring - 1;
      {side, along} = {side + 1'b1, {B + 1{1'b0}}};
    end
    advanced = {outwards, ended, shell, ring, side, along};
  end
endfunction

// Four chains: as the walker's word has them, after one event is taken, after two; and as the circuit has them.
wire [4*CHAIN*STAGE-1:0] chains;
for (genvar c = 0; c < 4; c++) begin : chain
  wire [CHAIN*STAGE-1:0] stages = chains[c*CHAIN*STAGE+:CHAIN*STAGE], onward;
  wire [CHAIN*EVENT-1:0] events;
  wire [CHAIN-1:0] passes, reached;
  localparam [STAGE-1:0] END = END_SHELL << 2 * B + 3;
  assign {chains[(c*CHAIN+STAGES)*STAGE+:STAGE], events[STAGES*EVENT+:EVENT], reached[0]} = {END, N[EVENT-1:0], 1'b1};
  for (genvar i = 0; i < STAGES; i++) begin
    wire [STAGE-1:0] stage = stages[i*STAGE+:STAGE];
    assign {passes[i], events[i*EVENT+:EVENT]} =
        offered_by(stage, 2 * i + 2, stages[(i+1)*STAGE+2*B+3+:B], events[(i+1)*EVENT+:EVENT], i == LEVELS - 1);
    assign onward[i*STAGE+:STAGE] = advanced(stage, events[i*EVENT+INDEX+1], i == LEVELS - 1);
    assign reached[i+1] = reached[i] && passes[i];
    if (c < 2) assign chains[((c+1)*CHAIN+i)*STAGE+:STAGE] = reached[i] ? onward[i*STAGE+:STAGE] : stage;
  end
end
