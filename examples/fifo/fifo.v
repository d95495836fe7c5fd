// A FIFO between two clocks, of any depth. It needs the modules pointer and pointer_rank:
//
//   loopless verilog reflected --radices 12 --encoding gray --wrap --decoder --name pointer
//
// The radix is twice DEPTH, so that full and empty differ. docs/fifo.md has the timing constraints.
module fifo #(parameter DEPTH = 6, WIDTH = 8) (
    input  wire in_clk, in_rst, in_valid,
    output wire in_ready,
    input  wire [WIDTH-1:0] in_data,

    input  wire out_clk, out_rst, out_ready,
    output wire out_valid,
    output wire [WIDTH-1:0] out_data
);
  localparam BITS = $clog2(2 * DEPTH);
  localparam [BITS-1:0] LAP = DEPTH;

  reg [WIDTH-1:0] memory[0:DEPTH-1];
  wire [BITS-1:0] written_word, written, read_word, read, seen_written, seen_read;
  wire writing, reading;

  // The pointers make two laps of the memory in one turn.
  function [BITS-1:0] other_lap(input [BITS-1:0] rank);
    other_lap = rank < LAP ? rank + LAP : rank - LAP;
  endfunction

  function [BITS-1:0] address(input [BITS-1:0] rank);
    address = rank < LAP ? rank : rank - LAP;
  endfunction

  fifo_side #(BITS) in_side (
      .clk(in_clk), .rst(in_rst), .step(in_valid && in_ready), .running(writing),
      .word(written_word), .rank(written), .other_word(read_word), .other_rank(seen_read));
  fifo_side #(BITS) out_side (
      .clk(out_clk), .rst(out_rst), .step(out_valid && out_ready), .running(reading),
      .word(read_word), .rank(read), .other_word(written_word), .other_rank(seen_written));

  // Each side sees the other late, so it may wait longer than it has to, but never too little.
  assign in_ready  = writing && seen_read != other_lap(written);
  assign out_valid = reading && seen_written != read;
  assign out_data  = memory[address(read)];

  always @(posedge in_clk) if (in_valid && in_ready) memory[address(written)] <= in_data;
endmodule

// One side's pointer, and its view of the other side's.
module fifo_side #(parameter BITS = 4) (
    input  wire clk, rst, step,
    output wire running,
    output wire [BITS-1:0] word, rank,
    input  wire [BITS-1:0] other_word,
    output wire [BITS-1:0] other_rank
);
  // One wire changes at a time, so a sample is either the old word or the new one.
  (* async_reg = "true" *) reg [BITS-1:0] sampled, settled;

  pointer own (.clk(clk), .rst(rst), .ready(step), .valid(running), .word(word), .changed(), .last());
  pointer_rank own_decoder (.word(word), .rank(rank));
  pointer_rank other_decoder (.word(settled), .rank(other_rank));

  always @(posedge clk) {settled, sampled} <= rst ? {2 * BITS{1'b0}} : {sampled, other_word};
endmodule
