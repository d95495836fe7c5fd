// Baseline: a plain binary counter, which is no Gray code.
module binary #(parameter N = 32) (input clk, rst, ready, output reg [N-1:0] word);
  always @(posedge clk)
    if (rst) word <= 0;
    else if (ready) word <= word + 1'b1;
endmodule
