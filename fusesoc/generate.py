"""Hands FuseSoC's request to the loopless program. FuseSoC can only start a file beside the core."""

import os
import subprocess
import sys


def main() -> int:
    program = os.environ.get("LOOPLESS", "loopless")
    try:
        return subprocess.call([program, "fusesoc", *sys.argv[1:]])
    except OSError as error:
        mend = "Install it with `cargo install`, or set LOOPLESS to its absolute path"
        print(f"error: cannot run {program}: {error.strerror}. {mend}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
