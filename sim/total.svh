// `--total`. The first word's total is the sum of its terms, and each step adds the terms of the digits that it
// changes and takes their former ones away. A value has a bit above it, which says that all its terms were written.
localparam ADDRESS = W + (IS_SET ? 0 : POSITION);
function [31:0] address_of(input [POSITION-1:0] position, input [W-1:0] value);
  address_of = IS_SET ? value : {position, value};
endfunction

reg [TOTAL-1:0] terms[0:(1<<ADDRESS)-1];
reg [(1<<ADDRESS)-1:0] is_written = 0;
wire [ADDRESS-1:0] written = address_of(term_position, term_value);
// `ports.sv` says what the clock means as data.
always @(posedge clk)
  if (rst && term_write && (clk || !IS_ASYNC)) begin
    terms[written] <= term;
    is_written[written] <= 1'b1;
  end

function [TOTAL:0] term_at(input [ADDRESS-1:0] address);
  term_at = {is_written[address], terms[address]};
endfunction
function [TOTAL:0] plus(input [TOTAL:0] a, b);
  plus = {a[TOTAL] && b[TOTAL], XOR ? a[TOTAL-1:0] ^ b[TOTAL-1:0] : a[TOTAL-1:0] + b[TOTAL-1:0]};
endfunction
function [TOTAL:0] minus(input [TOTAL:0] a, b);
  minus = {a[TOTAL] && b[TOTAL], XOR ? a[TOTAL-1:0] ^ b[TOTAL-1:0] : a[TOTAL-1:0] + ~b[TOTAL-1:0] + 1'b1};
endfunction
function [TOTAL:0] change_by(input [POSITION-1:0] position, input [W-1:0] previous, current);
  begin
    change_by = minus(term_at(address_of(position, current)), term_at(address_of(position, previous)));
    if (SWAPS)
      change_by = plus(change_by, minus(term_at(address_of(position + 1'b1, previous)), term_at(address_of(position + 1'b1, current))));
  end
endfunction

// The first word's terms are added one a clock, the slowest first. A loaded set of indices has zeros above its own digits.
wire [N-1:0] counts;
for (genvar j = 0; j < N; j++) assign counts[j] = !(PROGRAMMABLE && IS_SET) || j == 0 || first[j*W+:W] != 0;
reg [TOTAL:0] first_total, total_before;
reg [POSITION:0] unadded;
wire [POSITION-1:0] next_digit = unadded - 1'b1;
always @(posedge clk)
  if (reloads) begin
    first_total <= 1'b1 << TOTAL;
    unadded <= N;
  end else if (unadded != 0) begin
    if (counts[next_digit]) first_total <= plus(first_total, term_at(address_of(next_digit, first[next_digit*W+:W])));
    unadded <= unadded - 1'b1;
  end

wire [TOTAL:0] total = differing == 0 ? first_total
    : plus(total_before, change_by(report[0+:POSITION], report[POSITION+:W], report[POSITION+W+:W]));
always @(posedge clk) if (valid && ready) total_before <= total;
always @* if (is_held) assert (unadded == 0 && (!total[TOTAL] || beat[$bits(beat)-1-PROGRAMMABLE-:TOTAL] == total[TOTAL-1:0]));  // [total]
