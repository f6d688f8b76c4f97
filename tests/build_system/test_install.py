"""The wheel, the git URL and the Debian package, each used away from the checkout."""

import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from deposits import real_tables
from results import full_size, write_beds

ROOT = Path(__file__).resolve().parents[2]
pytestmark = full_size
# The other tests have Debian's NumPy 1, and pip installs NumPy 2, which lays out its types differently.
WITH_NEWEST_NUMPY = """
import isolith, numpy as np
points = np.random.default_rng(1).uniform(0, 100, (200, 3))
model = isolith.fit(points, category=np.where(points[:, 2] > 50, "top", "base"))
found = model.predict(np.array([[50, 50, 10], [50, 50, 90]]))
assert list(found.z) == [10, 90] and list(found.category) == ["base", "top"], found
"""


def call(*command, **more):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **more)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture
def tables(tmp_path):
    """Wolf Pass, or without the real data a small deposit."""
    write_beds(tmp_path / "beds.csv")
    if not (ROOT.parent / "shared/data").is_dir():
        return {"points": "beds.csv", "category": "rock"}
    words = real_tables(ROOT.parent / "shared/data", "wolfpass")
    return {flag[2:]: str(value) for flag, value in zip(words[::2], words[1::2], strict=True)}


def modelled_by(program, tables, folder, out):
    flags = [
        word
        for flag, value in tables.items()
        for word in ([value] if flag == "points" else [f"--{flag}", value])
    ]
    call(program, "model", *flags, "--write", "blocks", "--out", out, cwd=folder)
    (folder / "plugins.txt").write_text(
        'RunPython "print(6 * 7)"\nRunGeostatAlgorithm isolith_distances::/GeostatParamUtils/XML::<a/>'
    )
    host = subprocess.run([program, "run", "plugins.txt"], cwd=folder, capture_output=True, text=True)
    assert host.stdout == "42\n" and "samples: " in host.stderr, host.stderr
    return (folder / out / "blocks.csv").read_bytes()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_installs_the_package_and_the_command(command, tables, tmp_path, source, monkeypatch):
    # Under the name that the main build used, so that the compiler's cache serves.
    monkeypatch.setenv("CXX", os.environ.get("CXX", "c++"))
    call("/usr/bin/python3", "-m", "venv", tmp_path / "new")
    if source == "wheel":
        call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    elif not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    call(
        tmp_path / "new/bin/pip",
        "install",
        next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}",
    )
    script = (
        "import isolith, json, sys; isolith.model(**json.loads(sys.argv[1]), write='blocks', out='python')"
    )
    call(tmp_path / "new/bin/python", "-c", script, json.dumps(tables), cwd=tmp_path)
    call(tmp_path / "new/bin/python", "-c", WITH_NEWEST_NUMPY)
    installed = modelled_by(tmp_path / "new/bin/isolith", tables, tmp_path, "installed")
    assert (
        installed
        == (tmp_path / "python/blocks.csv").read_bytes()
        == modelled_by(command, tables, tmp_path, "built")
    )
    assert str(ROOT) not in call(
        "ldd",
        *(tmp_path / "new").rglob("isolith/_core*.so"),
        *(tmp_path / "new").rglob("isolith/bin/isolith"),
    )


def test_the_debian_package_works_wherever_it_is_unpacked(command, tables, tmp_path):
    call("cpack", "--config", command.parents[1] / "CPackConfig.cmake", "-B", tmp_path)
    package = next(tmp_path.glob("isolith_*.deb"))
    needs = call("dpkg-deb", "--field", package, "Depends")
    assert "libtbb" in needs and "libqt5widgets" in needs
    call("dpkg-deb", "--extract", package, tmp_path / "any where")
    root = tmp_path / "any where/usr"
    (tmp_path / "link").symlink_to(root / "bin/isolith")
    assert modelled_by(tmp_path / "link", tables, tmp_path, "installed") == modelled_by(
        command, tables, tmp_path, "built"
    )
    for file in (
        "lib/isolith/plugins/Geostat/isolith_model.ui",
        "lib/cmake/Isolith/IsolithConfig.cmake",
        "include/isolith/sgems/appli/project.h",
    ):
        assert (root / file).exists()
    assert "Qt" not in call("ldd", root / "bin/isolith", root / "lib/isolith/plugins/Geostat/isolith.so")
    blind = {
        name: value
        for name, value in os.environ.items()
        if "DISPLAY" not in name and not name.startswith("QT_")
    }
    assert (
        "no display"
        in subprocess.run([tmp_path / "link", "gui"], env=blind, capture_output=True, text=True).stderr
    )

    manual = gzip.decompress((root / "share/man/man1/isolith.1.gz").read_bytes()).decode()
    shown = subprocess.run(["man", "--warnings", "-l", "-"], input=manual, capture_output=True, text=True)
    assert "--max-samples N" in shown.stdout and not shown.stderr
    complete = 'source "$0"; COMP_WORDS=(isolith "$@"); COMP_CWORD=$#; _isolith; echo "${COMPREPLY[@]}"'
    script = root / "share/bash-completion/completions/isolith"
    for words, found in (
        (["mo"], "model"),
        (["krige", "--sched"], "--scheduler"),
        (["model", "--interpolator", "g"], "global"),
    ):
        assert call("bash", "-c", complete, script, *words).strip() == found
