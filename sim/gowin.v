// The cells of a netlist that nextpnr has routed for a Gowin chip. An open input is high.
`define LUT(name) \
module name (input tri1 I0, I1, I2, I3, output F); \
  parameter INIT = 0; \
  wire [15:0] entries = {16 / $bits(INIT) + ($bits(INIT) > 16) {INIT}}; \
  assign F = entries[{I3, I2, I1, I0}]; \
endmodule
`define MUX(name) \
module name (input I0, I1, S0, output O); \
  assign O = S0 ? I1 : I0; \
endmodule
`define FLIP_FLOP(name, start) \
module name (input CLK, D, input tri1 CE, input tri0 SET, RESET, output reg Q); \
  initial Q = start; \
  always @(posedge CLK) Q <= SET || RESET ? SET : CE ? D : Q; \
endmodule
`define BUFFER(name) \
module name (input I, BOTTOM_IO_PORT_A, BOTTOM_IO_PORT_B, output O); \
  parameter NET_I = "", NET_O = "", NET_BOTTOM_IO_PORT_A = "", NET_BOTTOM_IO_PORT_B = ""; \
  assign O = I; \
endmodule

`LUT(LUT1) `LUT(LUT2) `LUT(LUT3) `LUT(LUT4)
`MUX(MUX2_LUT5) `MUX(MUX2_LUT6) `MUX(MUX2_LUT7) `MUX(MUX2_LUT8)
`FLIP_FLOP(DFF, 0) `FLIP_FLOP(DFFE, 0) `FLIP_FLOP(DFFR, 0) `FLIP_FLOP(DFFRE, 0)
`FLIP_FLOP(DFFS, 1) `FLIP_FLOP(DFFSE, 1)
`BUFFER(IBUF) `BUFFER(OBUF) `BUFFER(BUFG)

// A table whose low four entries give the carry where it does not pass through.
module ALU (input tri1 I0, I1, I2, I3, CIN, output SUM, COUT);
  parameter ALU_MODE = 0;
  parameter [15:0] RAW_ALU_LUT =
      ALU_MODE == 2 ? 16'h609a : ALU_MODE == "ONE2C" ? 16'h000f : ALU_MODE == "C2L" ? 0 : 16'hx;
  wire passes = RAW_ALU_LUT[{I3, I2, I1, I0}];
  assign SUM = passes ^ CIN;
  assign COUT = passes ? CIN : RAW_ALU_LUT[{I1, I0}];
endmodule

module GOWIN_VCC (output V); assign V = 1'b1; endmodule
module GOWIN_GND (output G); assign G = 1'b0; endmodule
module GSR (input GSRI); endmodule
