"""Finding the program, and running it."""

from __future__ import annotations

import functools
import importlib.metadata
import os
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Union

Option = Union[bool, int, str, Iterable[int], None]

BAD_INPUT = 2
# These would take the result elsewhere, or change its form.
NOT_OPTIONS = ("output", "format", "help")


@functools.cache
def installed() -> str:
    name = "loopless.exe" if os.name == "nt" else "loopless"
    try:
        files = importlib.metadata.files("loopless") or []
    except importlib.metadata.PackageNotFoundError:
        files = []
    recorded = [Path(file.locate()) for file in files if file.name == name]
    # `pip install --target` moves the program after it has recorded its place.
    for path in [*recorded, Path(__file__).parents[1] / "bin" / name]:
        if path.is_file():
            return str(path)
    raise FileNotFoundError(
        "the loopless program is not installed with this package: "
        "install the package with pip, or set LOOPLESS to the program's path"
    )


def flag(name: str, value: Option) -> str:
    spelt = "--" + name.replace("_", "-")
    if value is True:
        return spelt
    if isinstance(value, Iterable) and not isinstance(value, str):
        return f"{spelt}={','.join(map(str, value))}"
    return f"{spelt}={value}"


def arguments(verb: str, code: str, options: Mapping[str, Option], *more: str) -> list[str]:
    for name in NOT_OPTIONS:
        if name in options:
            raise ValueError(f"{name} is no option here, as the result is returned: drop it")
    given = {name: it for name, it in options.items() if it is not None and it is not False}
    flags = [flag(name, value) for name, value in given.items()]
    return [os.environ.get("LOOPLESS") or installed(), verb, *flags, *more, "--", code]


def check(status: int, said: str) -> None:
    """Raises the program's own message, without the advice on its usage."""
    if status != 0:
        message = said.strip().removeprefix("error: ").split("\n\nUsage:")[0]
        message = message.split("\n\nFor more information")[0]
        kind = ValueError if status == BAD_INPUT else RuntimeError
        raise kind(message or f"the loopless program ended with status {status}")


def output(command: list[str]) -> str:
    run = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False
    )
    check(run.returncode, run.stderr)
    return run.stdout


def printed(command: list[str]) -> Iterator[str]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, encoding="utf-8"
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
