// One digit with jumps: 0, 1, -1, -2, 2, 3… It leaves each shell from the side on which it did not enter.
wire is_negative = word[W-1], jumps = word != 0 && word[0] != is_negative;
wire [W-1:0] size = is_negative ? -word : word;
assign next_word = jumps ? -word : is_negative ? word - 1'b1 : word + 1'b1;
assign {last, fits, next_memory} = {size == TOPS && !jumps, size <= TOPS, memory};
