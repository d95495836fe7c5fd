// Invariants that make the pipelined reflected core inductive: each register of its engine, as a
// function of the word. They are asserted along with the rest, never assumed.
// Digits of radix 1 are left out. Each scout's registers are zero-extended to 32 bits.
module loopless__pipelined #(parameter N = 1, W = 1, K = 1, parameter [N*W-1:0] TOPS = 0) (
    input started,
    input [N*W-1:0] word,
    input [N-1:0] down,
    input [N:0] moving,
    input [N-1:0] settled,
    input [32*K-1:0] left, carried
);
  wire [N-1:0] odd;
  // through[j + 1]: digits 0 to j are at their ends. upper[j + 1]: the same from digit K.
  wire [N:0] through, upper;
  // The moves that the low digits have made in their sweeps, 0 to K + 1 words from now.
  wire [K*W-1:0] ahead[0:K+1];
  // The number of words since the low digits last carried.
  wire [31:0] phase[0:K];
  assign through[0] = 1'b1;
  assign upper[K:0] = {(K + 1) {1'b1}};
  assign phase[K] = 0;

  for (genvar j = 0; j < N; j++) begin
    wire [W-1:0] top = TOPS[j*W+:W], digit = word[j*W+:W];
    wire at_end = digit == (odd[j] ? 0 : top);
    if (j == N - 1) assign odd[j] = 1'b0;
    else assign odd[j] = odd[j+1] ^ word[(j+1)*W];
    assign through[j+1] = through[j] && at_end;

    always @* if (started) begin
      assert (digit <= top);
      assert (down[j] == (odd[j] ^ through[j+1]));
      assert (moving[j] == (through[j] && !at_end));
    end

    if (j >= K) begin
      assign upper[j+1] = upper[j] && at_end;
      always @* if (started) begin
        if (settled[j-K]) assert (upper[j+1]);
        if (upper[j+1] && phase[0] > j - K) assert (settled[j-K]);
      end
    end else begin
      localparam TOP = TOPS[j*W+:W];
      localparam [31:0] MASK = (2 << $clog2(TOP)) - 1;
      assign ahead[0][j*W+:W] = odd[j] ? top - digit : digit;
      assign phase[j] = phase[j+1] * (TOP + 1) + ahead[0][j*W+:W];
      for (genvar x = 0; x <= K; x++) begin
        wire [W-1:0] moves = ahead[x][j*W+:W];
        wire reached;
        if (j == 0) assign reached = 1'b1;
        else assign reached = ahead[x][j*W-1:0] == TOPS[j*W-1:0];
        assign ahead[x+1][j*W+:W] = !reached ? moves : moves == top ? 0 : moves + 1'b1;
        if (x >= 1 && x <= K - j)
          always @* if (started) assert (carried[32*j+K-j-x] == (reached && moves == top));
      end
      wire [31:0] to_go = TOP - 1 - ahead[K-j+1][j*W+:W];
      always @* if (started) assert (left[32*j+:32] == (to_go & MASK));
    end
  end

  always @* if (started) assert (moving[N] == through[N]);
endmodule
