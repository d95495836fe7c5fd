// Baseline: the reflected counter of the textbooks, N digits of radix M. A carry passes
// the digits that have finished their sweep, and the first one that has not moves.
// Registers toggle under the one shared enable, which is faster on the iCE40 than an enable each.
module odometer #(parameter N = 16, M = 5, W = $clog2(M)) (
    input clk, rst, ready,
    output [N*W-1:0] word,
    output [N-1:0] changed
);
  wire [N-1:0] finished;

  for (genvar j = 0; j < N; j++) begin : place
    reg [W-1:0] digit;
    reg falling, moved;
    wire carry;
    wire [W-1:0] next = falling ? digit - 1'b1 : digit + 1'b1;
    if (j == 0) assign carry = 1'b1;
    else assign carry = &finished[j-1:0];
    assign finished[j] = falling ? digit == 0 : digit == M - 1;
    assign {word[j*W+:W], changed[j]} = {digit, moved};

    always @(posedge clk)
      if (rst) {digit, falling, moved} <= 0;
      else if (ready) begin
        moved <= carry && !finished[j];
        falling <= falling ^ (carry && finished[j]);
        digit <= digit ^ ({W{carry && !finished[j]}} & (digit ^ next));
      end
  end
endmodule
