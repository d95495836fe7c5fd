"""A core as a module of a LiteX design."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from litex.gen import LiteXModule
from litex.soc.interconnect import stream
from migen import Cat, ClockSignal, If, Instance, Signal

from ._design import NEEDS_READY, design
from ._program import Option

__all__ = ["Core"]


def conditions(statements: Iterable[Any], wanted: Any) -> list[Any] | None:
    """Those of the `If`s under which the statement `wanted` stands, if it is there."""
    for statement in statements:
        if statement is wanted:
            return []
        if isinstance(statement, (list, tuple)):
            found = conditions(statement, wanted)
        elif isinstance(statement, If):
            found = conditions(statement.t, wanted)
            found = None if found is None else [statement.cond, *found]
        else:
            continue
        if found is not None:
            return found
    return None


class Core(LiteXModule):
    """A core in the `sys` domain, which adds its Verilog to the platform's sources.

    The endpoint `source` has `first` and `last`, and as its payload `word`, `changed` and the other
    outputs that belong to a word. The inputs that options add, and `error`, are signals of their own.
    A build writes the file to `loopless/` in its own output folder.
    """

    def __init__(self, platform: Any, code: str, **options: Option) -> None:
        core = design(code, options)
        self.name, self.verilog = core.name, core.verilog
        texts = vars(platform).setdefault("_loopless_cores", {})
        if texts.setdefault(core.name, core.verilog) != core.verilog:
            raise ValueError(f"another core is called {core.name}: give each its own name")

        self.source = source = stream.Endpoint(
            [it for it in core.payload.items() if it[0] != "last"]
        )
        for port, width in (core.settings | core.status).items():
            setattr(self, port, Signal(width, name=port))
        # A core needs a reset, and a domain may have none. This is high at power-up too.
        starting, enabled = Signal(reset=1, name="starting"), Signal(reset=1, name="enabled")
        started = starting.eq(0)
        self.sync += started
        ports = {f"o_{port}": getattr(source, port) for port in core.payload}
        ports |= {f"i_{port}": getattr(self, port) for port in core.settings}
        # That reset is a clock late, so what is written under it has to be too.
        for port in core.in_reset:
            ports[f"i_{port}"] = late = Signal(core.settings[port], name=port, reset_less=True)
            self.sync += late.eq(getattr(self, port))
        if core.has_ready:
            ports["i_ready"] = source.ready
        is_first = Signal(reset=1, name="is_first")
        self.sync += If(source.valid & ports.get("i_ready", 1), is_first.eq(source.last))
        self.sync += [If(self.load, is_first.eq(1))] if "load" in core.settings else []
        self.comb += source.first.eq(is_first)
        # With these two low, a core stands still.
        for port in ports.keys() & {"i_ready", "i_load"}:
            ports[port] = ports[port] & enabled
        gated = {"valid": source.valid} | {port: getattr(self, port) for port in core.status}
        for port, outside in gated.items():
            ports[f"o_{port}"] = inside = Signal(name=f"core_{port}")
            self.comb += outside.eq(inside & ~starting)
        self.specials += Instance(core.name, i_clk=ClockSignal(), i_rst=starting, **ports)

        # Only the finished design shows the `If`s that a `CEInserter` has put around this module's
        # statements. The build is then in its own folder, too.
        earlier = platform.finalize

        def finalize(fragment: Any, *arguments: Any, **keywords: Any) -> Any:
            enables = conditions(fragment.sync.values(), started)
            if enables and not core.has_ready:
                raise ValueError(NEEDS_READY)
            fragment.comb += [enabled.eq(Cat(*enables) == 2 ** len(enables) - 1)] if enables else []
            path = Path(platform.output_dir or ".").resolve() / "loopless" / f"{core.name}.v"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(core.verilog)
            platform.add_source(str(path))
            return earlier(fragment, *arguments, **keywords)

        platform.finalize = finalize
