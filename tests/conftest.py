"""Runs the built command as a user would."""

import importlib
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def command():
    return Path(os.environ.get("ISOLITH_COMMAND", ROOT / "build/bin/isolith"))


@pytest.fixture(scope="session")
def shared():
    """The real data sets, which lie outside the repository."""
    folder = ROOT.parent / "shared/data"
    if not folder.is_dir():
        pytest.skip("../shared/data is absent")
    return folder


@pytest.fixture
def python(isolith, tmp_path, monkeypatch):
    """Runs a script in the host's Python, in which ok(command) must succeed."""
    # The interpreter keeps its objects where LeakSanitizer does not look.
    monkeypatch.setenv("ASAN_OPTIONS", "detect_leaks=0")

    def run(source, status=0):
        start = "import sgems\ndef ok(command):\n    assert sgems.execute(command), command\n"
        (tmp_path / "script.py").write_text(start + textwrap.dedent(source))
        return isolith("run", "script.py", status=status)

    return run


@pytest.fixture
def isolith(command, tmp_path):
    """Runs the command in the test's own folder, and checks its exit status."""

    def run(*arguments, status=0):
        done = subprocess.run([command, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def package(command):
    """The Python package, as the build leaves it."""
    folder = command.parents[1] / "package"
    if not folder.is_dir():
        pytest.skip("the Python package is not built under the sanitizers")
    sys.path.insert(0, str(folder))
    return importlib.import_module("isolith")
