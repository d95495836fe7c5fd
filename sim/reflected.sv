// The reflected code, for any shape. A digit goes up when the slower digits have an even sum, and
// down otherwise. The fastest digit that can go that way does. When none can, the word is the last.
module loopless__reflected #(parameter N = 1, W = 1, parameter [N*W-1:0] TOPS = 0, FIRST = 0) (
    input clk, rst, ready, valid, last, started,
    input [N*W-1:0] word,
    input [N-1:0] changed,
    output reg [N*W-1:0] expected_word,
    output reg [N-1:0] expected_changed
);
  wire [N*W-1:0] successor;
  wire [N-1:0] odd, moves;
  wire [N:0] stuck;
  assign stuck[0] = 1'b1;

  for (genvar j = 0; j < N; j++) begin
    wire [W-1:0] digit = word[j*W+:W];
    if (j == N - 1) assign odd[j] = 1'b0;
    else assign odd[j] = odd[j+1] ^ word[(j+1)*W];
    assign stuck[j+1] = stuck[j] && digit == (odd[j] ? 0 : TOPS[j*W+:W]);
    assign moves[j] = stuck[j] && !stuck[j+1];
    assign successor[j*W+:W] = !moves[j] ? digit : odd[j] ? digit - 1'b1 : digit + 1'b1;
  end

  always @(posedge clk)
    if (rst) {expected_word, expected_changed} <= {FIRST, {N{1'b0}}};
    else if (valid && ready) {expected_word, expected_changed} <= {successor, moves};

  always @* if (started && valid) begin
    assert (word == expected_word);
    assert (changed == expected_changed);
    assert (last == stuck[N]);
  end
endmodule
