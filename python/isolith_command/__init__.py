"""The `isolith` command of the Python package. It stands apart so that it starts without importing pandas."""

import os
import sys
from pathlib import Path


def main() -> None:
    program = Path(__file__).parents[1] / "isolith" / "bin" / "isolith"
    os.environ.setdefault("ISOLITH_PYTHON", sys.executable)
    os.execv(program, [str(program), *sys.argv[1:]])
