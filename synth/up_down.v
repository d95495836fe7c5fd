// The usual counter that turns round: a binary one that adds 1 or takes it away, with a register for its Gray code.
module up_down #(parameter N = 8) (
    input clk, rst, ready, down,
    output reg [N-1:0] word
);
  reg [N-1:0] count;
  wire [N-1:0] following = count + {{N - 1{down}}, 1'b1};

  always @(posedge clk)
    if (rst) {count, word} <= 0;
    else if (ready) {count, word} <= {following, following ^ (following >> 1)};
endmodule
