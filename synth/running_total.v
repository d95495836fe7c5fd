// Baseline: the arithmetic of a running total by hand, for the steps of a core with --delta. BITS is a multiple of 8.
// It starts from 0 and holds no word back. A carry takes a clock from each byte to the next.
module running_total #(parameter BITS = 32, P = 5, W = 1) (
    input clk, rst, ready,
    input [P-1:0] position,
    input [W-1:0] previous, current,
    input term_write,
    input [P+W-1:0] term_address,
    input [BITS-1:0] term,
    output [BITS-1:0] total
);
  localparam BYTES = BITS / 8;
  wire [BYTES:0] no_borrow, carry;
  assign {no_borrow[0], carry[0]} = 2'b10;

  // Each byte has its own tables, and reads them a clock after the byte below.
  wire [P+2*W-1:0] steps[0:BYTES];
  assign steps[0] = {position, previous, current};

  for (genvar b = 0; b < BYTES; b++) begin : slice
    (* no_rw_check *) reg [7:0] terms[0:2**(P+W)-1], complements[0:2**(P+W)-1];
    reg [P+2*W-1:0] passed;
    reg [7:0] read_new, read_old, entering, leaving;
    reg [8:0] change, sum;
    // The sum, held back until the top byte has its own.
    reg [8*(BYTES-b)-1:0] aligned;
    wire [8*(BYTES-b)-1:0] line = {aligned, sum[7:0]};
    assign {steps[b+1], no_borrow[b+1], carry[b+1]} = {passed, change[8], sum[8]};
    assign total[8*b+:8] = line[8*(BYTES-b)-1-:8];

    always @(posedge clk) begin
      if (term_write) {terms[term_address], complements[term_address]} <= {term[8*b+:8], ~term[8*b+:8]};
      if (ready) begin
        passed <= steps[b];
        read_new <= terms[{steps[b][2*W+:P], steps[b][0+:W]}];
        read_old <= complements[steps[b][W+:P+W]];
        {entering, leaving} <= {read_new, read_old};
        change <= entering + leaving + no_borrow[b];
        sum <= rst ? 9'd0 : sum[7:0] + change[7:0] + carry[b];
        aligned <= line;
      end
    end
  end
endmodule
