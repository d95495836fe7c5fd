// The report of radix 2, whose counter has K bits. A step is {value, position}.
localparam K = $clog2(N) > 4 ? $clog2(N) : 4, BITS = N + K + 2;
wire [BITS-1:0] gray = stage[INNER].word, rank;
assign rank[BITS-1] = 1'b0;
for (genvar j = 0; j < BITS - 1; j++) assign rank[j] = rank[j+1] ^ gray[j];
wire [K:0] next = rank + 1, later = rank + 2;
wire [K:0] digit = rank[K-1:0] + 3;
wire is_on_code = sound[INNER], is_searching = is_on_code && digit >= K;

// The step of the lowest bit that is set in `among`, of the rank `bits`.
function [K:0] step_of(input [BITS-1:0] among, input [BITS-1:0] bits);
  integer j;
  begin
    step_of = 0;
    for (j = BITS - 2; j >= 0; j--) if (among[j]) step_of = {!bits[j+1], j[K-1:0]};
  end
endfunction
wire [BITS-1:0] slow = {BITS{1'b1}} << K, read = slow & ~({BITS{1'b1}} << digit);
wire [BITS-1:0] carried = (rank | ~slow) + 1'b1, kept = carried & rank;
wire [K-1:0] others = next & rank;
wire has_found = (carried & read) != 0, has_more = !carried[N];

`HOLDS(counter, K:0, rank[K:0] + {{K - 1{1'b0}}, 2'd3}, is_on_code)
`HOLDS(whole, K:0, later, is_on_code)
`HOLDS(rest, K:0, later & next, is_on_code)
`HOLDS(fast_step__found, 0, next[K-1:0] != 0, is_on_code)
`HOLDS(fast_step__flip, K:0, step_of(next[K-1:0], next), is_on_code)
`HOLDS(fast_outer__found, 0, others != 0, is_on_code)
`HOLDS(fast_outer__flip, K:0, step_of(others, next), is_on_code && others != 0)
`HOLDS(loading, 0, digit == K - 1, is_on_code)
`HOLDS(unread, N-1:0, gray >> digit, is_searching)
`HOLDS(rank_bit, 0, rank >> digit, is_searching)
`HOLDS(seeks_step, 0, !has_found, is_searching)
`HOLDS(seeks_outer, 0, has_found && (kept & read) == 0, is_searching)
`HOLDS(slow_step, K:0, step_of(carried, carried), is_searching && has_found && has_more)
`HOLDS(slow_outer, K:0, step_of(kept & read, carried), is_searching && has_found)
`HOLDS(last_slow, K:0, step_of(rank & slow, rank), is_on_code)
`HOLDS(step, K:0, stage[INNER].current << K | stage[INNER].position, is_on_code)
`HOLDS(was_set, 0, stage[INNER].previous, is_on_code)
`HOLDS(outer, K:0, stage[INNER].outer_current << K | stage[INNER].outer_position, is_on_code)
