// Prints the stamp on each of 200 clocks, from the twentieth on.
module bench #(parameter COUNT_PERIOD = 6, PERIOD = 14);
  reg count_clk = 1'b0, clk = 1'b0, count_rst = 1'b1;
  wire [47:0] now;
  time_stamp stamp (.count_clk(count_clk), .count_rst(count_rst), .clk(clk), .now(now));

  always #(COUNT_PERIOD / 2) count_clk = !count_clk;
  always #(PERIOD / 2) clk = !clk;
  always @(posedge count_clk) count_rst <= 1'b0;

  initial begin
    repeat (20) @(posedge clk);
    repeat (200) @(posedge clk) $display("%0d", now);
    $finish;
  end
endmodule
