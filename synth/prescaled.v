// Baseline: a binary counter whose clock rate does not fall with N, and a register for its Gray code.
// The bits above a short prescaler count in bytes. Between two of the prescaler's carries there is
// time to find, one byte a clock, how far the next will reach. It has no `changed` output.
module prescaled #(parameter N = 64) (
    input clk, rst, ready,
    output reg [N-1:0] word
);
  localparam FAST = N > 96 ? $clog2(N / 8 + 4) : 4, BYTES = (N - FAST + 7) / 8;
  reg [FAST-1:0] prescaler;
  wire [8*BYTES-1:0] slow;
  wire [N-1:0] number = {slow, prescaler};
  wire [BYTES:0] reached;
  wire enable = rst || ready;

  assign reached[0] = 1'b1;
  for (genvar i = 0; i < BYTES; i++) begin : octet
    reg [7:0] value;
    reg is_full, passes, counts;
    assign {slow[8*i+:8], reached[i+1]} = {value, passes};
    always @(posedge clk)
      if (enable) begin
        if (rst) {value, is_full, passes, counts} <= 0;
        else begin
          is_full <= &value;
          passes <= is_full && reached[i];
          counts <= reached[i] && prescaler == 2 ** FAST - 2;
          value <= value + counts;
        end
      end
  end

  always @(posedge clk)
    if (enable) begin
      if (rst) {word, prescaler} <= 1;
      else {word, prescaler} <= {number ^ (number >> 1), prescaler + 1'b1};
    end
endmodule
