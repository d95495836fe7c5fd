// Baseline: a binary Gray counter by hand that clocks few flip-flops, with no output but the word. N is 14 to 138.
// Its lowest twelve bits are four groups of three. A group is enabled when those below it carry,
// but no enable has more than two carries, so that each fits one LUT.
module gated #(parameter N = 32) (input clk, rst, ready, output [N-1:0] word);
  localparam SLOW = N - 12;
  wire [3:0] carries, nearly;
  wire [3:0] enables = {4{ready}} & {{2{&carries[1:0]}}, carries[0], 1'b1};

  for (genvar g = 0; g < 4; g++) begin : group
    // The parity of the group's rank, and whether its next step is the next group's.
    reg odd, at_end;
    reg [2:0] bits;
    wire steps = g < 3 || carries[2];
    assign {word[3*g+:3], carries[g], nearly[g]} = {bits, at_end, !odd && bits[1:0] == 2'b01};
    always @(posedge clk)
      if (rst) {odd, at_end, bits} <= 0;
      else if (enables[g]) begin
        {odd, at_end} <= {odd ^ steps, g < 3 ? nearly[g] : odd && bits[1:0] == 2'b00};
        bits <= bits ^ ({odd && bits[1:0] == 2'b10, odd && bits[0], !odd} & {3{steps}});
      end
  end

  // Bit i of `clear`: the slow rank is odd, and no slow bit below i is set. That has 64 steps in which to climb, two bits a step.
  reg [SLOW-1:0] slow, clear;
  reg moves;
  wire [SLOW-1:0] lowest = clear & slow;
  integer i;
  assign word[N-1:12] = slow;
  always @(posedge clk)
    if (rst) {slow, clear, moves} <= 0;
    else if (enables[2]) begin
      moves <= nearly[2] && carries[3];
      slow <= slow ^ ({lowest[SLOW-2:0], !clear[0]} & {SLOW{moves}});
      clear[1:0] <= {clear[0] && !slow[0], clear[0] ^ moves};
      for (i = 2; i < SLOW; i++) clear[i] <= clear[i-2] && !slow[i-2] && !slow[i-1];
    end
endmodule
