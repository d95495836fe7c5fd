// A code as the list that its definition gives: the core shows row after row.
module loopless__listed #(parameter BEAT = 1, ROWS = 1) (
    input clk, rst, ready, valid, started,
    input [BEAT-1:0] beat,
    output reg [$clog2(ROWS + 1)-1:0] row,
    input [BEAT-1:0] listed
);
  always @(posedge clk)
    if (rst) row <= 0;
    else if (valid && ready) row <= row == ROWS - 1 ? 0 : row + 1;

  always @* if (started && valid) assert (beat == listed);
endmodule
