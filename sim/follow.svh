// One lane against its walk: `spot` moves on when a word is taken, and the ports have to show it.
// When it `reloads` it goes to `start`, which is `first` from then on. `beat` is the lane's outputs after `valid`, in the order of the ports with the first lowest.
reg [SPOT-1:0] spot;
wire [SPOT-1:0] next_spot, after;
function [N*W-1:0] mirror(input [N*W-1:0] digits);
  begin
    mirror = digits;
    mirror[SLOWEST*W+:W] = TOPS[SLOWEST*W+:W] - digits[SLOWEST*W+:W];
  end
endfunction
wire is_last;
loopless__step #(SPOT, COUNTED, FIRST) step (spot, next_spot, is_last, );
if (REVERSIBLE) begin : ring
  // The order of a ring is reversed by counting its slowest digit from the other end.
  wire [N*W-1:0] word = spot[0+:N*W], forwards, mirrored, backwards = mirror(mirrored), again;
  loopless__ring onward (word, forwards), back (mirror(word), mirrored), undone (backwards, again);
  always @* if (alive) assert (again == word);
  assign after = {word, {N * W{1'b0}}, inputs[SETTINGS_AT] ? backwards : forwards};
end else assign after = next_spot;
always @(posedge clk)
  if (reloads) spot <= start;
  else if (valid && ready) spot <= after;

localparam POSITION = $clog2(N) + (N == 1), EXTRA = WORD_BITS + N + 1;
wire [N*W-1:0] coded;
wire [N-1:0] differing;
wire [POSITION+2*W-1:0] report;
wire [POSITION+W-1:0] outer;
wire [MASK_BITS-1:0] members;
loopless__outputs shown (
    .word(spot[0+:N*W]), .memory(spot[N*W+:N*W]), .earlier(spot[2*N*W+:N*W]), .coded(coded), .changed(differing), .mask(members),
    .position(report[0+:POSITION]), .previous(report[POSITION+:W]), .current(report[POSITION+W+:W]),
    .outer_position(outer[0+:POSITION]), .outer_current(outer[POSITION+:W]));

wire is_held = alive && valid && !spot[SPOT-2];
always @* if (alive && valid) assert (beat[EXTRA-1] == is_last);  // [last]
always @* if (is_held) assert (beat[0+:WORD_BITS] == coded);  // [word]
always @* if (is_held) assert (beat[WORD_BITS+:N] == differing);  // [changed]
if (DELTA) always @* if (is_held) assert (beat[EXTRA+:POSITION+2*W] == report);  // [delta]
if (HAS_OUTER) always @* if (is_held) assert (beat[EXTRA+POSITION+2*W+:POSITION+W] == outer);  // [outer]
if (MASK) always @* if (is_held) assert (beat[EXTRA+(DELTA?POSITION+2*W:0)+:MASK_BITS] == members);  // [mask]
// `error` says that the code ended before the count did, which has then not gone below 0.
wire is_cut_short = COUNTED && spot[SPOT-1] && !(&spot[SPOT-3:3*N*W]);
if (PROGRAMMABLE) always @* if (alive) assert (beat[$bits(beat)-1] == is_cut_short);  // [error]
