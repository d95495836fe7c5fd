// The pipelined engine of a mixed-radix code, whose prescaler has K digits.
localparam IS_BINARY = W == 1;
// The registers that run ahead are right.
wire runs = !halted[0];
// The places of the lowest K digits, 0 to K + 3 words from now, and the digits that each of those steps carries through.
wire [(K+5)*K*W-1:0] later;
wire [(K+4)*K-1:0] carries;
// The number of words since those digits last carried.
wire [32*K+31:0] phase;
wire [31:0] elapsed = phase[31:0];
// upper[j + 1]: digits K to j are at their ends.
wire [N:0] upper;
assign {later[0+:K*W], phase[32*K+:32], upper[K:0]} = {place[0+:K*W], 32'd0, {K + 1{1'b1}}};
for (genvar j = 0; j < K; j++) begin
  localparam TOP = TOPS[j*W+:W];
  assign phase[32*j+:32] = phase[32*j+32+:32] * (TOP + 1) + place[j*W+:W];
  for (genvar t = 0; t <= K + 3; t++) begin
    wire [W-1:0] moves = later[(t*K+j)*W+:W];
    wire reached;
    if (j == 0) assign reached = 1'b1;
    else assign reached = carries[t*K+j-1];
    assign later[((t+1)*K+j)*W+:W] = !reached ? moves : moves == TOP ? 0 : moves + 1'b1;
    assign carries[t*K+j] = reached && moves == TOP;
  end
end

wire [N-1:0] mover = stuck & ~(stuck >> 1);
wire ends_next = carries[2*K-1] && upper[N];
`HOLDS(moving, K-1:0, mover[K-1:0], runs)
`HOLDS(warning, 0, carries[3*K-1], 1)
`HOLDS(carrying, 0, carries[2*K-1], 1)
`HOLDS(moved, K-1:0, changed[K-1:0], 1)
`HOLDS(ending, 0, ends_next, 1)
`HOLDS(ended, 0, last, 1)
`HOLDS(halted, 0, !valid, !valid || WRAPS || !last)
`HOLDS(slow__moved, N-K-1:0, changed[N-1:K], 1)
if (IS_EARLY) begin
  `ALWAYS(!last || changed == 1)
  // Under the early enable, this alone keeps `valid` low after the last word.
  if (1) begin
    wire alive = has_started && finished;
    `HOLDS(ended, 0, 1, 1)
  end
end

function [W-1:0] coded(input [W-1:0] value, offset);
  reg [W-1:0] moved_up;
  begin
    moved_up = (value + offset) ^ offset;
    coded = IS_CODED ? moved_up ^ moved_up >> 1 : value;
  end
endfunction

for (genvar j = 0; j < N; j++) begin
  localparam [W-1:0] TOP = TOPS[j*W+:W], OFFSET = IS_CODED ? OFFSETS[j*W+:W] : 0;
  localparam I = j < K ? 0 : j - K, F = j < K && j > 0 ? j - 1 : 0;
  wire [W-1:0] value = word[j*W+:W], moves = place[j*W+:W];
  wire [W-1:0] shown = coded(value, OFFSET), following = coded(next_word[j*W+:W], OFFSET);
  wire is_odd = odd[j] ^ stuck[j+1];
  if (j == 0) begin
    `HOLDS(first__shown, W-1:0, shown, 1)
    `HOLDS(first__ahead, W-1:0, WRAPS && last ? 0 : following, runs)
    `HOLDS(first__is_odd, 0, (is_odd ^ carries[K]) && !(WRAPS && (last || ends_next)), runs)
  end else if (j < K) begin
    localparam DIRECT = $clog2(TOP + 1) - $clog2(has_fast__prepared[32*F+:4] + 1);
    `EACH(fast__shown, F, shown, 1)
    `EACH(fast__prepared, F, following >> DIRECT, mover[j] && runs)
    `EACH(fast__is_odd, F, is_odd, runs)
  end else begin
    assign upper[j+1] = upper[j] && at_end[j];
    `HOLDS(slow__carry__copy, I / 8, IS_BINARY ? stuck[K] : carries[2*K-1], 1)
    `HOLDS(slow__wrap__copy, I / 8, last, 1)
    `HOLDS(slow__passes, I, upper[j+1], elapsed >= (IS_BINARY ? I : 2 + I / 3))
    `HOLDS(slow__bits, I, value, 1)
    if (!IS_BINARY) begin
      localparam DIRECT = $clog2(TOP + 1) - $clog2(has_slow__digit__prepared[32*I+:4] + 1);
      `HOLDS(slow__at_end, I, at_end[j], elapsed >= 1)
      `HOLDS(slow__moving, I, mover[j], 1)
      `EACH(slow__digit__shown, I, shown, 1)
      `EACH(slow__digit__prepared, I, following >> DIRECT, mover[j])
      `EACH(slow__digit__is_odd, I, is_odd, 1)
      `EACH(slow__digit__made, I, moves == TOP ? 0 : moves, 1)
      `EACH(slow__digit__is_fresh, I, moves == 0 || stuck[j+1], 1)
    end
  end
end
