// A walk through a code, by the statement of it in `code.svh`, which is its family's `statement.svh`.
// That gives `next_word`, `next_memory` and `last` from `word` and `memory`, which have N digits of W bits.
//
// A *spot* is {over, past, left, earlier, memory, word}. `over`: the walk has ended. `past`: it has gone
// beyond the code's last word, which no walk with a count that fits the code does. `left`: the words
// after this one, if it is COUNTED. `earlier`: the word before, or on the first word the word itself.
module loopless__step #(parameter SPOT = 1, COUNTED = 0, parameter [SPOT-1:0] FIRST = 0) (
    input [SPOT-1:0] spot,
    output [SPOT-1:0] following,
    output ends, is_word
);
  `include "shape.svh"
  wire over, past;
  wire [SPOT-3*N*W-3:0] left, fewer = COUNTED ? left - 1'b1 : 0;
  wire [N*W-1:0] earlier, memory, word, next_memory, next_word;
  wire last, fits;
  assign {over, past, left, earlier, memory, word} = spot;
  `include "code.svh"
  assign is_word = fits;
  assign ends = COUNTED ? left == 0 || (PROGRAMMABLE && last) : last;
  assign following =
      WRAP && ends ? FIRST : {over || ends, past || last, fewer, word, next_memory, next_word};
endmodule

// The word after this one on a ring, whose first word is all zeros.
module loopless__ring (word, following);
  `include "shape.svh"
  input [N*W-1:0] word;
  output [N*W-1:0] following;
  wire [N*W-1:0] memory = 0, next_memory, next_word;
  wire last, fits;
  `include "code.svh"
  assign following = last ? 0 : next_word;
endmodule

// What the ports show of a word, given the one before.
module loopless__outputs (
    word, memory, earlier, coded, changed, lowest, position, previous, current, mask, outer, outer_position, outer_current);
  `include "shape.svh"
  input [N*W-1:0] word, memory, earlier;
  output reg [N*W-1:0] coded;
  output reg [N-1:0] changed, lowest, outer;
  output reg [$clog2(N)+(N==1)-1:0] position, outer_position;
  output reg [W-1:0] previous, current, outer_current;
  output reg [MASK_BITS-1:0] mask;

  function [W-1:0] gray(input [W-1:0] digit);
    gray = digit ^ (digit >> 1);
  endfunction

  integer j;
  always @* begin
    {position, previous, current, mask} = 0;
    for (j = 0; j < N; j++) begin
      coded[j*W+:W] = GRAY ? gray(word[j*W+:W] + OFFSETS[j*W+:W]) ^ gray(OFFSETS[j*W+:W]) : word[j*W+:W];
      changed[j] = word[j*W+:W] != earlier[j*W+:W];
      lowest[j] = changed[j] && !(SWAPS && j > 0 && changed[j>0?j-1:0]);
      position |= lowest[j] ? j : 0;
      previous |= lowest[j] ? earlier[j*W+:W] : 0;
      current |= lowest[j] ? word[j*W+:W] : 0;
      mask |= (!PROGRAMMABLE || j == 0 || word[j*W+:W] != 0) << word[j*W+:W];
    end
  end

  // In the reflected code, a digit of the rank is 0 where the word's is at the start of its sweep.
  integer k;
  reg is_odd, is_seeking;
  reg [N-1:0] has_moved;
  always @* begin
    {outer, outer_position, outer_current, has_moved, is_odd, is_seeking} = 0;
    if (HAS_OUTER) begin
      for (k = N - 1; k >= 0; k--) begin
        has_moved[k] = word[k*W+:W] != (!is_odd ? 0 : PROGRAMMABLE ? memory[k*W+:W] : TOPS[k*W+:W]);
        is_odd ^= word[k*W];
      end
      for (k = 0; k < N; k++) begin
        outer[k] = is_seeking && has_moved[k];
        is_seeking = changed[k] || (is_seeking && !has_moved[k]);
        outer_position |= outer[k] ? k : 0;
        outer_current |= outer[k] ? word[k*W+:W] : 0;
      end
    end
  end
endmodule
