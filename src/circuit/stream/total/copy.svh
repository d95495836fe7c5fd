// The copy of the table that makes read number COPY. It has each term that was written.
wire [B:0] term = late[2].read[COPY*(B+1)+:B+1];
`HOLDS(entry, B-1:0, term, late[2].is_read[COPY] && term[B])
if (1) begin
  // Terms outlast every restart.
  wire alive = 1'b1;
  for (genvar at = 0; at < 1 << ADDRESS; at++) `ENTRY(entry_table, at, terms[at], is_written[at])
end
