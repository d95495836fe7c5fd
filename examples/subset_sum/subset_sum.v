// Finds every subset of 20 numbers whose sum is `target`, and tries one subset on each clock.
//   loopless verilog reflected --radix 2 --digits 20 --total 32 --name subsets
module subset_sum (
    input clk, rst,
    // In reset, the host gives each of the items its number.
    input [4:0] item,
    input [31:0] number, target,
    output reg result_valid,
    input result_ready,
    output reg [19:0] result_subset,
    output reg done
);
  // An item adds its number if it is in the subset, and otherwise 0. The two terms are written in turn.
  reg is_in = 1'b0;
  always @(posedge clk) is_in <= !is_in;

  wire valid, last;
  wire [19:0] word;
  wire [31:0] total;
  subsets core (
      .clk(clk), .rst(rst), .ready(!result_valid), .valid(valid), .word(word), .changed(), .last(last), .total(total),
      .term_write(1'b1), .term_position(item), .term_value(is_in), .term(is_in ? number : 32'd0));

  // The core waits while a result does.
  always @(posedge clk) begin
    if (!result_valid) result_subset <= word;
    result_valid <= !rst && (result_valid ? !result_ready : valid && total == target);
    done <= !rst && (done || valid && last && !result_valid);
  end
endmodule
