// A baseline: the K-subsets of N as masks in rising order, by Gosper's step. The top 1 of the lowest
// run of ones moves up a place, and the rest of that run falls to the bottom. It takes one carry chain.
module gosper #(parameter N = 32, K = 4) (
    input clk, rst, ready,
    output reg [N-1:0] word
);
  // The zeros that stand just above a 1. The lowest of them becomes a 1, and all below it is cleared.
  wire [N-1:0] edges = (word << 1) & ~word;
  wire [N-1:0] borrowed = edges - 1'b1;
  wire [N-1:0] landing = edges & ~borrowed;
  wire [N-1:0] kept = word & ~(edges ^ borrowed);
  // under[i]: the places that have at least i + 1 ones in a row just below them.
  wire [N-1:0] under[0:K-1];
  wire [N-1:0] fallen;

  assign under[0] = word << 1;
  assign fallen[N-1:K-1] = 0;
  genvar i;
  generate
    for (i = 1; i < K; i = i + 1) begin : run
      assign under[i] = under[i-1] & (word << (i + 1));
      assign fallen[i-1] = |(landing & under[i]);
    end
  endgenerate

  always @(posedge clk)
    if (rst) word <= {K{1'b1}};
    else if (ready) word <= kept | landing | fallen;
endmodule
