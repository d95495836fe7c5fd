"""The functions of the installed package."""

import itertools
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import loopless

PROJECT = Path(__file__).parents[2]


def test_the_text_is_the_commands():
    program = Path(sys.executable).parent / "loopless"
    flags = ["bell", "--digits", "5", "--max-blocks", "3", "--free-running"]
    for function in (loopless.verilog, loopless.vhdl):
        printed = subprocess.check_output([program, function.__name__, *flags], text=True)
        options = {"digits": 5, "max_blocks": 3, "free_running": True, "delta": False}
        assert function("bell", name=None, **options) == printed


def test_words_are_tuples_in_the_order_of_list():
    assert list(loopless.words("reflected", radices=(2, 3))) == [
        *[(0, digit) for digit in (0, 1, 2)],
        *[(1, digit) for digit in (2, 1, 0)],
    ]
    assert min(loopless.words("fully-growing", digits=2, max=1)) == (-1, -1)
    assert list(loopless.words("combinations", n=3, k=0)) == [()]
    assert list(loopless.words("combinations", n=3, k=4)) == []
    last = loopless.words("reflected", radix=2, digits=100, skip=2**100 - 1)
    assert list(last) == [(1, *[0] * 99)]


def test_steps_lead_from_word_to_word():
    shape = {"digits": 2, "max": 2, "skip": 3}
    word, *later = loopless.words("fully-growing", **shape)
    for step, after in zip(loopless.steps("fully-growing", **shape), later, strict=True):
        assert (word[-1 - step.position], after[-1 - step.position]) == step[1:] != step[:0:-1]
        word = after
    assert next(loopless.steps("permutations", digits=3)) == (0, 2, 1)


def test_a_simulated_board_takes_rows_and_gives_results(tmp_path):
    design = tmp_path / "-it's mine.v"
    design.write_text("""
    module top (input clk, rst, input signed [99:0] low, input [1:0] at, input [3:0] self,
        output result_valid, input result_ready, output signed [99:0] result_sum, output done);
      reg [3:0] table_[0:3]; reg [1:0] n;
      always @(posedge clk) if (rst) {table_[at], n} <= {self, 2'd0}; else n <= n + (result_valid && result_ready);
      assign done = !rst && n == 2, result_valid = !rst && !done, result_sum = low + table_[n];
    endmodule""")
    board = loopless.Board.simulated(design, simulator="icarus")
    rows = [{"at": 0, "self": 7}, {"self": 9, "at": 1}]
    *results, status = board.run(rows=iter(rows), low=-(2**90))
    assert results == [{"result_sum": 7 - 2**90}, {"result_sum": 9 - 2**90}]
    assert list(status) == ["clocks"]
    for rows, inputs, phrase in [
        (None, {"low": 0, "at": 4, "self": 0}, "0 to 3"),
        (None, {"low": 0.5}, "whole number"),
        ([{"at": 0}, {"self": 1}], {}, "unlike the first"),
    ]:
        with pytest.raises(ValueError, match=phrase):
            board.run(rows, **inputs)
    with pytest.raises(ValueError, match="absent"):
        loopless.Board(port=tmp_path / "absent").run()


def test_an_endless_code_is_read_lazily():
    words = loopless.words("half-growing", digits=2)
    assert list(itertools.islice(words, 2)) == [(0, 0), (1, 0)]


@pytest.mark.parametrize(
    ("function", "code", "options", "phrase"),
    [
        (loopless.verilog, "reflectd", {}, "Did you mean reflected"),
        (loopless.verilog, "--help", {}, "there is no code"),
        (loopless.verilog, "bell", {"digits": 3, "colour": 1}, "--colour"),
        (loopless.verilog, "bell", {"digits": 3, "output": "x.v"}, "no option here"),
        (loopless.verilog, "bell", {"digits": 3, "name": "a; touch made"}, "identifier"),
        (loopless.vhdl, "bell", {"digits": 3, "name": "Signal"}, "reserved in VHDL"),
        (loopless.words, "bell", {"digits": -1}, "whole number"),
    ],
)
def test_bad_input_is_a_value_error_at_once(function, code, options, phrase, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match=phrase):
        function(code, **options)
    assert not list(tmp_path.iterdir())


