"""FPGA cores that enumerate Gray codes at one word per clock, and the words of those codes.

Each function runs the `loopless` program that is installed with this package. `code` is a code's
name, such as "reflected". The options are that program's flags, with `_` for `-`: `True` for a
switch, and a list in the order in which the command line has it, the slowest digit first.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ._board import Board
from ._program import Option, Reason, Refusal, arguments, integer, lines, output

__all__ = [
    "Board",
    "Option",
    "Reason",
    "Refusal",
    "Step",
    "count",
    "rank",
    "steps",
    "unrank",
    "verilog",
    "vhdl",
    "words",
]


class Step(NamedTuple):
    """What `--delta` shows: the digit that has changed, 0 being the fastest, with its old and new value."""

    position: int
    previous: int
    current: int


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
    return (_word(row) for row in rows)


def steps(code: str, **options: Option) -> Iterator[Step]:
    """The step to each word after the first. Of a swap, it has the lower digit.

    The options are those of `loopless list`. Bad input raises ValueError at once.
    """
    rows = lines(arguments("list", code, options, "--format=changes"))
    return (Step(*map(int, row.split())) for row in rows)


def count(code: str, **options: Option) -> int:
    """The number of words. Bad input raises ValueError."""
    return integer(output(arguments("count", code, options)))


def rank(code: str, word: Iterable[int], **options: Option) -> int:
    """The number of words before `word`, which is as `words` gives it. Bad input raises ValueError."""
    return integer(output(arguments("rank", code, {**options, "word": word}, "--format=csv")))


def unrank(code: str, rank: int, **options: Option) -> tuple[int, ...]:
    """The word that has `rank` words before it. Bad input raises ValueError."""
    command = arguments("unrank", code, {**options, "rank": rank}, "--format=csv")
    return _word(output(command).strip())


def _word(row: str) -> tuple[int, ...]:
    return tuple(map(int, row.split(","))) if row else ()
