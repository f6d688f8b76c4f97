"""What the portable wheels rest on. To build one takes too long for these tests."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def test_the_manual_names_the_pythons_that_are_served():
    pinned = tomllib.loads((ROOT / "packaging/wheels/pythons.toml").read_text())
    page = (ROOT / "docs/how-to/install.md").read_text()
    for system, tag in {"manylinux": "manylinux_2_28_x86_64", "windows": "win_amd64"}.items():
        row = next(line for line in page.splitlines() if line.startswith("|") and f"`{tag}`" in line)
        assert re.findall(r"\b3\.\d\d\b", row) == list(pinned[system])
        assert all(each["conda"].startswith(f"python={version}.") for version, each in pinned[system].items())


def test_the_manylinux_blas_has_every_function_that_the_command_calls(command):
    needed = subprocess.check_output(["nm", "--dynamic", "--undefined-only", command], text=True)
    called = set(re.findall(r" U (cblas_\w+|openblas_\w+|[a-z][a-z0-9]+_)$", needed, re.MULTILINE))
    listed = re.search(
        r"set\(functions ([^)]+)", (ROOT / "packaging/manylinux/blas/CMakeLists.txt").read_text()
    )
    assert "dpotrf_" in called and called <= set(listed[1].split())


@pytest.fixture
def borrowing(command, tmp_path, monkeypatch):
    """The launcher and the program, laid out as in a portable wheel, whose host has no Python of its own."""
    monkeypatch.setenv("ASAN_OPTIONS", "detect_leaks=0")
    shutil.copytree(ROOT / "python/isolith_command", tmp_path / "isolith_command")
    for folder in ("bin", "plugins/python"):
        (tmp_path / "isolith" / folder).mkdir(parents=True)
    shutil.copy(command, tmp_path / "isolith/bin")
    module = command.parents[1] / "plugins/python/isolith_python.so"
    (tmp_path / "isolith/plugins/python/borrowed_python.so").symlink_to(module)
    (tmp_path / "script.py").write_text("print(6 * 7)")

    def run(*start, **variables):
        words = [*start, "run", "script.py"]
        return subprocess.run(words, cwd=tmp_path, env=os.environ | variables, capture_output=True, text=True)

    return run


def test_the_launcher_lends_its_python_to_the_host(borrowing):
    done = borrowing(sys.executable, "-c", "import isolith_command; isolith_command.main()")
    assert done.stdout == "42\n", done.stderr


def test_a_host_with_no_python_to_borrow_says_what_to_do(borrowing):
    assert "the isolith command that pip installed" in borrowing("isolith/bin/isolith").stderr
    done = borrowing("isolith/bin/isolith", ISOLITH_HOST_PYTHON_LIBRARY="libpython3.99.so.1.0")
    assert done.returncode == 2 and "libpython3.99.so.1.0" in done.stderr and "On Debian" in done.stderr
