// Runs a bitstream that icebox_vlog has turned back into the module `chip`. It prints each
// byte on the serial pin with the LEDs at that time, and presses the button once.
module board;
  parameter PRESS_AT = 0, CLOCKS = 0;
  localparam BIT = 1000;

  reg clk = 1'b0, rst_n = 1'b1;
  wire usb_tx;
  wire [7:0] led;
  reg [7:0] received, shown;
  integer i;

  chip chip (.clk(clk), .rst_n(rst_n), .usb_tx(usb_tx), .led(led));

  always #5 clk = !clk;

  initial begin
    #(10 * PRESS_AT) rst_n = 1'b0;
    #200 rst_n = 1'b1;
    #(10 * (CLOCKS - PRESS_AT)) $finish;
  end

  always @(negedge usb_tx) begin
    shown = led;
    #(BIT / 2);
    for (i = 0; i < 8; i = i + 1) #BIT received[i] = usb_tx;
    #BIT $display("%h %h %b", received, shown, usb_tx);
  end
endmodule
