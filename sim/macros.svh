// README.md describes these. `has_NAME` marks the bits of the register NAME that the Verilog has.
`define HOLDS(name, part, value, when) \
  always @* if (alive && (when)) assert (((name[part] ^ (value)) & has_``name[part]) == 0);
`define EACH(name, j, value, when) `HOLDS(name, 32*(j)+:32, value, when)
`define WIDE(name, j, value, when) `HOLDS(name, stride_``name*(j)+:stride_``name, value, when)
`define ENTRY(name, at, value, when) `WIDE(name, at, value, when)
`define READS(name)
`define USES(name)
`define ALWAYS(fact) always @* if (alive) assert (fact);
// For a decoder of so many `choices`: the one-hot parts of an index that it holds a clock later.
`define COLUMN(index, choices) (1 << ((index) & (1 << $clog2(choices + 1) / 2) - 1))
`define ROW(index, choices) (1 << ((index) >> $clog2(choices + 1) / 2))
