// Baseline: an N-bit binary counter that runs one ahead, and a register for its Gray code.
// It has no `changed` output.
module binary_gray #(parameter N = 16) (
    input clk, rst, ready,
    output reg [N-1:0] word
);
  reg [N-1:0] number;

  always @(posedge clk)
    if (rst) {number, word} <= {N'(1), N'(0)};
    else if (ready) {number, word} <= {number + 1'b1, number ^ {1'b0, number[N-1:1]}};
endmodule
