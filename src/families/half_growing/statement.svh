// The half-growing cube. *Level* j is digits 0 to j, and its shell is the largest of them. In a shell,
// digit j sweeps between 0 and the shell. While it equals the shell the faster digits walk their whole
// cube, and otherwise only that shell. The lowest level that has not finished its route moves.
wire [N*W-1:0] shell;
wire [N-1:0] forwards, whole, rises, swept, at_end, in_range;
// One-hot: the digit that moves, and whether it goes up, as each level would have it.
wire [N-1:0] moves[0:N];
wire [N:0] stuck, up;
assign {stuck[0], moves[0], up[0]} = {1'b1, {N + 1{1'b0}}};
for (genvar j = 0; j < N; j++) begin
  wire [W-1:0] digit = word[j*W+:W], own = shell[j*W+:W], limit;
  if (j == 0) assign shell[0+:W] = digit;
  else assign shell[j*W+:W] = digit > shell[(j-1)*W+:W] ? digit : shell[(j-1)*W+:W];
  if (j == N - 1) assign {forwards[j], whole[j], limit} = {2'b11, TOPS[0+:W]};
  else begin
    assign limit = shell[(j+1)*W+:W];
    assign forwards[j] = forwards[j+1] == (word[(j+1)*W] != VARIANT);
    assign whole[j] = word[(j+1)*W+:W] == limit;
  end
  assign rises[j] = forwards[j] == (own[0] == VARIANT);
  assign swept[j] = j == 0 || digit == (rises[j] ? own : 0);
  assign at_end[j] = swept[j] && (!whole[j] || own == (forwards[j] ? limit : 0));
  assign stuck[j+1] = stuck[j] && at_end[j];

  // The step into the next shell is digit j's if that has just risen, and otherwise a faster digit's.
  localparam FASTER = VARIANT || j == 0 ? 0 : j - 1;
  wire is_mover = stuck[j] && !at_end[j];
  assign moves[j+1] = !is_mover ? moves[j] : 1'b1 << (!swept[j] || rises[j] ? j : FASTER);
  assign up[j+1] = !is_mover ? up[j] : swept[j] ? forwards[j] : rises[j];
  assign next_word[j*W+:W] = !moves[N][j] ? digit : up[N] ? digit + 1'b1 : digit - 1'b1;
  assign in_range[j] = digit <= TOPS[0+:W];
end
assign {last, fits, next_memory} = {stuck[N], &in_range, memory};
