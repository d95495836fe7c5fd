// Stands for the USB bridge of a board, which is the module `chip`, at `BIT clocks for each bit.
// It reads one number at a time from standard input. Under 256 that is a byte to send, and otherwise so many clocks to wait.
// For each it prints a line, with the bytes that the board has sent meanwhile.
module host;
  localparam STANDARD_INPUT = 32'h8000_0000;
  reg clk = 1'b0, has_begun = 1'b0;
  reg [9:0] frame = 10'h3ff;
  reg [7:0] received = 0;
  reg [63:0] order, left = 0;
  integer input_file, sent = 0, heard = 0, got;
  wire tx;

  chip chip (.clk(clk), .rst_n(1'b1), .usb_rx(frame[0]), .usb_tx(tx), .led());

  always #5 clk = !clk;

  always @(posedge clk) begin
    if (heard > 0 || tx === 1'b0) begin
      if (heard % `BIT == `BIT / 2) received <= {tx, received[7:1]};
      if (heard == 9 * `BIT) $write("%h ", received);
      heard <= heard == 9 * `BIT + `BIT / 2 ? 0 : heard + 1;
    end
    sent <= sent == `BIT - 1 ? 0 : sent + 1;
    if (sent == `BIT - 1) frame <= {1'b1, frame[9:1]};
    if (left > 1) left <= left - 1;
    else begin
      if (has_begun) $write("\n");
      $fflush;
      // Version 5.006 of Verilator loses a file that is set anywhere else.
      input_file = STANDARD_INPUT;
      got = $fscanf(input_file, "%d", order);
      if (got != 1) $finish;
      has_begun <= 1'b1;
      left <= order < 256 ? 10 * `BIT : order;
      sent <= 0;
      if (order < 256) frame <= {1'b1, order[7:0], 1'b0};
    end
  end
endmodule
