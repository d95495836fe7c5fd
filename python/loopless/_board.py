"""A design that takes problems from its host, on a board or in a simulator."""

from __future__ import annotations

import csv
import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from operator import index
from pathlib import Path
from typing import SupportsIndex, Union

from ._program import flag, integer, lines, program

File = Union[str, "os.PathLike[str]"]
Row = Mapping[str, SupportsIndex]


def spelt(name: str, value: SupportsIndex) -> str:
    """In hexadecimal, which has no limit on its digits."""
    try:
        return hex(index(value))
    except TypeError:
        raise ValueError(f"{value!r} is no value for {name}: give a whole number") from None


def write(path: Path, rows: Iterable[Row]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = None
        for row in rows:
            if writer is None:
                writer = csv.DictWriter(file, list(row))
                writer.writeheader()
            if set(row) != set(writer.fieldnames):
                names = ", ".join(writer.fieldnames)
                raise ValueError(f"the row {row!r} is unlike the first: give each row {names}")
            writer.writerow({name: spelt(name, value) for name, value in row.items()})
        if writer is None:
            raise ValueError("rows is empty: give at least one, or leave it out")


class Board:
    """A board that has a design from `loopless bitstream --file`, on the serial port `port`.

    `baud` and `timeout` are those of `loopless run`.
    """

    def __init__(
        self, port: File, *, baud: int | None = None, timeout: float | None = None
    ) -> None:
        self._where = flags(port=os.fspath(port), baud=baud, timeout=timeout)

    @classmethod
    def simulated(cls, *files: File, top: str | None = None, simulator: str | None = None) -> Board:
        """The design in these Verilog files with no board, behind the same link."""
        board = cls.__new__(cls)
        paths = [flag("file", str(Path(file).absolute())) for file in files]
        board._where = ["--simulate", *paths, *flags(top=top, simulator=simulator)]
        return board

    def run(
        self, /, rows: Iterable[Row] | File | None = None, **inputs: SupportsIndex
    ) -> Iterator[dict[str, int]]:
        """Starts the design, and yields each result and at last a dict with `clocks` and its outputs.

        `rows` are applied in turn while the design is in reset: dicts, or the path of a CSV file.
        Bad input raises ValueError at once, and a fault of the board or its line RuntimeError.
        """
        settings = [flag("set", f"{name}={spelt(name, it)}") for name, it in inputs.items()]
        command = [program(), "run", *self._where, *settings, "--format=jsonl"]
        with tempfile.TemporaryDirectory() as folder:
            if isinstance(rows, (str, os.PathLike)):
                command.append(flag("inputs", os.fspath(rows)))
            elif rows is not None:
                write(Path(folder, "rows.csv"), rows)
                command.append(flag("inputs", str(Path(folder, "rows.csv"))))
            # This waits for the first line, by when the file has been read.
            printed = lines(command)
        return (json.loads(line, parse_int=integer) for line in printed)


def flags(**options: float | str | None) -> list[str]:
    return [flag(name, str(value)) for name, value in options.items() if value is not None]
