"""Checks a core against `loopless.words` in Icarus, under random stalls. Run it with Python."""

import random
import sys
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import RisingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

import loopless

RADICES = [2, 4, 5, 2]
DIGIT_BITS = 3


@cocotb.test(timeout_time=10, timeout_unit="us")
async def gives_every_word(dut: Any) -> None:
    Clock(dut.clk, 10, unit="ns").start(start_high=False)
    dut.rst.value, dut.ready.value = 1, 0
    await RisingEdge(dut.clk)
    dut.rst.value = 0
    for word in loopless.words("reflected", radices=RADICES):
        while True:
            dut.ready.value = int(random.random() < 0.7)
            await RisingEdge(dut.clk)
            if dut.valid.value and dut.ready.value:
                break
        assert dut.word.value == sum(it << DIGIT_BITS * j for j, it in enumerate(reversed(word)))
    assert dut.last.value


if __name__ == "__main__":
    source = Path("sim_build/walker.v")
    source.parent.mkdir(exist_ok=True)
    source.write_text(loopless.verilog("reflected", radices=RADICES, name="walker"))
    runner = get_runner("icarus")
    # A core has no `timescale, so that none leaks into other files. A clock in ns needs one.
    runner.build(sources=[source], hdl_toplevel="walker", timescale=("1ns", "1ps"), always=True)
    tests, failed = get_results(runner.test(hdl_toplevel="walker", test_module="walk"))
    sys.exit(tests == 0 or failed > 0)
