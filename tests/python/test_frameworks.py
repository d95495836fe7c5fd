"""Two different cores side by side in a design of each framework, simulated in Icarus under stalls."""

import subprocess
from pathlib import Path

import amaranth.hdl
import migen
import pytest
from amaranth.build import Clock, Pins, Resource
from amaranth.lib import fifo, wiring
from amaranth.vendor import SiliconBluePlatform
from litex.build.generic_platform import Pins as LitexPins
from litex.build.lattice import LatticeiCE40Platform
from litex.gen import LiteXModule
from litex.soc.interconnect import stream

import loopless
import loopless.amaranth
import loopless.litex

# Each core's code and shape, its other options, and the width of a digit.
CORES = [
    ("reflected", {"radices": [3, 4, 2]}, {"delta": True}, 2),
    ("reflected", {"radices": [5, 5]}, {}, 3),
]

BENCH = """
module bench;
  reg clk = 0;
  reg [1:0] ready = 0;
  wire [1:0] valid, last;
  wire [5:0] word0, word1;
  top top (.clk(clk), .ready(ready), .valid(valid), .last(last), .word0(word0), .word1(word1));
  initial repeat (600) #5 clk = !clk;
  always @(posedge clk) begin
    if (valid[0] !== 0 && ready[0]) $display("0 %0d %0d", word0, last[0]);
    if (valid[1] !== 0 && ready[1]) $display("1 %0d %0d", word1, last[1]);
    ready <= $random;
  end
endmodule
"""


def check(folder, sources):
    (folder / "bench.v").write_text(BENCH)
    subprocess.run(["iverilog", "-g2012", "bench.v", *sources], cwd=folder, check=True)
    printed = subprocess.check_output(["vvp", "-n", "a.out"], cwd=folder, text=True)
    rows = [tuple(map(int, line.split())) for line in printed.splitlines()]
    for index, (code, shape, _, bits) in enumerate(CORES):
        words = list(loopless.words(code, **shape))
        packed = [sum(digit << bits * j for j, digit in enumerate(it[::-1])) for it in words]
        expected = [(index, word, word == packed[-1]) for word in packed]
        assert [row for row in rows if row[0] == index] == expected


class Board(SiliconBluePlatform):
    device, package = "iCE40HX8K", "CB132"
    resources = (Resource("clk", 0, Pins("P7", dir="i"), Clock(100e6)),)
    connectors = ()


def test_amaranth(tmp_path):
    from amaranth.back import verilog
    from amaranth.hdl import Signal

    m, platform = amaranth.hdl.Module(), Board()
    m.domains.sync = domain = amaranth.hdl.ClockDomain(reset_less=True)
    ready, valid, last = (Signal(2, name=name) for name in ("ready", "valid", "last"))
    words = [Signal(6, name=f"word{i}") for i in range(2)]
    for i, (code, shape, options, _) in enumerate(CORES):
        core = loopless.amaranth.Core(code, **shape, **options)
        layout = core.o.payload.shape()
        queue = fifo.SyncFIFO(width=layout.size, depth=2)
        m.submodules += [core, queue]
        wiring.connect(m, core.o, queue.w_stream)
        taken = layout(queue.r_data)
        m.d.comb += [queue.r_en.eq(ready[i]), valid[i].eq(queue.r_rdy)]
        m.d.comb += [words[i].eq(taken.word), last[i].eq(taken.last)]
    top = verilog.convert(m, platform=platform, ports=[domain.clk, ready, valid, last, *words])
    files = {"top.v": top, **platform.extra_files}
    assert len(files) == 3
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    check(tmp_path, files)


def test_litex(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    widths = {"clk": 1, "ready": 2, "valid": 2, "last": 2, "word0": 6, "word1": 6}
    resources = [(name, 0, LitexPins(width)) for name, width in widths.items()]
    platform, top = LatticeiCE40Platform("ice40-hx8k-cb132", resources), LiteXModule()
    pins = {name: platform.request(name) for name in widths}
    top.cd_sys = migen.ClockDomain("sys", reset_less=True)
    top.comb += top.cd_sys.clk.eq(pins["clk"])
    for i, (code, shape, options, _) in enumerate(CORES):
        core = loopless.litex.Core(platform, code, **shape, **options)
        queue = stream.SyncFIFO(core.source.description, 2)
        top.submodules += [core, queue]
        top.comb += [core.source.connect(queue.sink), queue.source.ready.eq(pins["ready"][i])]
        top.comb += [pins[it][i].eq(getattr(queue.source, it)) for it in ("valid", "last")]
        top.comb += pins[f"word{i}"].eq(queue.source.word)
    platform.build(top, build_name="top", run=False)
    sources = [Path(source[0]) for source in platform.sources]
    assert len(sources) == 3
    check(tmp_path, sources)


def test_other_options_become_members_or_are_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    options = {"n": 9, "k": 3, "programmable": True, "mask": True, "free_running": True}
    core = loopless.amaranth.Core("combinations", **options)
    amaranth.hdl.Fragment.get(core, None)
    assert (len(core.n), len(core.k), len(core.error), len(core.o.payload.mask)) == (4, 2, 1, 9)
    platform = LatticeiCE40Platform("ice40-hx8k-cb132", [])
    module = loopless.litex.Core(platform, "combinations", name="mine", **options)
    assert (len(module.load), len(module.source.mask)) == (1, 9)
    with pytest.raises(ValueError, match="another core"):
        loopless.litex.Core(platform, "bell", digits=3, name="mine")
    with pytest.raises(ValueError, match="axis"):
        loopless.litex.Core(platform, "bell", digits=3, axis=True)
