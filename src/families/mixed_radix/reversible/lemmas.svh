// The reversible engine. Of its M digits that move, K are fast, and those from FAR up are looked at one a clock.
// A register that only looks at the digits has what the word before gave it. The others are right near an end.
localparam P = $clog2(N) + (N == 1), BITS = $clog2(N + 8) + 1, FAR_AWAY = (1 << BITS) - 1;
function integer place(input integer nth);
  integer j, seen;
  begin
    place = 0;
    seen = 0;
    for (j = 0; j < N; j++)
      if (TOPS[j*W+:W] != 0) begin
        if (seen == nth) place = j;
        seen = seen + 1;
      end
  end
endfunction
function integer period(input integer below);
  integer i;
  begin
    period = 1;
    for (i = 0; i < below; i++) period = period * (TOPS[place(i)*W+:W] + 1) > FAR_AWAY ? FAR_AWAY : period * (TOPS[place(i)*W+:W] + 1);
  end
endfunction
function [W-1:0] gray(input [W-1:0] value, input [W-1:0] offset);
  gray = ((value + offset) ^ offset) ^ (((value + offset) ^ offset) & {W{1'b1}}) >> 1;
endfunction

wire [N*W-1:0] earlier = stage[AT].earlier;
`ALWAYS(is_first || earlier == ring.forwards || earlier == ring.backwards)
wire has_gone_beyond = K + 1 < M && !is_first && (word ^ earlier) >> (place(K) + 1) * W != 0;
`HOLDS(went_beyond, 0, has_gone_beyond, K + 1 < M)

// The words from the digits below the i-th to their first word, and to their last, up to FAR_AWAY.
wire [(M+1)*BITS-1:0] to_first, to_last;
wire [BITS-1:0] nearness[0:M];
wire [M:0] passing, near_passing, far_passing;
wire [(M+1)*(P+2*W)-1:0] tokens;
assign {to_first[0+:BITS], to_last[0+:BITS], tokens[M*(P+2*W)+:P+2*W]} = 0;
for (genvar i = 0; i < M; i++) begin : digit
  localparam J = place(i), PERIOD = period(i), BELOW = i > 0 ? place(i - 1) : 0;
  localparam [W-1:0] TOP = TOPS[J*W+:W], OFFSET = OFFSETS[J*W+:W];
  wire [W-1:0] value = word[J*W+:W];
  wire [BITS-1:0] low = to_first[i*BITS+:BITS], high = to_last[i*BITS+:BITS], nearest = low < high ? low : high;
  wire [BITS+W:0] since_first = value * PERIOD + (value[0] ? high : low), until_last = (TOP - value) * PERIOD + (value[0] ? low : high);
  assign to_first[(i+1)*BITS+:BITS] = PERIOD == FAR_AWAY ? (value == 0 ? low : FAR_AWAY) : since_first > FAR_AWAY ? FAR_AWAY : since_first;
  assign to_last[(i+1)*BITS+:BITS] =
      PERIOD == FAR_AWAY ? (value != TOP ? FAR_AWAY : TOP[0] ? low : high) : until_last > FAR_AWAY ? FAR_AWAY : until_last;
  if (i < K) begin
    `EACH(fast_digit__count, i, value, 1)
    `EACH(fast_digit__coded, i, gray(value, OFFSET), 1)
  end else begin
    for (genvar t = 0; t < 2; t++) begin : seen
      wire [N*W-1:0] digits = t == 0 ? word : earlier;
      wire [W-1:0] own = digits[J*W+:W];
      wire is_high = digits[BELOW*W+:W] >> (i == 1) != 0, falls = own[0] == is_high, blocked = own == (falls ? 0 : TOP);
      wire [W-1:0] partner = !blocked ? (falls ? own - 1'b1 : own + 1'b1) : i == M - 1 ? own ^ TOP : own;
    end
    wire [W-1:0] flips = value ^ seen[0].partner, from = (value[0] ^ odd[J]) == seen[0].is_high ? seen[0].partner : value;
    assign tokens[i*(P+2*W)+:P+2*W] = seen[0].blocked && i < M - 1 ? tokens[(i+1)*(P+2*W)+:P+2*W] : {flips, from, J[P-1:0]};
    assign passing[i] = i == K || (passing[i-1] && seen[0].blocked);
    assign near_passing[i] = i < K + 2 || (near_passing[i-1] && seen[0].blocked);
    assign far_passing[i] = i < FAR || (far_passing[i-1] && seen[0].blocked);
    `EACH(slow_digit__count, i - K, value, 1)
    `EACH(slow_digit__coded, i - K, gray(value, OFFSET), 1)
    `EACH(slow_digit__flips, i - K, seen[1].own ^ seen[1].partner, 1)
    wire [W-1:0] in_reach = {W{passing[i > K ? i - 1 : K]}};
    `EACH(slow_digit__armed, i - K, in_reach & (seen[1].own ^ seen[1].partner), i <= K + 1 || nearness[K+1] == 0)
    `EACH(slow_digit__coded_armed, i - K, in_reach & (gray(seen[1].own, OFFSET) ^ gray(seen[1].partner, OFFSET)), i <= K + 1 || nearness[K+1] == 0)
    `EACH(slow_digit__stuck, i - K, seen[1].blocked, 1)
    `EACH(slow_digit__high, i - K, seen[1].is_high, 1)
    `EACH(slow_digit__odd, i - K, odd[J] ^ (has_gone_beyond && passing[i] && i < M - 1), i > K)
    `HOLDS(reached, i - K, passing[i], i == K || nearness[K+1] <= 1)
    if (i == K) begin
      `HOLDS(far_ahead, 0, ahead[0] && seen[0].blocked, 1)
      `HOLDS(far_behind, 0, behind[0] && seen[0].blocked, 1)
    end else begin
      `EACH(slow_digit__token, i - K, tokens[i*(P+2*W)+:P+2*W], nearest <= i - K - 1)
    end
    if (i == FAR - 1) begin
      `HOLDS(passes_near, 0, near_passing[i], i < K + 2 || nearness[i < K + 2 ? K : K + 2] <= 2)
    end
    if (i >= FAR) begin
      `HOLDS(settled, i - FAR, far_passing[i], nearness[FAR] <= M + 1 - i)
    end
  end
  assign nearness[i] = nearest;
end
assign nearness[M] = 0;

wire is_odd = K < M && odd[place(K - 1)], at_first = to_first[K*BITS+:BITS] == 0, at_last = to_last[K*BITS+:BITS] == 0;
`HOLDS(runs_back, 0, is_odd, 1)
`HOLDS(ahead, 0, is_odd ? at_first : at_last, 1)
`HOLDS(behind, 0, is_odd ? at_last : at_first, 1)
