// Counts the words of the core that walk.core asks for.
module walk;
  reg clk = 1'b0, rst = 1'b1;
  wire valid, last;
  wire [11:0] word;
  integer words = 0;

  walker walker (
    .clk(clk), .rst(rst), .ready(1'b1), .valid(valid), .word(word), .changed(), .last(last),
    .position(), .previous(), .current()
  );

  always #5 clk = !clk;

  always @(posedge clk) begin
    rst <= 1'b0;
    if (!rst && valid) words = words + 1;
    if (!rst && valid && last) begin
      $display("%0d words, ending at %h", words, word);
      $finish;
    end
  end
endmodule
