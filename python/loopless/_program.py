"""Finding the program, and running it."""

from __future__ import annotations

import functools
import importlib.metadata
import json
import os
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from pathlib import Path
from typing import Union

Option = Union[bool, int, str, Iterable[int], None]

BAD_INPUT = 2
# These would take the result elsewhere, or change its form.
NOT_OPTIONS = ("output", "format", "help")


# A later change of the working folder must not move what these name.
PACKAGES = Path(__file__).resolve().parents[1]
FIRST_FOLDER = Path().absolute()


@functools.cache
def installed() -> str | None:
    name = "loopless.exe" if os.name == "nt" else "loopless"
    distributions = importlib.metadata.distributions(name="loopless-hdl", path=[str(PACKAGES)])
    # An editable install has its record elsewhere than its files.
    everywhere = chain(distributions, importlib.metadata.distributions(name="loopless-hdl"))
    files = (file for found in everywhere for file in found.files or [] if file.name == name)
    # `pip install --target` moves the program after it has recorded its place.
    for path in chain((Path(file.locate()) for file in files), [PACKAGES / "bin" / name]):
        if path.is_file():
            return str(path.resolve())
    return None


def program() -> str:
    """The one that LOOPLESS names, or else this package's own, or else the one on PATH."""
    named = os.environ.get("LOOPLESS")
    if named:
        is_moved = os.path.dirname(named) and not os.path.isfile(named)
        return str(FIRST_FOLDER / named) if is_moved else named
    found = installed() or shutil.which("loopless")
    if not found:
        raise FileNotFoundError(
            "the loopless program is neither installed with this package nor on PATH: "
            "install the package with pip, or set LOOPLESS to the program's path"
        )
    return found


def integer(text: str) -> int:
    """`int` and `str` stop at 4,300 digits, and `Decimal` does not."""
    return int(Decimal(text))


def flag(name: str, value: Option) -> str:
    spelt = "--" + name.replace("_", "-")
    if value is True:
        return spelt
    if isinstance(value, Iterable) and not isinstance(value, str):
        return f"{spelt}={','.join(map(str, value))}"
    return f"{spelt}={Decimal(value) if isinstance(value, int) else value}"


def arguments(verb: str, code: str, options: Mapping[str, Option], *more: str) -> list[str]:
    for name in NOT_OPTIONS:
        if name in options:
            raise ValueError(f"{name} is no option here, as the result is returned: drop it")
    given = {name: it for name, it in options.items() if it is not None and it is not False}
    flags = [flag(name, value) for name, value in given.items()]
    return [program(), verb, *flags, *more, "--", code]


@dataclass(frozen=True)
class Reason:
    """One thing that is wrong with the input."""

    options: list[str]
    line: int | None
    cause: str
    mends: list[str]
    message: str


class Refusal(ValueError):
    """Bad input. `reasons` has each thing that is wrong, with the options that it is about."""

    def __init__(self, reasons: list[Reason]) -> None:
        super().__init__(reasons)
        self.reasons = reasons

    def __str__(self) -> str:
        return "\n".join(reason.message for reason in self.reasons)


def environment() -> dict[str, str]:
    return {**os.environ, "LOOPLESS_ERRORS": "json"}


def check(status: int, said: str) -> None:
    """Raises what the program has said, unless it has succeeded."""
    if status == BAD_INPUT:
        reasons = json.loads(said.rstrip().rpartition("\n")[2])
        for reason in reasons:
            reason["options"] = [name.replace("-", "_") for name in reason["options"]]
        raise Refusal([Reason(**reason) for reason in reasons])
    if status != 0:
        message = said.strip().removeprefix("error: ")
        raise RuntimeError(message or f"the loopless program ended with status {status}")


def output(command: list[str]) -> str:
    run = subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        env=environment(),
        check=False,
    )
    check(run.returncode, run.stderr)
    return run.stdout


def printed(command: list[str]) -> Iterator[str]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=pipe,
        stderr=pipe,
        encoding="utf-8",
        env=environment(),
    ) as child:
        assert child.stdout and child.stderr
        try:
            # A line without its end is from a program that was stopped.
            yield from (line[:-1] for line in child.stdout if line.endswith("\n"))
            said = child.stderr.read()
            check(child.wait(), said)
        finally:
            child.kill()


def lines(command: list[str]) -> Iterator[str]:
    """The first line is read at once, so that a refusal is raised here."""
    rest = printed(command)
    first = next(rest, None)
    return rest if first is None else chain([first], rest)
