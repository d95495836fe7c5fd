// The rank of a binary Gray word, as it is usually written: each bit is the XOR of the word's bits from there up.
module prefix_xor #(parameter N = 32) (input [N-1:0] word, output reg [N-1:0] rank);
  integer i;
  always @* for (i = 0; i < N; i = i + 1) rank[i] = ^(word >> i);
endmodule

// The same with a register after each LUT, which reaches four times as far as the one before.
module prefix_xor_stages #(parameter N = 32) (input clk, input [N-1:0] word, output [N-1:0] rank);
  localparam STAGES = ($clog2(N) + 1) / 2;
  wire [N*(STAGES+1)-1:0] all;
  assign {rank, all[0+:N]} = {all[N*STAGES+:N], word};

  genvar s;
  for (s = 0; s < STAGES; s = s + 1) begin : stage
    wire [N-1:0] pairs = all[N*s+:N] ^ all[N*s+:N] >> 4 ** s;
    reg [N-1:0] fours;
    always @(posedge clk) fours <= pairs ^ pairs >> 2 * 4 ** s;
    assign all[N*(s+1)+:N] = fours;
  end
endmodule
