"""The `isolith` command of the Python package. It stands apart so that it starts without importing pandas."""

import os
import sys
import sysconfig
from pathlib import Path

PROGRAM = Path(__file__).parents[1] / "isolith/bin" / ("isolith.exe" if os.name == "nt" else "isolith")


def python_library() -> str:
    """This Python's shared library. Without a file at its usual places, a name for the system to look up."""
    major, minor = sys.version_info[:2]
    if sys.platform == "win32":
        return os.path.join(sys.base_prefix, f"python{major}{minor}.dll")
    name = f"libpython{major}.{minor}.so.1.0"
    places = [
        Path(folder, name) for folder in (Path(sys.base_prefix, "lib"), sysconfig.get_config_var("LIBDIR"))
    ]
    return next((str(place) for place in places if place.exists()), name)


def main() -> None:
    os.environ.setdefault("ISOLITH_PYTHON", sys.executable)
    # The host of a portable wheel runs its scripts in this Python.
    os.environ.update(ISOLITH_HOST_PYTHON=sys.executable, ISOLITH_HOST_PYTHON_LIBRARY=python_library())
    command = [str(PROGRAM), *sys.argv[1:]]
    if sys.platform == "win32":
        import signal
        import subprocess

        # Windows has no exec. Ctrl-C reaches the program too, which must be left to tidy up.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        sys.exit(subprocess.call(command))
    os.execv(PROGRAM, command)
