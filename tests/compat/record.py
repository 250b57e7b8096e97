"""Writes the records in released/ from an installed release 0.1.0. Run it only after changing what is recorded.

Usage: record.py PREFIX
"""

import sys
import tempfile
from pathlib import Path

import headers
import outputs
from programs import run


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    prefix = Path(sys.argv[1]).resolve()
    if "0.1.0" not in run(prefix / "bin/fogscope-cli", "--version").stdout:
        sys.exit(f"{prefix} does not hold release 0.1.0.")
    headers.record(prefix / "include/fogscope")
    with tempfile.TemporaryDirectory() as scratch:
        outputs.record(prefix / "bin/fogscope-cli", Path(scratch))


if __name__ == "__main__":
    main()
