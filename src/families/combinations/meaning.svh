// A load of subsets: {k, n}. The first word has the lowest k indices, and the spot's memory has n - k.
localparam MOST = TOPS[(N-1)*W+:W] + 1, N_BITS = $clog2(MOST + 1);
wire [31:0] n = settings[0+:N_BITS], k = settings >> N_BITS;
wire [W-1:0] spare = n - k;
wire [N*W-1:0] word, memory = spare;
for (genvar j = 0; j < N; j++) assign word[j*W+:W] = j < k ? j : 0;
wire [SPOT-1:0] spot = {3'b000, word, memory, word};
wire out_of_range = k == 0 || k > N || n < k || n > MOST;
