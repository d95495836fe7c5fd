// A programmable core against the reflected code of the shape that was loaded last. Reset loads the largest.
// `is_refused` says that the load was out of range, and takes the core out of the rules of the ports.
reg [N*R-1:0] loaded_radices;
reg [N*W-1:0] word, earlier;
reg [C-1:0] left;
reg is_cut_short, had_error;
reg [$clog2(LATENCY + 1)-1:0] clocks;

wire [N*W-1:0] TOPS, memory = 0, next_memory, next_word;
wire [N-1:0] out_of_range, differing;
wire last, fits;
for (genvar j = 0; j < N; j++) begin
  assign TOPS[j*W+:W] = loaded_radices[j*R+:R] - 1'b1;
  assign out_of_range[j] = radices[j*R+:R] > LARGEST[j*R+:R] || first_word[j*W+:W] >= radices[j*R+:R];
  assign differing[j] = word[j*W+:W] != earlier[j*W+:W];
end
`include "code.svh"
wire is_last = last || left == 1, error = beat[WORD_BITS+N+1];

always @(posedge clk)
  if (rst || load) begin
    {loaded_radices, word, earlier, left} <= rst ? {LARGEST, FIRST, FIRST, WORDS} : {radices, first_word, first_word, count};
    is_refused <= !rst && (out_of_range != 0 || count == 0);
    {is_cut_short, had_error, clocks} <= 0;
  end else begin
    if (valid && ready) {word, earlier, left, is_cut_short} <= {next_word, word, left - 1'b1, last && left != 1};
    had_error <= error;
    clocks <= clocks + (clocks < LATENCY);
  end

always @* if (alive) begin
  if (valid) assert (beat[0+:WORD_BITS] == word && beat[WORD_BITS+:N] == differing && beat[WORD_BITS+N] == is_last);
  if (!is_refused) assert (error == is_cut_short);
  if (is_refused && (had_error || clocks == LATENCY)) assert (error);
end
