"""Facies inside one unit of a geological model."""

import numpy as np
import pandas as pd
import pytest
from results import full_size, read_summary, snapshot

pytestmark = full_size

FACIES = np.array(["mud", "sand", "lime", "silt"])


def height_in_bed(x, y, z):
    """From 0 at the base to 1 at the top of a folded bed that thickens northward, and is faulted."""
    base = 40 + 14 * np.sin(x / 70) - 16 * (x > 205)
    return (z - base) / (18 + y / 25)


def facies_at(x, y, z):
    """Four layers that follow the bed, with contacts that wander a little."""
    wander = 0.06 * np.sin(x / 45 + y / 60)
    return FACIES[np.clip((4 * (height_in_bed(x, y, z) + wander)).astype(int), 0, 3)]


@pytest.fixture
def modelled(isolith, tmp_path):
    hole, z = (each.ravel() for each in np.meshgrid(np.arange(24), np.arange(89.5, 0, -1), indexing="ij"))
    x, y = 20.0 + 52 * (hole % 8) + 8 * (hole // 8), 20.0 + 60 * (hole // 8)
    height = height_in_bed(x, y, z)
    rock = np.where(height > 1, "cap", np.where(height > 0, "bed", "floor"))
    facies = np.where(rock == "bed", facies_at(x, y, z), rock)
    logs = pd.DataFrame({"hole": hole, "x": x, "y": y, "z": z, "rock": rock, "facies": facies})
    logs.to_csv(tmp_path / "logs.csv", index=False)
    picks = [f"F,205,{north},{level}" for north in (0, 80, 160) for level in (0, 90)]
    (tmp_path / "faults.csv").write_text("\n".join(["fault,x,y,z", *picks]))
    flags = ["--series", "cap,bed,floor", "--faults", "faults.csv", "--grid", "40,8,45,15,20,1.2,10,17,2"]
    isolith("model", "logs.csv", "--category", "rock", *flags, "--write", "blocks", "--out", "model")
    return logs


@pytest.mark.parametrize("method", ["sis", "plurigaussian"])
def test_facies_follow_the_units_fold_and_fault(isolith, modelled, tmp_path, method):
    def simulate(*flags):
        isolith(
            method,
            *flags,
            "--category",
            "facies",
            "--realizations",
            4,
            "--write",
            "blocks,realizations",
            "--out",
            "out",
        )
        places = np.load(tmp_path / "out/targets.npy")
        drawn = np.array(read_summary(tmp_path / "out")["categories"])[
            np.load(tmp_path / "out/realizations.npy")
        ]
        return places, drawn, np.mean(drawn != facies_at(*places.T))

    places, drawn, wrong = simulate("logs.csv", "--model", "model", "--unit", "BED")
    blocks = pd.read_csv(tmp_path / "model/blocks.csv")
    bed = blocks[blocks.category == "bed"][[*"xyz"]]
    assert places == pytest.approx(bed.to_numpy())
    assert set(read_summary(tmp_path / "out")["categories"]) == set(FACIES)

    # A block that holds samples of the unit has the one nearest its centre.
    inside = modelled[modelled.rock == "bed"]
    offsets = inside[[*"xyz"]].to_numpy()[:, None] - places
    distances = np.where(
        np.all(np.abs(offsets) < [5, 8.5, 1], axis=2), np.linalg.norm(offsets, axis=2), np.inf
    )
    held = np.isfinite(distances.min(axis=0))
    assert (
        held.sum() > 100
        and (drawn[:, held] == inside.facies.to_numpy()[distances.argmin(axis=0)[held]]).all()
    )

    inside.to_csv(tmp_path / "inside.csv", index=False)
    bed.to_csv(tmp_path / "bed.csv", index=False)
    as_it_lies = simulate("inside.csv", "--grid", "40,8,45,15,20,1.2,10,17,2", "--mask", "bed.csv")[2]
    assert wrong < 0.5 * as_it_lies


def test_a_wrong_unit_or_model_is_named(isolith, modelled, tmp_path):
    modelled.assign(z=modelled.z + 500).to_csv(tmp_path / "high.csv", index=False)
    before = snapshot(tmp_path)
    for flags, named in [
        (["logs.csv", "--model", "model"], "one of bed, cap, floor"),
        (["logs.csv", "--model", "model", "--unit", "bedd"], 'closest name: "bed"'),
        (["logs.csv", "--unit", "bed"], "--model, which is not given"),
        (["logs.csv", "--model", "faults.csv", "--unit", "bed"], "not a folder of results"),
        (["high.csv", "--model", "model", "--unit", "bed"], 'samples lies in "bed"'),
        (
            ["logs.csv", "--model", "model", "--unit", "bed", "--grid", "4,4,2,50,50,85,9,9,2"],
            "none of the 32 blocks",
        ),
    ]:
        assert (
            named in isolith("plurigaussian", *flags, "--category", "facies", "--out", "out", status=2).stderr
        )
    assert snapshot(tmp_path) == before
