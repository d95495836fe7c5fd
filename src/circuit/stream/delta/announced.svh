// `--delta` from an engine that announces its steps, between stages INNER and OUTER.
`HOLDS(place, 31:0, stage[OUTER].position, sound[OUTER])
`HOLDS(old, W-1:0, stage[OUTER].previous, sound[OUTER])
`HOLDS(fresh, W-1:0, stage[OUTER].current, sound[OUTER])
for (genvar level = 0; level < INNER - OUTER; level++)
  `HOLDS(ending, level, ends[INNER-1-level], full[INNER-1-level] && is_on[INNER-1-level])
