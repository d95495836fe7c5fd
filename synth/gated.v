// Baseline: a binary Gray counter by hand that clocks few flip-flops, with no output but the word. N is 14 to 138.
// Its lowest twelve bits are four groups of three, each enabled when all below it carry.
module gated #(parameter N = 32) (input clk, rst, ready, output [N-1:0] word);
  localparam SLOW = N - 12;
  wire [3:0] carries;
  wire [3:0] steps = {4{ready}} & {&carries[2:0], &carries[1:0], carries[0], 1'b1};

  for (genvar g = 0; g < 4; g++) begin : group
    // The parity of the group's rank, and whether its next step is the next group's.
    reg odd, at_end;
    reg [2:0] bits;
    assign {word[3*g+:3], carries[g]} = {bits, at_end};
    always @(posedge clk)
      if (rst) {odd, at_end, bits} <= 0;
      else if (steps[g]) begin
        {odd, at_end} <= {!odd, !odd && bits[1:0] == 2'b01};
        bits <= bits ^ {odd && bits[1:0] == 2'b10, odd && bits[0], !odd};
      end
  end

  // Bit i of `clear`: the slow rank is odd, and no slow bit below i is set. That has 64 steps in which to climb, two bits a step.
  reg [SLOW-1:0] slow, clear;
  wire [SLOW-1:0] lowest = clear & slow;
  wire moves = &carries[3:2];
  integer i;
  assign word[N-1:12] = slow;
  always @(posedge clk)
    if (rst) {slow, clear} <= 0;
    else if (steps[2]) begin
      if (moves) {slow, clear[0]} <= {slow ^ {lowest[SLOW-2:0], !clear[0]}, !clear[0]};
      clear[1] <= clear[0] && !slow[0];
      for (i = 2; i < SLOW; i++) clear[i] <= clear[i-2] && !slow[i-2] && !slow[i-1];
    end
endmodule
