// A FIFO between two clocks, of any depth. It needs the modules pointer and pointer_rank:
//
//   loopless verilog reflected --radices 12 --encoding gray --wrap --decoder --name pointer
//
// The radix is twice DEPTH, so that full and empty differ. With any other, elaboration fails.
// fifo.xdc has the timing constraints, and docs/fifo.md their reasons.
module fifo #(parameter DEPTH = 6, WIDTH = 8) (
    input  wire in_clk, in_rst, in_valid,
    output wire in_ready,
    input  wire [WIDTH-1:0] in_data,

    input  wire out_clk, out_rst, out_ready,
    output wire out_valid,
    output wire [WIDTH-1:0] out_data
);
  localparam BITS = $clog2(2 * DEPTH), ADDRESS_BITS = DEPTH > 1 ? BITS - 1 : 1;
  localparam [BITS-1:0] LAP = DEPTH[BITS-1:0];

  reg [WIDTH-1:0] memory[0:DEPTH-1];
  wire [BITS-1:0] written_word, written, read_word, read, seen_written, seen_read;
  wire writing, reading;

  // The pointers make two laps of the memory in one turn.
  function [BITS-1:0] other_lap(input [BITS-1:0] rank);
    other_lap = rank < LAP ? rank + LAP : rank - LAP;
  endfunction

  function [ADDRESS_BITS-1:0] address(input [BITS-1:0] rank);
    address = rank[ADDRESS_BITS-1:0] - (rank < LAP ? {ADDRESS_BITS{1'b0}} : LAP[ADDRESS_BITS-1:0]);
  endfunction

  fifo_side #(2 * DEPTH, BITS) in_side (
      .clk(in_clk), .rst(in_rst), .step(in_valid && in_ready), .running(writing),
      .word(written_word), .rank(written), .other_word(read_word), .other_rank(seen_read));
  fifo_side #(2 * DEPTH, BITS) out_side (
      .clk(out_clk), .rst(out_rst), .step(out_valid && out_ready), .running(reading),
      .word(read_word), .rank(read), .other_word(written_word), .other_rank(seen_written));

  // Each side sees the other late, so it may wait longer than it has to, but never too little.
  assign in_ready  = writing && seen_read != other_lap(written);
  assign out_valid = reading && seen_written != read;
  assign out_data  = memory[address(read)];

  always @(posedge in_clk) if (in_valid && in_ready) memory[address(written)] <= in_data;
endmodule

// One side's pointer, and its view of the other side's.
module fifo_side #(parameter CYCLE = 12, BITS = 4) (
    input  wire clk, rst, step,
    output wire running,
    output wire [BITS-1:0] word, rank,
    input  wire [BITS-1:0] other_word,
    output wire [BITS-1:0] other_rank
);
  // One wire changes at a time, so a sample is either the old word or the new one.
  (* async_reg = "true" *) reg [BITS-1:0] sampled, settled;
  wire unused_changed, unused_last;

  pointer own (
      .clk(clk), .rst(rst), .ready(step), .valid(running), .word(word),
      .changed(unused_changed), .last(unused_last));
  pointer_rank #(.CYCLE(CYCLE), .WORD_BITS(BITS)) own_decoder (.word(word), .rank(rank));
  pointer_rank other_decoder (.word(settled), .rank(other_rank));

  always @(posedge clk) {settled, sampled} <= rst ? {2 * BITS{1'b0}} : {sampled, other_word};
endmodule
