// A FIFO between two clocks, of any depth, with its entries in block RAM. Every output comes from a register.
// A reset of either side empties it. fifo.xdc has the timing constraints, and docs/fifo.md their reasons.
module fifo #(parameter DEPTH = 6, WIDTH = 8) (
    input  wire in_clk, in_rst, in_valid,
    output wire in_ready,
    input  wire [WIDTH-1:0] in_data,

    input  wire out_clk, out_rst, out_ready,
    output wire out_valid,
    output reg  [WIDTH-1:0] out_data,

    // At least so many entries can be written, and can be read.
    output wire [$clog2(DEPTH+1)-1:0] in_room, out_level
);
  localparam BITS = $clog2(DEPTH + 1), ADDRESS_BITS = DEPTH > 1 ? $clog2(DEPTH) : 1;

  (* no_rw_check, ram_style = "block" *) reg [WIDTH-1:0] memory[0:DEPTH-1];
  wire [BITS-1:0] written, read;
  wire [ADDRESS_BITS-1:0] tail, head, after_head, unused_after_tail;
  wire writes = in_valid && in_ready, reads = out_valid && out_ready;

  // A reset passes a flip-flop, so that `clear` has no glitch.
  reg in_was_reset, out_was_reset;
  wire clear = in_was_reset || out_was_reset;
  always @(posedge in_clk) in_was_reset <= in_rst;
  always @(posedge out_clk) out_was_reset <= out_rst;

  fifo_side #(DEPTH, BITS, ADDRESS_BITS, DEPTH) in_side (
      .clk(in_clk), .clear(clear), .step(writes), .may_step(in_ready), .credit(in_room),
      .address(tail), .next_address(unused_after_tail), .own(written), .other(read));
  fifo_side #(DEPTH, BITS, ADDRESS_BITS, 0) out_side (
      .clk(out_clk), .clear(clear), .step(reads), .may_step(out_valid), .credit(out_level),
      .address(head), .next_address(after_head), .own(read), .other(written));

  // The free entry at the tail takes whatever is offered, so that the write enable does not wait for in_valid.
  always @(posedge in_clk) if (in_ready) memory[tail] <= in_data;
  // Until it is valid, the head is read again on every clock.
  always @(posedge out_clk) if (out_ready || !out_valid) out_data <= memory[out_valid ? after_head : head];
endmodule

// One side. Its credit is the steps that it may still take: START at first, and one more for each step of the other side.
// It hears of those late, so it may wait longer than it has to, but never too little.
module fifo_side #(parameter DEPTH = 6, BITS = 3, ADDRESS_BITS = 3, START = 0) (
    input  wire clk, clear, step,
    output reg  may_step,
    output reg  [BITS-1:0] credit,
    output reg  [ADDRESS_BITS-1:0] address, next_address,
    // Each side's steps, in a binary Gray code. That is longer than the memory, whatever the depth.
    output reg  [BITS-1:0] own,
    input  wire [BITS-1:0] other
);
  localparam [31:0] FIRST_CREDIT = START, BEFORE_LAST = DEPTH - 2;

  // The reset acts at once, and ends in step with this side's clock.
  (* async_reg = "true" *) reg [1:0] waiting;
  wire reset = waiting[1];
  always @(posedge clk or posedge clear)
    if (clear) waiting <= 2'b11;
    else waiting <= waiting << 1;

  // One wire of `other` changes at a time, so a sample is either its old value or its new one.
  (* async_reg = "true" *) reg [BITS-1:0] sampled, settled;
  // The other side's steps in binary, and this side's less START.
  reg [BITS-1:0] seen, spent;
  wire [BITS-1:0] steps = spent + FIRST_CREDIT[BITS-1:0];
  // `next_address` is the last.
  reg wraps;
  integer i;

  // Both sums are ready before `step` is known.
  wire [BITS-1:0] after_a_step = seen + ~spent, otherwise = seen - spent;

  always @(posedge clk or posedge reset)
    if (reset) begin
      {sampled, settled, seen, own, credit, may_step, address} <= 0;
      spent <= -FIRST_CREDIT[BITS-1:0];
      next_address <= DEPTH > 1 ? 1 : 0;
      wraps <= DEPTH <= 2;
    end else begin
      {settled, sampled} <= {sampled, other};
      for (i = 0; i < BITS; i = i + 1) seen[i] <= ^(settled >> i);
      own <= steps ^ steps >> 1;
      credit <= step ? after_a_step : otherwise;
      may_step <= credit >> 1 != 0 || credit[0] && !step;
      if (step) begin
        spent <= spent + 1'b1;
        address <= next_address;
        next_address <= wraps ? 0 : next_address + 1'b1;
        wraps <= DEPTH == 1 || next_address == BEFORE_LAST[ADDRESS_BITS-1:0];
      end
    end
endmodule
