// Counts the words of weight 8, 12 and 16 in a linear code of 24 bits that has 12 generators.
//   loopless verilog reflected --radix 2 --digits 12 --total 24 --xor --free-running --name codewords
module golay (
    input clk, rst,
    // In reset, the host gives each row of the generator matrix.
    input [3:0] row,
    input [23:0] codeword,
    output reg [12:0] weight_8, weight_12, weight_16,
    output reg done
);
  // A row is in the sum or is not. The two terms are written in turn.
  reg is_in = 1'b0;
  always @(posedge clk) is_in <= !is_in;

  wire valid, last;
  wire [23:0] total;
  codewords core (
      .clk(clk), .rst(rst), .valid(valid), .word(), .changed(), .last(last), .total(total),
      .term_write(1'b1), .term_position(row), .term_value(is_in), .term(is_in ? codeword : 24'd0));

  reg [4:0] ones, weight;
  reg ending;
  integer i;
  always @* begin
    ones = 0;
    for (i = 0; i < 24; i = i + 1) ones = ones + total[i];
  end

  always @(posedge clk)
    if (rst) {weight, ending, weight_8, weight_12, weight_16, done} <= 0;
    else begin
      {weight, ending} <= valid ? {ones, last} : 0;
      weight_8 <= weight_8 + (weight == 8);
      weight_12 <= weight_12 + (weight == 12);
      weight_16 <= weight_16 + (weight == 16);
      done <= ending;
    end
endmodule
