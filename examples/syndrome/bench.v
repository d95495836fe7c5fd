// Decodes each syndrome in syndromes.hex, and prints found, weight, positions and the clocks taken.
module bench #(parameter CASES = 1);
  reg clk = 1'b0, rst = 1'b1;
  reg [17:0] syndromes[0:CASES-1];
  wire done, found;
  wire [1:0] weight;
  wire [17:0] positions;
  integer solved = 0, clocks = 0;

  top decoder (
      .clk(clk), .rst(rst), .syndrome(syndromes[solved]),
      .done(done), .found(found), .weight(weight), .positions(positions));

  initial $readmemh("syndromes.hex", syndromes);
  always #5 clk = !clk;

  always @(posedge clk) begin
    rst <= 1'b0;
    clocks <= clocks + 1;
    if ((!rst && done) || clocks > 3000) begin
      $display("%0d %0d %0d %0d", found, weight, positions, clocks);
      if (solved + 1 == CASES) $finish;
      rst <= 1'b1;
      clocks <= 0;
      solved <= solved + 1;
    end
  end
endmodule
