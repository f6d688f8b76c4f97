"""The tutorials' deposits."""

import csv
import re

import pytest
from results import full_size

DEPOSITS = ["porphyry", "gold-vein", "coal"]


def rows(file):
    with file.open(newline="") as text:
        return list(csv.DictReader(text))


@pytest.mark.parametrize("name", DEPOSITS)
def test_the_tables_have_no_errors_and_every_hole_is_logged_to_its_end(isolith, tmp_path, name):
    isolith("demo", name, "--tables-only", "--out", ".")
    assert not (tmp_path / "resource").exists()
    tables = ["--collar", "collar.csv", "--survey", "survey.csv", "--intervals", "lithology.csv"]
    isolith("check", *tables, "--strict")
    isolith("check", *tables, "--intervals", "assays.csv")
    ends = {row["HoleID"]: row["To"] for row in rows(tmp_path / "lithology.csv")}
    assert ends == {row["HoleID"]: row["Depth"] for row in rows(tmp_path / "collar.csv")}


def test_tables_only_is_refused_for_a_demonstration_without_a_tutorial(isolith, tmp_path):
    assert "porphyry, gold-vein, coal" in isolith("demo", "sphere", "--tables-only", status=2).stderr
    assert list(tmp_path.iterdir()) == []


@full_size
@pytest.mark.parametrize(("name", "rocks"), zip(DEPOSITS, [3, 1, 3], strict=True))
def test_the_estimate_is_within_a_fifth_of_the_truth(isolith, tmp_path, name, rocks):
    lines = isolith("demo", name).stdout.splitlines()[1:]
    assert len(lines) == rocks
    for line in lines:
        tonnes, true_tonnes, grade, true_grade = map(float, re.findall(r"\d+\.\d+", line))
        assert (tonnes, grade) == pytest.approx((true_tonnes, true_grade), rel=0.2)
    assert (tmp_path / f"demo-{name}/resource/report.html").is_file()
