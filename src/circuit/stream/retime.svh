// The registers at stage OUTER. At the ports, the ports' own properties already say all this.
if (OUTER > 0) begin
  wire is_held = full[OUTER] && sound[OUTER];
  `HOLDS(word_held, N*W-1:0, stage[OUTER].coded, is_held)
  `HOLDS(last_held, 0, ends[OUTER], full[OUTER] && is_on[OUTER])
  `HOLDS(cut_short_held, 0, stage[OUTER].here[SPOT-3:3*N*W] != 0, full[OUTER] && is_on[OUTER])
  `HOLDS(position_held, POSITION-1:0, stage[OUTER].position, is_held)
  `HOLDS(previous_held, W-1:0, stage[OUTER].previous, is_held)
  `HOLDS(current_held, W-1:0, stage[OUTER].current, is_held)
  `HOLDS(outer_position_held, POSITION-1:0, stage[OUTER].outer_position, is_held)
  `HOLDS(outer_current_held, W-1:0, stage[OUTER].outer_current, is_held)
  `HOLDS(mask_held, MASK_BITS-1:0, stage[OUTER].mask, is_held)
end
