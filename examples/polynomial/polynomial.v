// Finds the cubic with the smallest whole coefficients, from -7 to 7, that has a given root.
// The cube grows shell by shell, so the first that fits has the smallest largest coefficient.
//   loopless verilog fully-growing --digits 4 --max 7 --total 32 --free-running --name cubics
module polynomial (
    input clk, rst,
    // In reset, the host gives each power of the root, in fixed point.
    input [1:0] exponent,
    input signed [31:0] power,
    // The most by which a polynomial's value may differ from 0.
    input [15:0] tolerance,
    output reg found,
    output reg signed [3:0] c3, c2, c1, c0,
    output reg done
);
  // The term of a coefficient is that multiple of its power. All 16 are written in turn.
  reg signed [3:0] coefficient = 0;
  always @(posedge clk) coefficient <= coefficient + 4'd1;
  wire signed [31:0] term = coefficient * power;

  wire valid, last;
  wire [15:0] word;
  wire [31:0] total;
  cubics core (
      .clk(clk), .rst(rst), .valid(valid), .word(word), .changed(), .last(last), .total(total),
      .term_write(1'b1), .term_position(exponent), .term_value(coefficient), .term(term));

  // The negative of a polynomial is in the same shell, so a value from 0 up will do.
  wire fits = valid && total <= tolerance && word != 0;
  always @(posedge clk) begin
    {c3, c2, c1, c0} <= word;
    found <= !rst && fits;
    done <= !rst && (fits || valid && last);
  end
endmodule
