// The gated engine of a mixed-radix code, with K digits in levels.
function starts_level(input integer j);
  starts_level = j == K || j % 3 == 0 || TOPS[j*W+:W] > 1 || TOPS[(j>0?j-1:0)*W+:W] > 1;
endfunction
function integer level_of(input integer j);
  integer i;
  begin
    level_of = -1;
    for (i = 0; i <= j; i++) level_of += starts_level(i);
  end
endfunction
// The first digit of a level, or K past the last level.
function integer first_of(input integer level);
  integer i;
  begin
    first_of = K;
    for (i = K - 1; i >= 0; i--) if (level_of(i) >= level) first_of = i;
  end
endfunction
function integer period(input integer digits);
  integer i;
  begin
    period = 1;
    for (i = 0; i < digits; i++) period *= TOPS[i*W+:W] + 1;
  end
endfunction

// The words since the timer's digits last carried, and since the window's did.
wire [32*WINDOW+31:0] timed, windowed;
assign {timed[32*TIMED+:32], windowed[32*WINDOW+:32]} = 0;
for (genvar j = 0; j < WINDOW; j++) begin
  if (j < TIMED) assign timed[32*j+:32] = timed[32*j+32+:32] * (TOPS[j*W+:W] + 1) + place[j*W+:W];
  assign windowed[32*j+:32] = windowed[32*j+32+:32] * (TOPS[j*W+:W] + 1) + place[j*W+:W];
end
localparam TIMER = period(TIMED), SECOND_AT = first_of(1), THIRD_AT = first_of(2);
wire [31:0] elapsed = windowed[31:0], later = timed[31:0] + 2;
wire is_near = &at_end[K-1:WINDOW], is_awake = changed[N-1:K] != 0 || (is_near && elapsed != 0);
`HOLDS(awake, 0, is_awake, 1)
`EACH(timer__left, 0,  TIMER - 2 - (!is_awake ? 3 % TIMER : later >= TIMER ? later - TIMER : later), 1)
`HOLDS(warning, 0, later == TIMER && &at_end[K-1:TIMED], 1)
`HOLDS(ended, 0, last, 1)
if (1) begin
  // This alone keeps `valid` low after the last word.
  wire alive = has_started && finished;
  `HOLDS(ended, 0, 1, 1)
end
`HOLDS(moved, THIRD_AT-1:0, changed[THIRD_AT-1:0], 1)
`HOLDS(upper_moved, K:0, changed[K-1:0] >> THIRD_AT, 1)
`HOLDS(stirring, 0, 1, stuck[THIRD_AT] || changed[K-1:0] >> THIRD_AT != 0)
for (genvar i = 0; i < level_of(K - 1); i++) begin
  localparam TO = first_of(i + 2);
  `HOLDS(armed, i, &at_end[TO-1:SECOND_AT], 1)
end
`HOLDS(slow__moved, N-K-1:0, changed[N-1:K], 1)
`ALWAYS(changed[N-1:K] == 0 || place[K*W-1:0] == 0)
`HOLDS(slow__carry__copy, 0, stuck[K], 1)

for (genvar j = 0; j < N; j++) begin
  localparam [W-1:0] TOP = TOPS[j*W+:W], OFFSET = IS_CODED ? OFFSETS[j*W+:W] : 0;
  localparam L = level_of(j < K ? j : 0), I = j < K ? 0 : j - K;
  wire [W-1:0] value = word[j*W+:W], moved_up = (value + OFFSET) ^ OFFSET, coded = moved_up ^ moved_up >> 1;
  // A slow digit turns one word before the step that carries through it.
  wire has_turned = j >= K && stuck[j+1], is_odd = odd[j] ^ has_turned;
  wire [31:0] left = TOP - 1 - (has_turned ? 0 : place[j*W+:W]);
  // Where two digits of radix 2 are neighbours, the lower one tells whether their places differ.
  if (j < N - 1 && TOP == 1 && TOPS[(j<N-1?j+1:j)*W+:W] == 1) `ALWAYS(value == (at_end[j] != at_end[j+1]))
  if (j >= K) begin
    `HOLDS(slow__passes, I, &at_end[j:K], (W == 1 && I == 0) || (is_near && elapsed >= I + 2))
    `HOLDS(slow__bits, I, value, 1)
    `HOLDS(slow__moving, I, stuck[j] && !at_end[j], 1)
    `EACH(slow__digit__count, I, value, 1)
    `EACH(slow__digit__down, I, is_odd, 1)
    `EACH(slow__digit__start, I, is_odd, 1)
    `EACH(slow__digit__countdown__left, I, left, 1)
    `EACH(slow__digit__coded, I, coded, 1)
    `EACH(slow__digit__is_lowest, I, value[0] == is_odd, 1)
  end else if (TOP > 1) begin
    `EACH(level__ended, L, at_end[j], 1)
    `EACH(level__digit__count, L, value, 1)
    `EACH(level__digit__down, L, is_odd, 1)
    `EACH(level__digit__start, L, is_odd, 1)
    `EACH(level__digit__countdown__left, L, left, 1)
    `EACH(level__digit__coded, L, coded, 1)
    `EACH(level__digit__is_lowest, L, value[0] == is_odd, 1)
  end else if (starts_level(j)) begin
    localparam NEXT = first_of(L + 1);
    `EACH(level__bits, L, {word[(j+2)*W], word[(j+1)*W], value[0]}, 1)
    `EACH(level__is_odd, L, at_end[j], 1)
    `EACH(level__ended, L, &at_end[NEXT-1:j], 1)
  end
end
