// The statement's wires for this word and the AHEAD after it, as `ahead[t].stuck`.
wire [(AHEAD+2)*N*W-1:0] words, memories;
wire [AHEAD+1:0] exists;
assign {words[0+:N*W], memories[0+:N*W], exists[0]} = {word, memory, 1'b1};
for (genvar t = 0; t <= AHEAD; t++) begin : ahead
  wire [N*W-1:0] word = words[t*N*W+:N*W], memory = memories[t*N*W+:N*W], next_word, next_memory;
  wire last, fits;
  `include "code.svh"
  assign exists[t+1] = exists[t] && !last;
  // As in handshake.svh, a register spares the solver the whole chain.
  reg [2*N*W-1:0] kept;
  wire [2*N*W-1:0] shown = is_first || t == AHEAD ? {next_word, next_memory} : kept;
  assign {words[(t+1)*N*W+:N*W], memories[(t+1)*N*W+:N*W]} = shown;
  if (t < AHEAD) begin
    always @(posedge clk) kept <= advances ? {words[(t+2)*N*W+:N*W], memories[(t+2)*N*W+:N*W]} : shown;
    `ALWAYS(!exists[t+1] || shown == {next_word, next_memory})
  end
  `ALWAYS(!exists[t] || fits)
end
