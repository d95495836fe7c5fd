"""A core under each framework's modifiers of a clock domain, and in LiteX's `Builder`."""

import subprocess
from pathlib import Path

import amaranth.hdl as am
import migen
import pytest
from amaranth.back import verilog
from litex.build.generic_platform import Pins
from litex.build.lattice import LatticeiCE40Platform
from litex.gen import LiteXModule

import loopless.amaranth
import loopless.litex

SHAPE = {"radix": 2, "digits": 3}
WORDS = [0, 1, 3, 2, 6, 7, 5, 4]

# The design shifts each word that it takes into `log`. Its enable and its `ready` are random.
BENCH = """
module bench;
  reg clk = 1, enable = 0, ready = 0;
  wire [31:0] log;
  top top (.clk(clk), .enable(enable), .ready(ready), .log(log));
  always #5 clk = !clk;
  always #10 #0 {enable, ready} <= #2 $random;
  initial #3000 begin $display("%0d", log); $finish; end
endmodule
"""


def logged(folder, sources):
    (folder / "bench.v").write_text(BENCH)
    subprocess.run(["iverilog", "-g2012", "bench.v", *sources], cwd=folder, check=True)
    log = int(subprocess.check_output(["vvp", "-n", "a.out"], cwd=folder, text=True).split()[0])
    return [log >> shift & 15 for shift in range(28, -1, -4)]


def amaranth_design(wrap, edge="pos", **options):
    enable, ready, log = (
        am.Signal(name="enable"),
        am.Signal(name="ready"),
        am.Signal(32, name="log"),
    )
    top, user = am.Module(), am.Module()
    user.submodules.core = core = loopless.amaranth.Core("reflected", **SHAPE, **options)
    if not options:
        user.d.comb += core.o.ready.eq(ready)
    with user.If(core.o.valid & ready):
        user.d.sync += log.eq(log << 4 | core.o.payload.word)
    top.domains.fast = domain = am.ClockDomain(clk_edge=edge, reset_less=True)
    domain.clk.name = "clk"
    top.submodules.user = wrap(user, enable)
    return verilog.convert(top, ports=[domain.clk, enable, ready, log]), core.verilog


def renamed(part):
    return am.DomainRenamer("fast")(part)


@pytest.mark.parametrize(
    ("wrap", "edge"),
    [
        (lambda part, enable: renamed(am.EnableInserter(enable)(part)), "pos"),
        (lambda part, enable: am.EnableInserter({"fast": enable})(renamed(part)), "neg"),
        (lambda part, enable: am.EnableInserter({"other": enable})(renamed(part)), "neg"),
    ],
)
def test_amaranth_gives_every_word_under_an_enable_and_on_a_falling_edge(wrap, edge, tmp_path):
    (tmp_path / "top.v").write_text("".join(amaranth_design(wrap, edge)))
    assert logged(tmp_path, ["top.v"]) == WORDS


def test_amaranth_refuses_a_free_running_core_under_an_enable():
    with pytest.raises(ValueError, match="free_running"):
        amaranth_design(lambda it, on: renamed(am.EnableInserter(on)(it)), free_running=True)


def board():
    widths = {"clk": 1, "enable": 1, "ready": 1, "log": 32}
    resources = [(name, 0, Pins(width)) for name, width in widths.items()]
    platform = LatticeiCE40Platform("ice40-hx8k-cb132", resources)
    return platform, {name: platform.request(name) for name in widths}


def build_litex(folder, **options):
    (platform, pins), top, user = board(), LiteXModule(), LiteXModule()
    user.core = loopless.litex.Core(platform, "reflected", **SHAPE, **options)
    source, log = user.core.source, migen.Signal(32)
    user.comb += [source.ready.eq(pins["ready"]), pins["log"].eq(log)]
    user.sync += migen.If(
        source.valid & source.ready, log.eq(migen.Cat(source.word, source.first, log))
    )
    top.user = migen.CEInserter()(user)
    top.cd_sys = migen.ClockDomain("sys", reset_less=True)
    top.comb += [top.cd_sys.clk.eq(pins["clk"]), user.ce.eq(pins["enable"])]
    platform.build(top, build_dir=str(folder), build_name="top", run=False)
    return [source[0] for source in platform.sources]


