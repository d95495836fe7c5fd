// Runs the solver, and prints the best cut, its sides and the clocks taken.
module bench #(parameter VERTICES = 24);
  reg clk = 1'b0, rst = 1'b1;
  wire done;
  wire [13:0] cut;
  wire [VERTICES-1:0] sides;
  integer clocks = 0;

  top solver (.clk(clk), .rst(rst), .done(done), .best_cut(cut), .best_sides(sides));

  always #5 clk = !clk;

  always @(posedge clk) begin
    rst <= 1'b0;
    clocks <= clocks + 1;
    if ((!rst && done) || clocks > (1 << VERTICES) + 50) begin
      $display("%0d %0d %0d", cut, sides, clocks);
      $finish;
    end
  end
endmodule
