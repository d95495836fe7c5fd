// The prescaler, whose LOW lowest digits share a counter.
localparam UPPER = K - LOW;
function integer bits_below(input integer digit);
  integer i;
  begin
    bits_below = 0;
    for (i = 0; i < digit; i++) bits_below += $clog2(TOPS[i*W+:W] + 1);
  end
endfunction
for (genvar j = 0; j < K; j++) begin
  localparam FROM = bits_below(j), TO = bits_below(j + 1) - 1, I = j < LOW ? 0 : j - LOW;
  if (j < LOW) begin
    `HOLDS(prescaler__low, TO:FROM, later[(K+j)*W+:W], runs)
  end else begin
    `EACH(prescaler__upper__count, I, later[((K+3-j)*K+j)*W+:W], runs)
    `HOLDS(prescaler__delays, I*(I+1)/2+:I+1, carries[(K+2-j)*K+LOW+:I+1], runs)
    `HOLDS(prescaler__delays, UPPER*(UPPER+1)/2+I, carries[2*K+j], runs)
    `HOLDS(prescaler__delays, UPPER*(UPPER+3)/2+I, carries[K+j], runs)
  end
end
`HOLDS(prescaler__due, LOW+1:0, {carries[(UPPER+3)*K+LOW-1], carries[2*K], carries[K+:LOW]}, runs)
