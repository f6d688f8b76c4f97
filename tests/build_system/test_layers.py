"""The shape of core: layers that the build enforces, no circles, and folders that fit on a screen."""

import graphlib
import json
import re
import shlex
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

CORE = Path(__file__).resolve().parents[2] / "core"


def test_no_folders_include_each_other_in_a_circle():
    needs = defaultdict(set)
    for file in [*CORE.rglob("*.h"), *CORE.rglob("*.cpp")]:
        for name in re.findall(r'^#include "(.+)"', file.read_text(), re.MULTILINE):
            if (CORE / name).exists() and (CORE / name).parent != file.parent:
                needs[file.parent].add((CORE / name).parent)
    order = list(graphlib.TopologicalSorter(needs).static_order())
    assert order.index(CORE / "base") < order.index(CORE / "geology") < order.index(CORE / "workflows/model")


def test_no_folder_has_over_forty_files():
    counts = {
        each: sum(file.is_file() for file in each.iterdir()) for each in CORE.rglob("*") if each.is_dir()
    }
    assert 0 < max(counts.values()) <= 40, max(counts, key=counts.get)


@pytest.mark.parametrize(("header", "found"), [("base/error.h", True), ("report/plot.h", False)])
def test_a_layer_finds_only_the_headers_above_it(command, tmp_path, header, found):
    entries = json.loads((command.parents[1] / "compile_commands.json").read_text())
    entry = next(each for each in entries if "isolith_geology.dir" in each["command"])
    (tmp_path / "probe.cpp").write_text(f'#include "{header}"\n')
    flags = shlex.split(entry["command"].split(" -o ")[0])
    done = subprocess.run([*flags, "-E", tmp_path / "probe.cpp"], capture_output=True, text=True)
    assert (done.returncode == 0) == found, done.stderr
    assert found or header in done.stderr
