// The prescaler of the engine `tables`, in which every digit's carry passed through the delay line.
for (genvar j = 0; j < K; j++) begin
  `EACH(prescaler__counter__count, j, later[((K+3-j)*K+j)*W+:W], runs)
  `HOLDS(prescaler__line, j*(j+1)/2+:j+1, carries[(K+2-j)*K+:j+1], runs)
end
`HOLDS(prescaler__line, K*(K+1)/2+:2*K, {carries[K+:K], carries[2*K+:K]}, runs)
