// The set-up of the serial engine after a load, and its count, which has LOW bits below its limbs.
if (PROGRAMMABLE) begin
  localparam C = SPOT - 3 * N * W - 2, LIMBS = (C - LOW + 7) / 8;
  `HOLDS(placing, 0, since >= 1 && since <= N && can_move[read], !is_refused)
  `HOLDS(pushing, 0, since >= 2 && since <= N + 1 && can_move[judged], !is_refused)

  wire [C-1:0] count = loaded >> N * (R + W);
  wire [R-1:0] loaded_top = radices[judged*R+:R] - 1'b1;
  wire [N-1:0] faults = running.faults;
  `HOLDS(scanner__is_past, 0, value > loaded_top, writing[0])
  `HOLDS(scanner__is_too_wide, 0, loaded_top > TOPS[judged*W+:W], writing[0])
  // These hold after the last word, too.
  if (1) begin
    wire alive = has_started;
    `HOLDS(passes, 2:0, {since > 2 * N, since > N, since > 0}, 1)
    `HOLDS(writing, 0, since >= 2 && since <= N + 1, 1)
    for (genvar i = 0; i < K + 2; i++) `HOLDS(begun, i, since >= 2 * N + 2 + i, 1)
    `HOLDS(refused, 0, (faults & pushed) != 0 || (count == 0 && since >= SETUP - 2), 1)
  end

  // The limbs take a borrow two clocks late. `still` counts the clocks since they changed.
  wire counts = !is_refused || !is_set;
  wire [C+8:0] left = is_set ? stage[AT].here[3*N*W+:C] : count;
  wire [LOW-1:0] low = left;
  wire is_late = remaining__wrapped[0] || remaining__limb__borrowing[0];
  wire [C+8:0] high = (left >> LOW) + is_late;
  reg [$clog2(LIMBS + 3):0] still;
  always @(posedge clk)
    if (reloads || (advances && remaining__limb__borrowing[0])) still <= 0;
    else if (advances) still <= still + (still <= LIMBS);
  `HOLDS(short, 0, left != 0, shows)
  `HOLDS(remaining__wrapped, 0, 0, !is_set)
  `HOLDS(remaining__low, LOW-1:0, low, counts)
  if (LIMBS > 0) begin
    wire [LOW-1:0] wrapped_for = ~low;
    `ALWAYS(!counts || still > LIMBS || (is_set ? !is_late && still + 2 >= wrapped_for : still == since))
    `ALWAYS(!counts || !is_late || (is_set && wrapped_for == remaining__limb__borrowing[0] && high >> C - LOW == 0))
    `ALWAYS(!counts || !(remaining__wrapped[0] && remaining__limb__borrowing[0]))
  end
  for (genvar k = 0; k < LIMBS; k++) begin
    wire [8*k:0] below = high << 1;
    `EACH(remaining__limb__left, k, high[8*k+:8], counts)
    `EACH(remaining__limb__empty, k, high[8*k+:8] == 0, counts && still >= 1)
    `EACH(remaining__limb__passes, k, high[8*k+7:0] == 0, counts && still >= k + 2)
    `EACH(remaining__limb__borrowing, k, remaining__limb__borrowing[0] && below == 0, counts)
  end
end
