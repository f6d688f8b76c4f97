"""isolith desurvey, on three small holes and on real logs."""

import csv
from collections import defaultdict

import numpy as np
import pytest

TABLES = {
    "collar.csv": "BHID,XCOLLAR,YCOLLAR,ZCOLLAR\nN,500000,7500000,100\nE,500100,7500000,100\n",
    "survey.csv": "BHID,AT,BRG,DIP\nN,0,0,-30\nE,135,90,-30\n",
    "log.csv": "BHID,FROM,TO,rock,cu\nN,0,1,host,10\nN,1,8,host,2\nN,8,8.5,vein,<0.01\nE,0,4,=loss,NS\n",
}
FILES = ("--collar", "collar.csv", "--survey", "survey.csv", "--intervals", "log.csv")


def rows_of(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def fields(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


@pytest.fixture
def desurvey(isolith, tmp_path):
    for name, text in TABLES.items():
        (tmp_path / name).write_text(text)

    def run(*flags, status=0):
        done = isolith("desurvey", *FILES, "--out", "out.csv", *flags, status=status)
        return rows_of(tmp_path / "out.csv") if status == 0 else done.stderr

    return run


def test_each_interval_gets_its_midpoint_and_keeps_its_columns(desurvey):
    rows = desurvey()
    assert list(rows[0]) == ["hole", "from", "to", "x", "y", "z", "rock", "cu"]
    assert fields(rows, "rock", "cu") == [("host", "10"), ("host", "2"), ("vein", "0.005"), ("'=loss", "")]
    assert fields(rows, "x", "y", "z")[0] == ("500000", "7500000.433013", "99.75")
    assert fields(rows, "x", "y", "z")[3] == ("500101.732051", "7500000", "99")


def test_the_sign_of_dip_can_be_overridden(desurvey):
    assert desurvey("--dip-down", "positive")[0]["z"] == "100.25"


def test_composites_end_at_contacts_and_weight_grades_by_length(desurvey):
    assert fields(desurvey("--composite", 4), "hole", "from", "to", "rock", "cu") == [
        ("E", "0", "4", "'=loss", ""),
        ("N", "0", "4", "host", "4"),
        ("N", "4", "8", "host", "2"),
        ("N", "8", "8.5", "vein", "0.005"),
    ]


def test_numbered_rocks_are_not_averaged_and_sample_numbers_are_not_contacts(desurvey, tmp_path):
    (tmp_path / "log.csv").write_text("hole,from,to,SampleID,lith\nN,0,1,S1,1\nN,1,4,S2,1\nN,4,5,S3,3\n")
    rows = desurvey("--composite", 10)
    assert fields(rows, "to", "SampleID", "lith") == [("4", "S2", "1"), ("5", "S3", "3")]


def test_codes_are_ignored_and_grouped(desurvey):
    rows = desurvey("--category", "rock", "--ignore", "=loss", "--group", "all=host,vein", "--composite", 10)
    assert fields(rows, "hole", "from", "to", "rock") == [("N", "0", "8.5", "all")]


def test_flags_name_unusual_columns(desurvey, tmp_path):
    expected = desurvey()
    headers = {"collar.csv": "k,a,b,c", "survey.csv": "k,a,b,c", "log.csv": "BHID,a,b,rock,cu"}
    for name, header in headers.items():
        (tmp_path / name).write_text(header + "\n" + TABLES[name].split("\n", 1)[1])
    assert "--hole" in desurvey(status=2)
    flags = "--hole k --x a --y b --z c --depth a --azimuth b --dip c --from a --to b"
    assert desurvey(*flags.split()) == expected


def test_its_own_output_reads_back(desurvey, tmp_path):
    first = desurvey()
    (tmp_path / "out.csv").replace(tmp_path / "log.csv")
    assert fields(desurvey(), "x", "x_logged", "rock", "cu") == fields(first, "x", "x", "rock", "cu")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("W,0,1,host,1", "hole W is not in collar.csv"),
        ("E,9,5,host,1", "the interval runs from 9 to 5"),
        ("E,4,5,host,1.2.3", '"1.2.3" in cu is not a number'),
    ],
)
def test_bad_input_names_its_line_and_leaves_the_earlier_result(desurvey, tmp_path, row, cause):
    earlier = desurvey()
    (tmp_path / "log.csv").write_text(TABLES["log.csv"] + row)
    assert f"log.csv, line 6: {cause}" in desurvey("--composite", 2, status=2)
    assert rows_of(tmp_path / "out.csv") == earlier
    assert len(list(tmp_path.iterdir())) == 4


def test_an_input_is_never_overwritten(desurvey, isolith, tmp_path):
    assert "one of the input tables" in isolith("desurvey", *FILES, "--out", "./log.csv", status=2).stderr
    assert (tmp_path / "log.csv").read_text() == TABLES["log.csv"]


def integrated(stations, depth):
    """The offset from the collar, by summing small steps whose direction turns evenly between stations."""
    at, azimuth, dip = np.array(sorted(stations)).T
    azimuth, dip = np.radians(azimuth), np.radians(dip)
    ways = np.c_[np.cos(dip) * np.sin(azimuth), np.cos(dip) * np.cos(azimuth), np.sin(dip)]
    place = np.interp((np.arange(20000) + 0.5) * depth / 20000, at, np.arange(len(at)))
    above = place.astype(int)
    a, b, share = ways[above], ways[np.minimum(above + 1, len(at) - 1)], (place - above)[:, None]
    turn = np.arccos(np.clip((a * b).sum(axis=1, keepdims=True), -1, 1)) + 1e-12
    return ((a * np.sin((1 - share) * turn) + b * np.sin(share * turn)) / np.sin(turn)).mean(axis=0) * depth


def test_copper_creek_agrees_with_numerical_integration(isolith, shared, tmp_path):
    collar, survey, log = (shared / f"copper-creek/{name}.csv" for name in ("collar", "survey", "lithology"))
    isolith("desurvey", "--collar", collar, "--survey", survey, "--intervals", log, "--out", "out.csv")
    rows = rows_of(tmp_path / "out.csv")
    assert len(rows) == 7150
    collars = {row["hole_ID"]: np.array([float(row[axis]) for axis in "xyz"]) for row in rows_of(collar)}
    stations = defaultdict(list)
    for row in rows_of(survey):
        stations[row["hole_ID"]].append([float(row[name]) for name in ("depth", "azimuth", "dip")])
    for row in rows[::70]:
        middle = (float(row["from"]) + float(row["to"])) / 2
        expected = collars[row["hole"]] + integrated(stations[row["hole"]], middle)
        assert [float(row[axis]) for axis in "xyz"] == pytest.approx(expected, abs=1e-3, rel=0)
