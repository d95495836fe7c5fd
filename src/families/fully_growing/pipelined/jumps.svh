// A single digit, whose phase is its rank modulo 4.
`HOLDS(number, W-1:0, word, 1)
`HOLDS(phase, 1:0, {is_negative, jumps}, 1)
`HOLDS(moved, 0, changed, 1)
`HOLDS(ending__ended, 0, last, 1)
