// Sends counting numbers through the FIFO, with clocks of unrelated periods. The two sides pause in
// turn, so that it runs full and empty. Now and then one side alone is reset, for one clock.
// Prints the numbers taken or dropped, the most that it held, and how often it was empty.
`timescale 1ns / 10ps
module bench #(parameter DEPTH = 6, IN_PERIOD = 14, OUT_PERIOD = 22, NUMBERS = 3000);
  reg in_clk = 1'b0, out_clk = 1'b0, rst = 1'b1, in_rst = 1'b1, out_rst = 1'b0, in_valid = 1'b0, out_ready = 1'b0;
  wire in_ready, out_valid;
  wire [15:0] out_data;
  wire [$clog2(DEPTH+1)-1:0] in_room, out_level;
  integer sent = 0, taken = 0, most = 0, emptied = 0, in_seed = 1, out_seed = 2;
  reg [1:0] spell = 2'd0;

  fifo #(DEPTH, 16) fifo (
      .in_clk(in_clk), .in_rst(in_rst), .in_valid(in_valid), .in_ready(in_ready), .in_data(sent[15:0]),
      .out_clk(out_clk), .out_rst(out_rst), .out_valid(out_valid), .out_ready(out_ready), .out_data(out_data),
      .in_room(in_room), .out_level(out_level));

  always #(IN_PERIOD / 2) in_clk = !in_clk;
  always #(OUT_PERIOD / 2) out_clk = !out_clk;
  always #3000 spell <= spell + 2'd1;
  initial #(3 * (IN_PERIOD + OUT_PERIOD)) rst <= 1'b0;
  initial #(NUMBERS * 100 * (IN_PERIOD + OUT_PERIOD)) $fatal(1, "stuck after %0d numbers", taken);

  // What was sent before a reset is dropped.
  always @(posedge in_clk) in_rst <= rst || $random(in_seed) % 499 == 0;
  always @(posedge out_clk) out_rst <= $random(out_seed) % 499 == 0;
  always @(posedge in_clk) if (in_rst) #0.1 taken = sent;
  always @(posedge out_clk) if (out_rst) #0.1 taken = sent;

  always @(posedge in_clk) if (!rst) begin
    if (in_valid && in_ready) sent <= sent + 1;
    in_valid <= spell == 0 || (spell != 2 && $random(in_seed) % 2 == 0);
    if (sent - taken > most) most <= sent - taken;
    if (in_room > DEPTH - (sent - taken) || in_ready && in_room == 0) $fatal(1, "the room is not %0d", in_room);
  end

  always @(posedge out_clk) if (!rst) begin
    out_ready <= spell == 2 || (spell != 0 && $random(out_seed) % 2 == 0);
    if (out_level > sent - taken || out_valid && out_level == 0) $fatal(1, "the level is not %0d", out_level);
    if (out_valid && out_ready) begin
      if (out_data !== taken[15:0]) $fatal(1, "expected %0d, saw %0d", taken, out_data);
      taken <= taken + 1;
      if (sent == taken + 1) emptied <= emptied + 1;
    end
    if (taken >= NUMBERS) begin
      $display("%0d %0d %0d", NUMBERS, most, emptied);
      $finish;
    end
  end
endmodule
