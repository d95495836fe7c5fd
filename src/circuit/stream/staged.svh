// The output stage, which is stage 0. The ports show its registers, and have the first word before `valid` rises.
`HOLDS(stopped, 0, !valid || ends[0], 1)
`HOLDS(starting, 0, spot == first, !finished)
`ALWAYS(valid || finished || beat == coded)
