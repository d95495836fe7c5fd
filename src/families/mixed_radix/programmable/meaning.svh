// A load of the reflected code: {count, first_word, radices}. The spot's memory has each digit's largest value.
localparam C = SPOT - 3 * N * W - 2, R = (SETTINGS - C) / N - W;
wire [N*W-1:0] tops, word = settings[N*R+:N*W];
wire [C-1:0] count = settings[SETTINGS-1-:C], left = count - 1'b1;
wire [N-1:0] faults;
for (genvar j = 0; j < N; j++) begin
  wire [R-1:0] radix = settings[j*R+:R];
  assign tops[j*W+:W] = radix - 1'b1;
  assign faults[j] = radix > TOPS[j*W+:W] + 1 || word[j*W+:W] >= radix;
end
wire [SPOT-1:0] spot = {2'b00, left, word, tops, word};
wire out_of_range = faults != 0 || count == 0;
