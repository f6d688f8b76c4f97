"""The zip for Windows, unpacked and run under Wine. `./run windows test` runs these."""

import os
import subprocess
import zipfile
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def unpacked(tmp_path_factory):
    """The zip's own folder, at a place with spaces and with letters from several code pages."""
    folder = tmp_path_factory.mktemp("zip") / "Programas de géologie Ж"
    with zipfile.ZipFile(os.environ["ISOLITH_WINDOWS_ZIP"]) as archive:
        archive.extractall(folder)
    return next(folder.iterdir())


@pytest.fixture
def windows_python(monkeypatch):
    """A Python that is no part of the zip."""
    prefix = Path(os.environ["ISOLITH_WINDOWS_PREFIX"])
    monkeypatch.setenv("WINEPATH", f"Z:{prefix}/bin")
    return prefix / "python/python.exe"


@pytest.fixture(autouse=True)
def nothing_on_the_path(monkeypatch):
    """The zip must need no DLL from elsewhere."""
    monkeypatch.delenv("WINEPATH", raising=False)
    monkeypatch.delenv("ISOLITH_COMMAND", raising=False)


@pytest.fixture
def windows(unpacked, tmp_path):
    """Runs isolith.exe in the test's own folder, and checks its exit status."""

    def run(*arguments, status=0):
        command = ["wine", unpacked / "isolith.exe", *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=900)
        assert done.returncode == status, done.stderr
        return done

    return run
