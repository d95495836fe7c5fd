// What each level from 1 up of a half-growing word does next. The slowest may grow to OUTERMOST.
// Level 1 walks two sides of a square, so its border is the end of the second.
wire [N-1:0] finished, resizing, growing, rising;
// passed[i]: the levels below i have finished.
wire [N:0] passed;
assign {finished[0], resizing[0], growing[0], rising[0], passed[1:0]} = 6'b000011;
for (genvar i = 1; i < N; i++) begin
  wire [W-1:0] digit = word[i*W+:W], own = shell[i*W+:W];
  wire [W:0] outer;
  if (i == N - 1) assign outer = OUTERMOST;
  else assign outer = shell[(i+1)*W+:W];
  wire at_border = !rises[i] ? digit == 0 : i == 1 ? word[0+:W] == 0 : digit == own;
  assign finished[i] = at_border && !(whole[i] && (forwards[i] ? own < outer : own > 0));
  assign resizing[i] = own == 0 || (at_border && !finished[i]);
  assign growing[i] = own == 0 || (whole[i] && forwards[i] && !finished[i]);
  assign rising[i] = own > 0 && rises[i] != at_border;
  assign passed[i+1] = passed[i] && finished[i];
end