def test_it_imports_no_other_package():
    script = (
        "import sys, loopless; print(sorted({'amaranth', 'litex', 'migen'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_the_cocotb_example_passes_and_fails_a_wrong_core(tmp_path):
    example = (PROJECT / "examples/cocotb/walk.py").read_text()
    wrong = example.replace('verilog("reflected"', 'verilog("modular"')
    assert wrong != example
    for text, status in [(example, 0), (wrong, 1)]:
        (tmp_path / "walk.py").write_text(text)
        # Under pytest's variables, cocotb's runner would raise where a test fails.
        run = subprocess.run(
            ["env", "-u", "PYTEST_CURRENT_TEST", sys.executable, "walk.py"],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )
        assert run.returncode == status and f"FAIL={status}" in run.stdout, run.stdout + run.stderr


def test_the_manuals_examples_run(tmp_path):
    blocks = (PROJECT / "docs/python.md").read_text().split("```python\n")[1:]
    assert len(blocks) >= 3
    for block in blocks:
        subprocess.run([sys.executable, "-c", block.split("```")[0]], cwd=tmp_path, check=True)


def test_words_are_counted_ranked_and_unranked_at_any_size():
    shape = {"digits": 2, "max": 2}
    words = list(loopless.words("fully-growing", **shape))
    assert loopless.count("fully-growing", **shape) == len(words) == 25
    for rank in (0, 5, 24):
        assert loopless.unrank("fully-growing", rank, **shape) == words[rank]
        assert loopless.rank("fully-growing", words[rank], **shape) == rank
    widest, last = {"radix": 65536, "digits": 1024}, 65536**1024 - 1
    assert loopless.count("reflected", **widest) == last + 1
    assert (
        loopless.rank("reflected", loopless.unrank("reflected", last, **widest), **widest) == last
    )
    assert len(list(loopless.words("reflected", skip=last, **widest))) == 1
    with pytest.raises(ValueError, match="past the end"):
        loopless.unrank("bell", 5, digits=3)
    with pytest.raises(ValueError, match="at most 1"):
        loopless.rank("bell", (0, 0, 2), digits=3)


def test_the_module_runs_the_program():
    for digits, status, printed in [("5", 0, "52\n"), ("0", 2, "")]:
        command = [sys.executable, "-m", "loopless", "count", "bell", "--digits", digits]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        assert (run.returncode, run.stdout) == (status, printed)


def test_the_program_is_found_after_a_change_of_folder_and_on_path(tmp_path):
    program = Path(loopless._program.program())
    shutil.copytree(Path(loopless.__file__).parent, tmp_path / "loopless")
    script = "import os, loopless; os.chdir('/'); print(loopless.count('bell', digits=4))"

    def run(**variables):
        command = [sys.executable, "-S", "-c", script]
        return subprocess.run(
            command, cwd=tmp_path, env=variables, capture_output=True, text=True, check=False
        )

    assert "nor on PATH" in run(PATH="").stderr
    assert run(PATH=str(program.parent)).stdout == "15\n"
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/loopless").symlink_to(program)
    assert run(PATH="").stdout == "15\n"
    assert run(PATH="", LOOPLESS="bin/loopless").stdout == "15\n"


def test_a_refusal_has_each_option_that_is_wrong_with_its_cause_and_mends():
    with pytest.raises(loopless.Refusal) as raised:
        loopless.verilog("reflected", radices=[3, 2], outer=True, name="wire")
    name, outer = raised.value.reasons
    assert (name.options, outer.options[0]) == (["name"], "outer")
    assert outer.mends == ["add --delta", "drop --outer"]
    with pytest.raises(loopless.Refusal) as raised:
        loopless.verilog("bell", digits=4, max_blocks="many")
    assert raised.value.reasons[0].options == ["max_blocks"]
    assert "Usage" not in str(raised.value) and "--help" not in str(raised.value)