def test_litex_gives_every_word_under_an_enable_and_marks_the_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert logged(tmp_path, build_litex(tmp_path / "out")) == [8, *WORDS[1:]]
    assert not Path("build").exists()
    with pytest.raises(ValueError, match="free_running"):
        build_litex(tmp_path / "free", free_running=True)


# For the first four clocks the core is held in reset, and the terms 0, 1, 0 and 4 are written.
TOTALS = [0, 0, 0, 0, 0, 1, 5, 4]


def test_amaranth_writes_terms_under_an_inserted_reset(tmp_path):
    m, time, log = am.Module(), am.Signal(3), am.Signal(32, name="log")
    enable, ready = am.Signal(name="enable"), am.Signal(name="ready")
    core = loopless.amaranth.Core("reflected", radix=2, digits=2, total=4)
    m.submodules.core = am.ResetInserter(time < 4)(core)
    m.domains.sync = domain = am.ClockDomain(reset_less=True)
    m.d.sync += time.eq(time + (time < 4))
    m.d.comb += [core.term_write.eq(1), am.Cat(core.term_value, core.term_position).eq(time)]
    m.d.comb += [core.term.eq(am.C(0x94010).word_select(time, 4)), core.o.ready.eq(ready)]
    with m.If(core.o.valid & ready):
        m.d.sync += log.eq(log << 4 | core.o.payload.total)
    top = verilog.convert(m, ports=[domain.clk, enable, ready, log])
    (tmp_path / "top.v").write_text(top + core.verilog)
    assert logged(tmp_path, ["top.v"]) == TOTALS


def test_litex_writes_terms_under_an_inserted_reset(tmp_path):
    (platform, pins), top = board(), LiteXModule()
    time, log = migen.Signal(3), migen.Signal(32)
    core = loopless.litex.Core(platform, "reflected", radix=2, digits=2, total=4)
    top.core = core = migen.ResetInserter()(core)
    top.cd_sys = migen.ClockDomain("sys", reset_less=True)
    top.comb += [top.cd_sys.clk.eq(pins["clk"]), core.reset.eq(time < 4), pins["log"].eq(log)]
    top.comb += [core.term_write.eq(1), migen.Cat(core.term_value, core.term_position).eq(time)]
    term = 0x94010 >> migen.Cat(0, 0, time)
    top.comb += [core.term.eq(term), core.source.ready.eq(pins["ready"])]
    top.sync += time.eq(time + (time < 4))
    taken = core.source.valid & core.source.ready
    top.sync += migen.If(taken, log.eq(migen.Cat(core.source.total, log)))
    platform.build(top, build_dir=str(tmp_path), build_name="top", run=False)
    assert logged(tmp_path, [source[0] for source in platform.sources]) == TOTALS


def test_each_builder_keeps_its_own_core(tmp_path, monkeypatch):
    from litex.soc.integration.builder import Builder
    from litex.soc.integration.soc_core import SoCMini

    monkeypatch.chdir(tmp_path)
    for digits in (3, 5):
        platform, pins = board()
        soc = SoCMini(platform, 12e6)
        soc.cd_sys = migen.ClockDomain("sys")
        soc.comb += soc.cd_sys.clk.eq(pins["clk"])
        soc.walker = loopless.litex.Core(platform, "bell", digits=digits, name="walker")
        Builder(soc, output_dir=f"out{digits}", compile_software=False).build(run=False)
    for digits in (3, 5):
        assert f"--digits {digits}" in Path(f"out{digits}/loopless/walker.v").read_text()
    assert not Path("build").exists()
