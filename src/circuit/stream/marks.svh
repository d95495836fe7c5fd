// The registers between the marks of `--outer` and the tree, at stage OUTER.
wire is_held = full[OUTER] && sound[OUTER];
`HOLDS(word_held, N*W-1:0, stage[OUTER].word, is_held)
`HOLDS(changed_held, N-1:0, stage[OUTER].changed, sound[OUTER])
`HOLDS(outer_held, N-1:0, stage[OUTER].outer, sound[OUTER])
`HOLDS(last_held, 0, ends[OUTER], full[OUTER] && is_on[OUTER])
