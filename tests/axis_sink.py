"""Receives source.v's AXI4-Stream with cocotbext-axi, pausing at random.

words.txt and changes.txt hold what `loopless list` prints as hex and as changes.
"""

import itertools
import random
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamSink


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def the_frame_is_the_code(dut):
    words = [int(line, 16) for line in Path("words.txt").read_text().split()]
    steps = Path("changes.txt").read_text().splitlines()
    changed = [0] + [1 << int(step.split()[0]) for step in steps]

    dut.aresetn.value = 0
    cocotb.start_soon(Clock(dut.aclk, 10, unit="ns").start(start_high=False))
    await ClockCycles(dut.aclk, 2)
    bus = AxiStreamBus.from_prefix(dut, "m_axis")
    sink = AxiStreamSink(bus, dut.aclk, dut.aresetn, reset_active_level=False)
    pauses = random.Random(1)
    sink.set_pause_generator(pauses.random() < 0.4 for _ in itertools.count())
    await ClockCycles(dut.aclk, 1)
    dut.aresetn.value = 1

    frame = await sink.recv(compact=False)
    size = sink.byte_lanes
    assert frame.tdata == b"".join(word.to_bytes(size, "little") for word in words)
    assert frame.tuser[::size] == changed


if __name__ == "__main__":
    runner = get_runner("icarus")
    runner.build(sources=["source.v"], hdl_toplevel="source", timescale=("1ns", "1ps"), always=True)
    runner.test(hdl_toplevel="source", test_module="axis_sink", test_dir=".")
