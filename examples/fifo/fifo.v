// A FIFO between two clocks, of any depth. It needs the modules pointer and pointer_rank:
//
//   loopless verilog reflected --radices 12 --encoding gray --wrap --decoder --name pointer
//
// The radix is twice DEPTH, so that full and empty differ. With any other, elaboration fails.
// A reset of either side empties it. fifo.xdc has the timing constraints, and docs/fifo.md their reasons.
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
  wire writing, reading, in_was_reset, out_was_reset, in_resetting, out_resetting;
  wire clear = in_was_reset || out_was_reset;

  // The pointers make two laps of the memory in one turn.
  function [BITS-1:0] other_lap(input [BITS-1:0] rank);
    other_lap = rank < LAP ? rank + LAP : rank - LAP;
  endfunction

  function [ADDRESS_BITS-1:0] address(input [BITS-1:0] rank);
    address = rank[ADDRESS_BITS-1:0] - (rank < LAP ? {ADDRESS_BITS{1'b0}} : LAP[ADDRESS_BITS-1:0]);
  endfunction

  fifo_side #(2 * DEPTH, BITS) in_side (
      .clk(in_clk), .rst(in_rst), .step(in_valid && in_ready), .running(writing),
      .was_reset(in_was_reset), .clear(clear), .resetting(in_resetting), .other_resetting(out_resetting),
      .word(written_word), .rank(written), .other_word(read_word), .other_rank(seen_read));
  fifo_side #(2 * DEPTH, BITS) out_side (
      .clk(out_clk), .rst(out_rst), .step(out_valid && out_ready), .running(reading),
      .was_reset(out_was_reset), .clear(clear), .resetting(out_resetting), .other_resetting(in_resetting),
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
    output reg  was_reset,
    input  wire clear, other_resetting,
    output wire resetting,
    output wire [BITS-1:0] word, rank,
    input  wire [BITS-1:0] other_word,
    output wire [BITS-1:0] other_rank
);
  // One wire changes at a time, so a sample is either the old word or the new one.
  (* async_reg = "true" *) reg [BITS-1:0] sampled, settled;
  // `clear` stops both sides at once. Each then resets its pointer on its own clock, and waits until the other has.
  (* async_reg = "true" *) reg [1:0] own_reset, waiting;
  wire is_valid, unused_changed, unused_last;
  assign resetting = own_reset[1];
  assign running = is_valid && !resetting && !waiting[1];

  pointer own (
      .clk(clk), .rst(resetting), .ready(step), .valid(is_valid), .word(word),
      .changed(unused_changed), .last(unused_last));
  pointer_rank #(.CYCLE(CYCLE), .WORD_BITS(BITS)) own_decoder (.word(word), .rank(rank));
  pointer_rank other_decoder (.word(settled), .rank(other_rank));

  always @(posedge clk) begin
    was_reset <= rst;
    {settled, sampled} <= waiting[1] ? {2 * BITS{1'b0}} : {sampled, other_word};
  end

  always @(posedge clk or posedge clear)
    if (clear) {own_reset, waiting} <= 4'b1111;
    else {own_reset, waiting} <= {own_reset[0], 1'b0, waiting[0], other_resetting};
endmodule
