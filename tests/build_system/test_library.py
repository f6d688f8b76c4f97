"""The C++ library, used from an installation."""

import itertools
import math
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from results import full_size

pytestmark = full_size


def test_the_example_builds_against_an_installation_and_finds_its_ball(command, tmp_path):
    shutil.copytree(Path(__file__).parents[2] / "examples/library", tmp_path / "example")
    subprocess.run(["cmake", "--install", command.parents[1], "--prefix", tmp_path / "first"], check=True)
    root = (tmp_path / "first").rename(tmp_path / "moved here")
    for step in (
        ["-S", tmp_path / "example", "-B", tmp_path / "mine", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={root}"],
        ["--build", tmp_path / "mine"],
    ):
        subprocess.run(["cmake", *step], check=True)
    printed = subprocess.check_output([tmp_path / "mine/ore_body"], text=True)
    said = {name: text.split()[0] for name, text in (line.split(": ") for line in printed.splitlines())}
    assert (said["rock at point 0"], said["rock at point 1"]) == ("ore", "waste")
    # Each sample stands for 20 x 20 x 4 m, which on this pattern is 7.5% more than the ball holds.
    samples = itertools.product(range(10, 200, 20), range(10, 200, 20), range(2, 200, 4))
    drilled = 1600 * sum(math.dist(place, (100, 100, 100)) < 60 for place in samples)
    assert float(said["modelled volume"]) == pytest.approx(drilled, rel=0.03)
    grade = 2 - math.hypot(45, 5, 5) / 100
    assert float(said["kriged grade"]) == pytest.approx(grade, abs=0.02)
    assert float(said["mean simulated grade"]) == pytest.approx(grade, abs=0.1)

    headers = "".join(file.read_text() for file in (root / "include/isolith/core").rglob("*.h"))
    assert set(re.findall(r"#include <(\w+)[/.]", headers)) <= {"fmt", "nlohmann"}
