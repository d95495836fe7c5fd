// The marks of `--outer`, with K fast digits. The registers follow the rank of the word before.
wire [N*W-1:0] former = stage[INNER].earlier;
wire [N:0] odd, upper, zeros, unmoved;
wire [N-1:0] moved, at_end;
wire [32*K+31:0] phase;
wire is_on_code = sound[INNER];
assign {odd[N], phase[32*K+:32]} = 0;
assign {upper[K], zeros[K], unmoved[K]} = 3'b101;
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] top = TOPS[j*W+:W], place = odd[j+1] ? top - former[j*W+:W] : former[j*W+:W];
  assign odd[j] = odd[j+1] ^ former[j*W];
  assign {moved[j], at_end[j]} = {place != 0, place == top};
  `ALWAYS(!is_on_code || former[j*W+:W] <= top)
  if (j < K) begin
    assign phase[32*j+:32] = phase[32*j+32+:32] * (top + 1) + place;
    `HOLDS(fast_moved, j, moved[j], is_on_code)
  end else begin
    assign upper[j+1] = upper[j] && at_end[j];
    assign zeros[j+1] = upper[j] || (zeros[j] && !moved[j]);
    assign unmoved[j+1] = unmoved[j] && !moved[j];
    `HOLDS(slow_moved, j-K, moved[j], is_on_code)
    `HOLDS(last_slow, j-K, unmoved[j] && moved[j], is_on_code)
    `EACH(sweep__ended, j-K, at_end[j], is_on_code && phase[31:0] >= 1)
    `HOLDS(settled, j-K, upper[j+1], is_on_code && phase[31:0] >= j - K + 2)
    `HOLDS(skipped, j-K, zeros[j+1], is_on_code && phase[31:0] >= j - K + 2)
  end
end
`HOLDS(stepping, 0, stage[INNER].changed != 0, is_on_code)

// The word follows the one before.
wire [SPOT-1:0] successor;
loopless__step #(SPOT, 0, 0) step ({{SPOT - N * W{1'b0}}, former}, successor, , );
`ALWAYS(!is_on_code || stage[INNER].changed == 0 || (successor[0+:N*W] == stage[INNER].word && !(&at_end)))
