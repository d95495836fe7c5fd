// Puts a design between registers, so that the paths through its ports are timed and none
// of its outputs is pruned. `loopless synth` fills in the words between @ signs.
module harness(input clk, input pin);
  wire [@INPUTS@:0] chain;
  wire [@INPUTS@-1:0] inputs = chain[@INPUTS@:1];
  wire [@OUTPUTS@-1:0] outputs;
  assign chain[0] = pin;
  (* keep *) @FLIP_FLOP@ feed[@INPUTS@-1:0]
    (.@C@(clk), @TIED@.@D@(chain[@INPUTS@-1:0]), .@Q@(chain[@INPUTS@:1]));
  (* keep *) @FLIP_FLOP@ sink[@OUTPUTS@-1:0]
    (.@C@(clk), @TIED@.@D@(outputs), .@Q@());
  measured core(@PORTS@);
endmodule
