// The programmable engine, in the scope of loads.svh. Its set-up goes by `clocks`; after that its digits
// are one word ahead of the ports.
localparam LEAD = N + 5, LIMBS = (C + 15) / 16;
// The statement's wires for the next word. A load may be out of range, so nothing is claimed of them.
wire [N*W-1:0] following = next_word;
if (1) begin : ahead
  wire [N*W-1:0] word = following, memory = 0, next_word, next_memory;
  wire last, fits;
  `include "code.svh"
end
wire is_set = clocks >= LEAD, runs = !is_refused && !finished && !(valid && is_last);
wire [N-1:0] faults;
wire [16*LIMBS-1:0] loaded = left, counted = left - is_set;

`HOLDS(waiting, LEAD-1:0, {LEAD{1'b1}} >> clocks, 1)
`HOLDS(setup, LEAD-2:0, {LEAD - 1{1'b1}} >> clocks, 1)
`HOLDS(refused, 0, is_refused, clocks >= 3)
`HOLDS(failed, 0, is_set, is_refused)
`ALWAYS(clocks <= LATENCY && valid == (is_set && !is_refused && !finished))
`ALWAYS(is_refused ? restarted : restarted == (clocks == 0))
`ALWAYS(is_refused || (offered ? is_set : waited == clocks && clocks <= LEAD))
`ALWAYS((offered || !finished) && (finished || !is_cut_short) && (offered || word == earlier))
`ALWAYS(is_set || is_refused == (faults != 0 || left == 0))
`ALWAYS(is_refused || finished || (faults == 0 && left != 0))

`HOLDS(moved, N-1:0, 0, !is_set)
`HOLDS(ended, 0, 0, !is_set)
`HOLDS(stopped, 0, 0, !is_refused && !finished)
`HOLDS(short, 0, left != 1, valid)
`HOLDS(moving, N-1:0, is_set ? stuck & ~(stuck >> 1) : 0, runs)

for (genvar j = 0; j < N; j++) begin
  wire [R-1:0] radix = loaded_radices[j*R+:R], top = radix - 1'b1;
  wire [W-1:0] digit = word[j*W+:W];
  assign faults[j] = radix > LARGEST[j*R+:R] || digit >= radix;
  `EACH(digit__radix, j, radix, 1)
  `EACH(digit__first, j, digit, !is_set)
  `EACH(digit__top, j, top, clocks >= 1)
  `EACH(digit__below_top, j, top - 1, clocks >= 2)
  `EACH(digit__faulty, j, faults[j], clocks >= 2 && !is_set)
  `EACH(digit__count, j, is_set ? next_word[j*W+:W] : digit, runs && clocks >= 1)
  `EACH(digit__down, j, is_set ? ahead.odd[j] : odd[j], runs && clocks >= N - j)
  `EACH(digit__ended, j, is_set ? ahead.at_end[j] : at_end[j], runs && clocks > N)
end

for (genvar k = 0; k < LIMBS; k++) begin
  wire is_counting = !is_set || runs;
  `EACH(limb__loaded, k, loaded[16*k+:16], !is_set)
  `EACH(limb__left, k, counted[16*k+:16], is_counting && clocks >= 1)
  `EACH(limb__empty, k, counted[16*k+:16] == 0,
      is_counting && clocks >= 2 && (k == 0 || !is_set || !(&counted[15:0])))
end
