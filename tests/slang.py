"""Runs slang on each Verilog file, with every warning on and each of them an error."""

import shlex
import sys

from pyslang.driver import Driver


def passes(path: str) -> bool:
    driver = Driver()
    driver.addStandardArgs()
    return (
        driver.parseCommandLine(shlex.join(["slang", "-Weverything", "-Werror", path]))
        and driver.processOptions()
        and driver.parseAllSources()
        and driver.runFullCompilation()
    )


failed = [path for path in sys.argv[1:] if not passes(path)]
sys.exit(f"slang rejects {failed}" if failed else 0)
