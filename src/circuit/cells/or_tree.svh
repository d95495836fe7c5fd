// The number of node `i` of a level, in a tree of so many terms.
function integer node(input integer terms, input integer first_fan_in, input integer level, input integer i);
  integer l;
  begin
    node = i;
    for (l = 0; l < level; l++) node += (terms - 1) / (first_fan_in << 3 * l) + 1;
  end
endfunction

// The terms under that node, if each node of its level has `span` of them.
function [N-1:0] within_span(input integer span, input integer i);
  within_span = ~({N{1'b1}} << span) << i * span;
endfunction
