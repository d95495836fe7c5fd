// The rules of the ports, for any core. `beat` is all that must hold during a stall.
// Nothing is asked of the core before its first reset, so it may power up in any state.
// While an asynchronous reset has it `cleared`, all that is asked is that `valid` be low.
module loopless__ports #(parameter BEAT = 1, LATENCY = 64, WRAP = 0) (
    input clk, rst, cleared, ready, valid, last,
    input [BEAT-1:0] beat,
    output started,
    output reg offered,
    output reg finished
);
  reg was_reset = 1'b0, restarted, stalled;
  assign started = was_reset && !cleared;
  reg [BEAT-1:0] held;
  reg [$clog2(LATENCY + 2)-1:0] waited;

  always @(posedge clk) begin
    was_reset <= was_reset || rst;
    restarted <= rst;
    offered   <= !rst && (offered || valid);
    finished  <= !rst && (finished || (valid && ready && last && !WRAP));
    waited    <= rst || offered || valid ? 0 : waited + 1;
    stalled   <= !rst && valid && !ready;
    held      <= beat;
  end

  always @* if (cleared) assert (!valid);
  always @* if (started) begin
    if (restarted || finished) assert (!valid);
    if (offered && !finished) assert (valid);
    if (stalled) assert (beat == held);
    assert (waited < LATENCY);
  end
endmodule

// A goal is reached by a trace that refutes this assertion, which shows that a proof is not vacuous.
module loopless__cover (input goal);
  always @* assert (!goal);
endmodule
