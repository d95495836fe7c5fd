"""A core as a component of an Amaranth design."""

from __future__ import annotations

from typing import Any

from amaranth.hdl import Cat, ClockSignal, Instance, Module, Signal
from amaranth.hdl._ir import RequirePosedge
from amaranth.lib import data, stream, wiring

from ._design import NEEDS_READY, design
from ._program import Option
from ._surroundings import surroundings

__all__ = ["Core"]


class Core(wiring.Component):
    """A core in the `sync` domain, which adds its Verilog to the platform.

    The payload of the stream `o` has `word`, `changed`, `last` and the other outputs that belong
    to a word. The inputs that options add, and `error`, are members of their own.
    Without a platform, give your tools the text in `verilog`, whose module is called `name`.
    """

    def __init__(self, code: str, **options: Option) -> None:
        self._design = core = design(code, options)
        self.name, self.verilog = core.name, core.verilog
        words = stream.Signature(data.StructLayout(core.payload), always_ready=not core.has_ready)
        members = {"o": wiring.Out(words)}
        members |= {port: wiring.In(width) for port, width in core.settings.items()}
        members |= {port: wiring.Out(width) for port, width in core.status.items()}
        super().__init__(members)

    def elaborate(self, platform: Any) -> Module:
        core, around, m = self._design, surroundings(), Module()
        if around.enables and not core.has_ready:
            raise ValueError(NEEDS_READY)
        if platform is not None:
            platform.add_file(f"{self.name}.v", self.verilog)
        # A core needs a reset, and a domain may have none. This is high at power-up too.
        starting = Signal(init=1)
        m.d.sync += starting.eq(0)
        ports = {f"o_{port}": self.o.payload[port] for port in core.payload}
        ports |= {f"i_{port}": getattr(self, port) for port in core.settings}
        # That reset is a clock late, so what is written under it has to be too.
        for port in core.in_reset:
            ports[f"i_{port}"] = late = Signal(core.settings[port], name=port, reset_less=True)
            m.d.sync += late.eq(getattr(self, port))
        if core.has_ready:
            ports["i_ready"] = self.o.ready
        # With these two low, a core stands still.
        for port in ports.keys() & {"i_ready", "i_load"}:
            ports[port] = Cat(ports[port], *around.enables).all()
        gated = {"valid": self.o.valid} | {port: getattr(self, port) for port in core.status}
        for port, outside in gated.items():
            ports[f"o_{port}"] = inside = Signal(name=f"core_{port}")
            m.d.comb += outside.eq(inside & ~starting)
        clock = ~ClockSignal() if around.is_falling else ClockSignal()
        if not around.is_falling:
            m.submodules.edge = RequirePosedge("sync")
        m.submodules.core = Instance(self.name, i_clk=clock, i_rst=starting, **ports)
        return m
