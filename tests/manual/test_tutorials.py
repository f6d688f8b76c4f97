"""Runs each tutorial as it is printed.

A page's `sh` blocks run in one shell, and its `python` blocks as one script. Each line of a `text` block must
be printed by the commands, and so must each figure in bold.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from results import full_size

PAGES = Path(__file__).resolve().parents[2] / "docs/tutorials"
NUMBER = r"(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the pages' commands are for a POSIX shell")


def blocks(page, language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", page, flags=re.S | re.M))


def is_printed(quoted, output):
    """Whether some output has these words, with each number within 1%, since processors round differently."""
    words = re.split(NUMBER, " ".join(quoted.split()))
    wanted = [float(each.replace(",", "")) for each in re.findall(NUMBER, quoted)]
    pattern = f"({NUMBER})".join(map(re.escape, words))
    return any(
        [float(each.replace(",", "")) for each in match.groups()] == pytest.approx(wanted, rel=0.01)
        for line in output.splitlines()
        for match in re.finditer(pattern, " ".join(line.split()))
    )


def run(arguments, folder, **environment):
    folder.mkdir()
    done = subprocess.run(arguments, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def assert_same_tables(first, second):
    def tables(folder):
        return sorted(file.relative_to(folder) for file in folder.glob("*/*/*.csv"))

    assert tables(first) == tables(second)
    assert {"blocks.csv", "resources.csv"} <= {name.name for name in tables(first)}
    for name in tables(first):
        pd.testing.assert_frame_equal(pd.read_csv(first / name), pd.read_csv(second / name), obj=str(name))


def test_a_quoted_line_must_match_in_its_words_and_its_figures():
    output = "Ore    1,000   5.0%\n"
    assert is_printed("Ore 1,005 5.0%", output)
    assert not is_printed("Ore 1,020 5.0%", output)
    assert not is_printed("Waste 1,000 5.0%", output)


@full_size
@pytest.mark.parametrize("name", ["porphyry", "gold-vein", "coal"])
def test_the_commands_print_what_the_page_quotes_and_python_agrees(command, tmp_path, name):
    page = (PAGES / f"{name}.md").read_text(encoding="utf-8")
    path = f"{command.parent}{os.pathsep}{os.environ['PATH']}"
    output = run(["sh", "-ec", blocks(page, "sh")], tmp_path / "command", PATH=path)
    quoted = blocks(page, "text").splitlines() + re.findall(r"\*\*(\d[\d,.]*%?)\*\*", page)
    assert len(quoted) > 5
    assert [line for line in quoted if not is_printed(line, output)] == [], output

    package = command.parents[1] / "package"
    if not package.is_dir():
        pytest.skip("the commands passed, but the Python package is not built under the sanitizers")
    run([sys.executable, "-B", "-c", blocks(page, "python")], tmp_path / "python", PYTHONPATH=str(package))
    assert_same_tables(tmp_path / "command", tmp_path / "python")
