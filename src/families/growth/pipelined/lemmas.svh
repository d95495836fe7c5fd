// The chain of stages of a growth string. Stages 0 and 1 are two words ahead of the others.
localparam AHEAD = 2, STAGES = N - (TOPS[(N-1)*W+:W] == 0), PASSES = STAGES > 2 ? STAGES - 2 : 0;
`include "sim/ahead.svh"
wire [N+1:0] passes = at_end >> 2, begun;
`include "src/circuit/cells/lookahead.svh"
`HOLDS(taking, PASSES:0, stuck[STAGES:STAGES-PASSES], 1)
`HOLDS(lookahead__entering, 0, ahead[1].stuck[STAGES-PASSES], exists[1])
if (PASSES > 0) `HOLDS(lookahead__climbing, 0, ahead[1].stuck[FAST+2], exists[1])

// After the token that a stage offers: its digit, the digit above, and the summary from it upwards.
wire [(N+1)*W-1:0] offer, above, summed;
wire [N:0] has_token;
assign {offer[STAGES*W+:W], summed[STAGES*W+:W], has_token[STAGES]} = {{W{1'b0}}, FLOOR[W-1:0], 1'b0};

for (genvar j = 0; j < STAGES; j++) begin
  localparam T = j < 2 ? 2 : 0;
  wire [N*W-1:0] own = ahead[T].word;
  wire [W-1:0] digit = own[j*W+:W], coming = ahead[T].onward[j*W+:W];
  wire is_there = exists[T], ended = ahead[T].at_end[j], is_taken = ahead[T].stuck[j] && !ahead[T].last;
  assign begun[j] = word[j*W+:W] != memory[j*W];
  assign {offer[j*W+:W], has_token[j]} = {coming, !ended || has_token[j+1]};
  assign above[j*W+:W] = ended ? offer[(j+1)*W+:W] : ahead[T].latest[j*W+:W];
  wire [W-1:0] context_ = ended ? summed[(j+1)*W+:W] : ahead[T].summary[j*W+:W];
  assign summed[j*W+:W] = after(context_, above[j*W+:W], coming);

  `EACH(stage__shown, j, digit, is_there)
  `EACH(stage__coming, j, coming, is_there)
  `EACH(stage__ended, j, ended, is_there)
  `EACH(stage__closing, j, !ended && coming < 2, is_there)
  `EACH(stage__start, j, ended ? digit[0] : ahead[T].memory[j*W], is_there)
  `EACH(stage__lowered, j, coming - 1, is_there && is_taken)
  `EACH(stage__foreseen, j, ended ? SLACK[j*W+:W] + context_ == 1 : coming == 2, is_there && is_taken)
  if (j >= 2) begin
    `EACH(stage__moved, j, changed[j], 1)
  end else begin
    wire [W-1:0] once = words[(N+j)*W+:W];
    `EACH(stage__moved, j, digit != once, is_there)
    `EACH(delay__once, j, once, exists[1])
    `EACH(delay__twice, j, word[j*W+:W], 1)
    `EACH(delay__moved, j, {changed[j], exists[1] ? once != word[j*W+:W] : delay__moved[32*j]}, 1)
  end

  if (j > 0) begin
    // quiet[c]: the stage has not been taken for c clocks. Under digits that are not all 0, a rule that
    // needs more than one clock gives every faster digit two moves or more.
    wire [W-1:0] first = own[0+:W], top = ahead[T].bound[0+:W];
    wire [W:0] moves = first == ahead[T].memory[0] ? 0 : first < 2 ? top : top - first + 1'b1;
    wire is_long = own >> j * W == 0 || (begun[j-1:0] >> 1) != 0;
    wire [3:0] quiet = {4{is_there && has_token[j]}} & ({4{is_long}} | {moves > 2, moves > 1, moves > 0, 1'b1});
    wire [W-1:0] comparator = SUMMARY == "ascents" ? above[j*W+:W] : context_, slack = SLACK[(j-1)*W+:W];
    localparam DELAY = SUMMARY == "latest" ? 1 : SUMMARY == "ascents" || j == 1 ? 2 : 3;
    `EACH(rule__comparator__inverse, j-1, ~comparator, quiet[0])
    `EACH(rule__held, j-1, context_ + 1, quiet[0])
    `EACH(rule__comparator__above, j-1, coming > comparator && coming <= CEILING, quiet[1])
    `EACH(rule__zero, j-1, coming == 0, quiet[1])
    `EACH(rule__raised, j-1, coming + slack, quiet[1])
    `EACH(rule__kept, j-1, context_ + slack, quiet[1])
    `EACH(rule__record, j-1, summed[j*W+:W], quiet[2])
    `EACH(rule__limit, j-1, summed[j*W+:W] + slack, quiet[DELAY])
  end
end
