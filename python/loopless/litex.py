"""A core as a module of a LiteX design."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from litex.gen import LiteXModule
from litex.soc.interconnect import stream
from migen import ClockSignal, Instance, Signal

from ._design import design
from ._program import Option

__all__ = ["Core"]


class Core(LiteXModule):
    """A core in the `sys` domain, which adds its Verilog to the platform's sources.

    The endpoint `source` has `last`, and as its payload `word`, `changed` and the other outputs that
    belong to a word. The inputs that options add, and `error`, are signals of their own.
    The file is written to `loopless/` in the platform's output folder, which by default is `build`.
    """

    def __init__(self, platform: Any, code: str, **options: Option) -> None:
        core = design(code, options)
        self.name, self.verilog = core.name, core.verilog
        folder = Path(getattr(platform, "output_dir", None) or "build").resolve() / "loopless"
        path = folder / f"{core.name}.v"
        is_added = any(source[0] == str(path) for source in platform.sources)
        if is_added and path.read_text() != core.verilog:
            raise ValueError(f"another core is called {core.name}: give each its own name")
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(core.verilog)
        platform.add_source(str(path))

        self.source = stream.Endpoint([it for it in core.payload.items() if it[0] != "last"])
        for port, width in (core.settings | core.status).items():
            setattr(self, port, Signal(width, name=port))
        # A core needs a reset, and a domain may have none. This is high at power-up too.
        starting = Signal(reset=1, name="starting")
        self.sync += starting.eq(0)
        ports = {f"o_{port}": getattr(self.source, port) for port in core.payload}
        ports |= {f"i_{port}": getattr(self, port) for port in core.settings}
        if core.has_ready:
            ports["i_ready"] = self.source.ready
        gated = {"valid": self.source.valid} | {port: getattr(self, port) for port in core.status}
        for port, outside in gated.items():
            ports[f"o_{port}"] = inside = Signal(name=f"core_{port}")
            self.comb += outside.eq(inside & ~starting)
        self.specials += Instance(core.name, i_clk=ClockSignal(), i_rst=starting, **ports)
