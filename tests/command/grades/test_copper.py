"""isolith demo copper."""

import json

import numpy as np
import pytest
from results import full_size

pytestmark = full_size


def test_the_copper_study_finds_what_the_paper_found(isolith, tmp_path):
    done = isolith("demo", "copper")
    folder = tmp_path / "demo-copper"
    summary = json.loads((folder / "summary.json").read_text())
    rows = summary["comparison"]
    blocks = np.genfromtxt(folder / "comparison.csv", delimiter=",", names=True)
    realizations = np.load(folder / "realizations.npy")
    assert realizations.shape == (100, len(blocks))
    assert summary["warnings"] == []

    # The table is true to the files.
    np.testing.assert_allclose(blocks["etype"], realizations.mean(0, dtype=float), rtol=1e-6)
    np.testing.assert_allclose(blocks["median"], np.median(realizations, 0), rtol=1e-6)
    for name, column in ("E-type", "etype"), ("median", "median"), ("kriging", "kriging"):
        error = blocks[column] - blocks["truth"]
        assert rows[name]["rmse"] == pytest.approx(np.sqrt(np.mean(error**2)), rel=1e-5)
        assert rows[name]["r"] == pytest.approx(np.corrcoef(blocks[column], blocks["truth"])[0, 1], rel=1e-5)
        assert f"{rows[name]['rmse']:.3f}" in done.stdout

    # The geology comes from the holes alone.
    geology = summary["geology"]
    assert geology["dip"] == pytest.approx(45, abs=2)
    assert geology["ore_found"] > 0.95
    assert 0 < geology["dilution"] < 0.06
    assert geology["right"] > 0.8

    # The deposit is like that of the paper's table 3.
    for figure, published in {"q1": 0.508, "median": 0.541, "mean": 0.660, "q3": 0.682, "sd": 0.380}.items():
        assert rows["true cells"][figure] == pytest.approx(published, rel=0.1)
    # The E-type keeps the mean and loses spread, and the median falls short of it.
    assert rows["E-type"]["mean"] == pytest.approx(rows["true blocks"]["mean"], rel=0.03)
    assert rows["median"]["mean"] < rows["E-type"]["mean"]
    assert rows["E-type"]["sd"] < rows["one realization"]["sd"]
    assert rows["E-type"]["rmse"] < min(rows["one realization"]["rmse"], 0.6 * rows["true blocks"]["sd"])
