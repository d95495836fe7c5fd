// Growth strings and mixed radices in max-right order. A digit's bound is its slack, plus a summary of
// the slower digits. Its sweep starts at 0 or 1, jumps to the bound, counts down to 2, and ends at 1 or 0.
// The fastest digit that has not ended its sweep moves. `memory` has where each sweep started.
function [W-1:0] after(input [W-1:0] summary, latest, digit);
  case (SUMMARY)
    "largest": after = digit > summary && digit <= CEILING ? digit : summary;
    "latest": after = digit;
    "ascents": after = summary + (digit > latest);
    default: after = 0;
  endcase
endfunction

wire [N*W-1:0] summary, bound, latest = word >> W, onward;
wire [N-1:0] at_end, in_range;
wire [N:0] stuck;
assign stuck[0] = 1'b1;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], top = bound[j*W+:W];
  wire start = memory[j*W];
  if (j == N - 1) assign summary[j*W+:W] = FLOOR;
  else assign summary[j*W+:W] = after(summary[(j+1)*W+:W], latest[(j+1)*W+:W], latest[j*W+:W]);
  assign bound[j*W+:W] = SLACK[j*W+:W] + (j == N - 1 ? 0 : summary[j*W+:W]);
  assign at_end[j] = TOPS[j*W+:W] == 0 || digit == !start;
  assign stuck[j+1] = stuck[j] && at_end[j];
  wire [W-1:0] lower = digit == start ? top : digit - 1'b1;
  assign onward[j*W+:W] = at_end[j] ? digit : lower < 2 ? !start : lower;
  assign next_word[j*W+:W] = stuck[j] ? onward[j*W+:W] : digit;
  assign next_memory[j*W+:W] = stuck[j+1] ? digit[0] : start;
  // Only a digit's first sweep is under slower digits that are all 0.
  assign in_range[j] = digit <= top && digit <= TOPS[j*W+:W]
      && (SUMMARY == "none" || word >> (j + 1) * W != 0 || !start);
end
assign {last, fits} = {stuck[N], &in_range};
