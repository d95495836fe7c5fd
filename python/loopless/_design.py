"""What a framework has to know of a core."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass

from ._program import Option, arguments, output

# A framework has a stream, a reset and a way to repeat a part, of its own.
NOT_OPTIONS = ("axis", "reset", "lanes", "testbench")
NEEDS_READY = "a free-running core cannot wait for a clock enable: drop free_running or the enable"


@dataclass(frozen=True)
class Design:
    name: str
    verilog: str
    has_ready: bool
    # The widths of the outputs that belong to a word, of the inputs that options add, and of `error`.
    payload: dict[str, int]
    settings: dict[str, int]
    status: dict[str, int]
    # The settings that the core takes only in reset.
    in_reset: list[str]


def design(code: str, options: Mapping[str, Option]) -> Design:
    """Unless it is given a name, a core has one that differs from every other core's."""
    for option in NOT_OPTIONS:
        if options.get(option):
            raise ValueError(f"{option} is no option of a framework's core: drop it")
    command = arguments("verilog", code, options)
    digest = hashlib.sha256(repr(sorted(command[1:])).encode()).hexdigest()[:8]
    name = str(options.get("name") or f"{code.replace('-', '_')}_{digest}")
    if not options.get("name"):
        command.insert(2, f"--name={name}")
    verilog = output(command)

    ports = json.loads(output([command[0], "ports", *command[2:]]))["ports"]
    ready, payload, settings, status = (
        {port["name"]: port["width"] for port in ports if port["group"] == group}
        for group in ("ready", "payload", "setting", "status")
    )
    in_reset = [it["name"] for it in ports if it["option"] == "--total" and it["name"] in settings]
    return Design(name, verilog, bool(ready), payload, settings, status, in_reset)
