// A count of one clock's edges, which another clock reads in binary on each of its own. It needs this core:
//
//   loopless verilog reflected --radix 2 --digits 48 --wrap --free-running --pipelined-decoder --name ticks
module time_stamp #(parameter BITS = 48) (
    input  wire count_clk, count_rst,
    input  wire clk,
    output wire [BITS-1:0] now
);
  wire [BITS-1:0] word, unused_changed;
  wire unused_valid, unused_last;
  ticks counter (
      .clk(count_clk), .rst(count_rst), .valid(unused_valid), .word(word), .changed(unused_changed), .last(unused_last));

  // One wire changes at a time, so a sample is either the old word or the new one.
  (* async_reg = "true" *) reg [BITS-1:0] sampled, settled;
  always @(posedge clk) {settled, sampled} <= {sampled, word};

  ticks_rank_pipelined #(.WORD_BITS(BITS)) decoder (.clk(clk), .word(settled), .rank(now));
endmodule
