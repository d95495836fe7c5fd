// The inductive step: from any state, each assertion is assumed on two clocks, and has to hold on the third.
(* techmap_celltype = "$assert" *)
module loopless__step_assertion (input A, EN);
  reg [1:0] clocks = 2'b00;
  always @($global_clock) clocks <= {clocks[0], 1'b1};
  \$assume earlier (.A(A), .EN(EN && !clocks[1]));
  \$assert now (.A(A), .EN(EN && clocks[1]));
endmodule
