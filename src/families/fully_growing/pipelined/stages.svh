// For lemmas.svh: the stages of the slow pairs. `due`: a take is on its way up to a stage.
// `rested`: at most the clocks since one reached it, up to the five that it needs for its next offer.
wire [CHAIN-1:0] due, begun;
wire [3*CHAIN-1:0] rested;
assign {due[0], rested[3*STAGES+:3]} = {following, 3'd5};
for (genvar i = 0; i < STAGES; i++) begin
  localparam IS_SINGLE = i == LEVELS - 1;
  wire steps = stage__stepping[32*i], turns = stage__turning[32*i], shifts = stage__shifting[32*i];
  wire restarts = stage__restarting[32*i], starts = stage__starting[32*i], resizes = stage__resizing[32*i];
  wire passing = stage__passing[32*i], out = stage__outwards[32*i], ended = stage__ended[32*i];
  wire [B-1:0] own = stage__largest[32*i+:B], ring = stage__ring[32*i+:B];
  wire [1:0] side = stage__side[32*i+:2];
  wire [B:0] along = stage__along[32*i+:B+1];
  wire is_taken = steps || restarts, out_then = IS_SINGLE || out ^ (restarts && !resizes);
  wire ended_then = (steps && stage__ends_ring[32*i] && stage__last_ring[32*i]) || (ended && !restarts);
  wire [B-1:0] own_then = !resizes ? own : out ? own + 1 : own - 1, origin = out_then && !IS_SINGLE ? 0 : own_then;
  wire [B-1:0] ring_then = restarts || starts ? origin : !shifts ? ring : out ? ring + 1 : ring - 1;
  wire [B+2:0] place_then = turns ? {side + !IS_SINGLE, {B + 1{1'b0}}} : {side, along + steps};
  wire [STAGE-1:0] state = {out_then, ended_then, own_then, ring_then, place_then};
  wire [STAGE-1:0] wanted = follows ? chain[2].stages[i*STAGE+:STAGE] : chain[1].stages[i*STAGE+:STAGE];
  assign chains[(3*CHAIN+i)*STAGE+:STAGE] = state;
  assign due[i+1] = passing || (due[i] && chain[3].passes[i]);
  assign begun[i] = ended_then || place_then != 0 || ring_then != origin;
  `ALWAYS(!is_on || wanted == (due[i] ? chain[3].onward[i*STAGE+:STAGE] : state))

  reg [2:0] kept;
  wire [2:0] rest = i == 0 ? (planning || clocks > 5 ? 5 : clocks - (clocks > 0)) : is_taken ? 0 : is_first ? 5 : kept;
  always @(posedge clk) kept <= advances && rest < 5 ? rest + 1 : rest;
  assign rested[3*i+:3] = rest;
  `ALWAYS(!is_on || (rest <= 5 && (begun[i] || passing ? rested[3*i+3+:3] == 5 : rested[3*i+3+:3] + 1 >= rest)))
  `ALWAYS(!is_on || !ended_then || place_then == 0)
  `ALWAYS(!is_on || !IS_SINGLE || (out && side == 0 && !shifts && ring_then == own_then))
  `EACH(stage__stepping, i, 0, is_on && (rest > 0 || ended))
  `EACH(stage__restarting, i, 0, is_on && (rest > 0 || !ended))
  `EACH(stage__starting, i, 0, is_on && (rest > 1 || is_taken))
  `EACH(stage__turning, i, 0, is_on && !steps)
  `EACH(stage__shifting, i, 0, is_on && !steps)
  `EACH(stage__resizing, i, 0, is_on && !restarts)
  `EACH(stage__passing, i, 0, is_on && !restarts)
  `EACH(stage__ended, i, 0, is_on && starts)
  `EACH(stage__side, i, 0, is_on && (starts || ended))
  `EACH(stage__along, i, 0, is_on && (starts || ended))
  `EACH(stage__outwards, i, out_then, is_on && !restarts)
  `EACH(stage__largest, i, own_then, is_on && !restarts)
  `EACH(stage__ring, i, ring_then, is_on && rest > 1)

  wire [EVENT-1:0] offer = chain[3].events[i*EVENT+:EVENT];
  wire ends_side = along == {ring, 1'b1}, ends_ring = ends_side && (IS_SINGLE || side == 3);
  `EACH(stage__ends_side, i, ends_side, is_on && rest > 2)
  `EACH(stage__at_rim, i, ring == own, is_on && rest > 2)
  `EACH(stage__innermost, i, ring == 0, is_on && rest > 2)
  `EACH(stage__full, i, own == chain[3].stages[(i+1)*STAGE+2*B+3+:B], is_on && rest > 2 && ended)
  `EACH(stage__least, i, own == 0, is_on && rest > 2)
  `EACH(stage__ends_ring, i, ends_ring, is_on && rest > 3)
  `EACH(stage__last_ring, i, ring == (out ? own : 0), is_on && rest > 3)
  `EACH(stage__crosses, i, out ? {side, along} == 0 : ends_ring, is_on && rest > 3)
  `EACH(stage__goes_on, i, !chain[3].passes[i], is_on && rest > 3 && ended)
  `EACH(stage__offer_digit, i, offer, is_on && rest > 4)
  `EACH(stage__offer_kind, i, offer >> INDEX, is_on && rest > 4)
end
