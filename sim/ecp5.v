// The cells of a netlist that nextpnr has routed for an ECP5. An open input is high.
module TRELLIS_COMB (
    input tri1 A, B, C, D, M, F1, FXA, FXB, WD, WAD0, WAD1, WAD2, WAD3, WRE, WCK, DI0, DI1,
    input tri0 FCI,
    output F, FCO, OFX
);
  parameter MODE = "LOGIC", CCU2_INJECT1 = "NO", WREMUX = "WRE", IS_Z1 = 0;
  parameter [15:0] INITVAL = 0;
  wire looked_up = INITVAL[{D, C, B, A}];
  wire adds = MODE == "CCU2" && CCU2_INJECT1 == "NO";
  assign F = looked_up ^ (adds && FCI);
  assign FCO = looked_up ? FCI : adds && INITVAL[{B, A}];
  assign OFX = IS_Z1 ? (M ? FXB : FXA) : (M ? F1 : F);
endmodule

// Any mode that a core has no use for gives x.
module TRELLIS_FF (input CLK, DI, M, input tri1 CE, input tri0 LSR, output reg Q);
  parameter SD = "1", REGSET = "RESET", CEMUX = "CE", LSRMUX = "LSR", CLKMUX = "CLK";
  parameter SRMODE = "LSR_OVER_CE", GSR = "DISABLED";
  initial Q = REGSET == "SET";
  always @(posedge CLK)
    if (SRMODE != "LSR_OVER_CE" || CLKMUX != "CLK") Q <= 1'bx;
    else if (LSR ^ (LSRMUX == "INV")) Q <= REGSET == "SET";
    else if (CE ^ (CEMUX == "INV")) Q <= SD == "1" ? DI : M;
endmodule

module TRELLIS_IO (inout B, input I, T, IOLDO, IOLTO, output O);
  parameter DIR = "INPUT", DATAMUX_MDDR = "PADDO", DATAMUX_ODDR = "PADDO";
  assign B = DIR == "OUTPUT" ? I : 1'bz;
  assign O = B;
endmodule

module DCCA (input CLKI, CE, output CLKO);
  assign CLKO = CLKI;
endmodule
