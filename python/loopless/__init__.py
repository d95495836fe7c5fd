"""FPGA cores that enumerate Gray codes at one word per clock, and the words of those codes.

Each function runs the `loopless` program that is installed with this package. `code` is a code's
name, such as "reflected". The options are that program's flags, with `_` for `-`: `True` for a
switch, and a list in the order in which the command line has it, the slowest digit first.
"""

from __future__ import annotations

from collections.abc import Iterator

from ._program import Option, arguments, lines, output

__all__ = ["Option", "verilog", "vhdl", "words"]


def verilog(code: str, **options: Option) -> str:
    """A core as Verilog-2005. Bad input raises ValueError."""
    return output(arguments("verilog", code, options))


def vhdl(code: str, **options: Option) -> str:
    """A core as VHDL. Bad input raises ValueError."""
    return output(arguments("vhdl", code, options))


def words(code: str, **options: Option) -> Iterator[tuple[int, ...]]:
    """The words, one at a time, each with its slowest digit first.

    The options are those of `loopless list`. Bad input raises ValueError at once.
    """
    rows = lines(arguments("list", code, options, "--format=csv"))
    return (tuple(map(int, row.split(","))) if row else () for row in rows)
