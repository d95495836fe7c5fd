// Baseline: a bare shift register with a core's `rst` and `ready`. Nothing with N bits of state
// and those inputs has less logic, so it shows what the chip and the fan-out allow.
module shift #(parameter N = 16) (
    input clk, rst, ready,
    output reg [N-1:0] word
);
  always @(posedge clk)
    if (rst) word <= {N{1'b0}};
    else if (ready) word <= {word[N-2:0], word[N-1] == word[N-2]};
endmodule
