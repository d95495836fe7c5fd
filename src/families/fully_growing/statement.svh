// The fully-growing cube. *Level* p is pairs 0 to p, and its shell is the largest size of their digits.
// A shell starts at its *entry*, where digit 0 is the shell and the others are 1 less. Pair p then rewinds
// the snail path to (0, 0), and follows it out again. At each place on the shell's own ring the faster
// pairs walk their whole cube, and inside it their own shell without its entry.
// An odd digit out falls from the shell less 1 to minus the shell, with the pairs walking their shell under each value,
// and then jumps to the shell. Under those last two values the pairs walk their whole cube.
function [2*W-1:0] along_snail(input signed [W-1:0] a, b, input outwards);
  reg signed [W+1:0] gap, sum;
  reg [W-1:0] more_a, less_a, more_b, less_b;
  begin
    gap = a - b;
    sum = a + b;
    {more_a, less_a, more_b, less_b} = {a + 1'b1, a - 1'b1, b + 1'b1, b - 1'b1};
    if (outwards && gap <= 0) along_snail = sum >= 0 ? {b, more_a} : {more_b, a};
    else if (outwards) along_snail = sum > 0 ? {less_b, a} : {b, less_a};
    else if (gap <= 1 && sum > 0) along_snail = {b, less_a};
    else if (gap >= 0) along_snail = sum >= 0 ? {more_b, a} : {b, more_a};
    else along_snail = {less_b, a};
  end
endfunction

function [W-1:0] wider(input [W-1:0] size, input signed [W-1:0] digit);
  reg [W-1:0] own;
  begin
    own = digit < 0 ? -digit : digit;
    wider = own > size ? own : size;
  end
endfunction

localparam LEVELS = N / 2, SINGLE = N % 2;
wire [LEVELS*W-1:0] shell, ring;
// `below_done`: the faster pairs have finished their route.
wire [LEVELS-1:0] forwards, rewinding, below_done;
wire [W-1:0] slowest = word[N*W-1-:W], paired = shell[(LEVELS-1)*W+:W], outermost = SINGLE ? wider(paired, slowest) : paired;
// The word after one step of each level, in its own order and direction.
wire [LEVELS*N*W-1:0] stepped;
for (genvar p = 0; p < LEVELS; p++) begin
  wire [W-1:0] a = word[2*p*W+:W], b = word[(2*p+1)*W+:W], own = shell[p*W+:W], inner = own - 1'b1;
  assign ring[p*W+:W] = wider(wider(0, a), b);
  if (p == LEVELS - 1) assign forwards[p] = !SINGLE || slowest == outermost || slowest[0] != outermost[0];
  else assign forwards[p] = forwards[p+1] == (word[(2*p+2)*W] == word[(2*p+3)*W]);

  if (p == 0) begin
    assign {shell[0+:W], rewinding[0], below_done[0]} = {ring[0+:W], 2'b01};
    assign stepped[0+:N*W] = word >> 2 * W << 2 * W | along_snail(a, b, forwards[0]);
  end else begin
    wire [N*W-1:0] theirs = stepped[(p-1)*N*W+:N*W];
    wire [2*p*W-1:0] below = word[2*p*W-1:0], entry = {{2 * p - 1{inner}}, own};
    wire is_home = {a, b} == 0, is_inside = ring[p*W+:W] < own;
    assign shell[p*W+:W] = wider(shell[(p-1)*W+:W], ring[p*W+:W]);
    assign rewinding[p] = is_inside && below == entry;
    assign below_done[p] = rewinding[p] ? !(forwards[p] && is_home)
        : forwards[p-1] ? below == {2 * p{own}}
        : is_inside ? !is_home && theirs[2*p*W-1:0] == entry : below == 0;
    wire resizes = rewinding[p] ? !forwards[p] && {a, b} == {2{inner}} : forwards[p] && {a, b} == {2{own}};
    reg [N*W-1:0] mine;
    always @* begin
      mine = word;
      if (!below_done[p]) mine = theirs;
      else if (resizes) mine[0+:W] = forwards[p] ? own + 1'b1 : inner;
      else mine[2*p*W+:2*W] = along_snail(a, b, forwards[p] != rewinding[p]);
    end
    assign stepped[p*N*W+:N*W] = mine;
  end
end
wire [2*LEVELS*W-1:0] pairs = word;
wire [W-1:0] inmost = outermost - 1'b1, lowest = -outermost;
wire is_lowest = slowest == lowest;
wire single_moves = SINGLE && slowest != outermost
    && pairs == (forwards[LEVELS-1] ? {2 * LEVELS{outermost}} : is_lowest ? 0 : {{2 * LEVELS - 1{inmost}}, outermost});
assign next_word = single_moves ? {is_lowest ? outermost : slowest - 1'b1, pairs} : stepped[(LEVELS-1)*N*W+:N*W];
assign {last, fits, next_memory} = {word == TOPS, outermost <= TOPS[0+:W], memory};
