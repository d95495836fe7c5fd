// An iCE40's block RAM as a ROM, which reads zeros for its first 14 µs. In `board.v` a clock has 10 units of time.
module SB_RAM40_4K (
    input RCLK, RCLKE, RE, WCLK, WCLKE, WE,
    input [10:0] RADDR, WADDR,
    input [15:0] MASK, WDATA,
    output reg [15:0] RDATA = 0
);
  parameter READ_MODE = 0, WRITE_MODE = 0;
  parameter [255:0] INIT_0 = 0, INIT_1 = 0, INIT_2 = 0, INIT_3 = 0, INIT_4 = 0, INIT_5 = 0, INIT_6 = 0, INIT_7 = 0;
  parameter [255:0] INIT_8 = 0, INIT_9 = 0, INIT_A = 0, INIT_B = 0, INIT_C = 0, INIT_D = 0, INIT_E = 0, INIT_F = 0;
  localparam [4095:0] ROWS = {
    INIT_F, INIT_E, INIT_D, INIT_C, INIT_B, INIT_A, INIT_9, INIT_8, INIT_7, INIT_6, INIT_5, INIT_4, INIT_3, INIT_2, INIT_1, INIT_0
  };
  // In the narrower modes, the top of the address picks one of each 2, 4 or 8 bits of a row, for these pins.
  localparam FIRST_PIN = READ_MODE == 3 ? 3 : READ_MODE == 2 ? 1 : 0;
  localparam [15:0] PINS = READ_MODE == 3 ? 16'h0808 : READ_MODE == 2 ? 16'h2222 : READ_MODE == 1 ? 16'h5555 : 16'hffff;
  wire [15:0] row = ROWS[16*RADDR[7:0]+:16] >> RADDR[10:8] % (1 << READ_MODE);

  always @(posedge RCLK) if (RCLKE && RE) RDATA <= $time < 14 * board.US ? 0 : row << FIRST_PIN & PINS;
endmodule
