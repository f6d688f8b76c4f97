"""How far Wolf Pass's volumes move with the unit of length, with a rotation, and without one hole."""

import argparse
import json
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from deposits import Array, has_inputs
from measure import measure, print_table
from numpy.typing import NDArray

from geology.accuracy import read_rows, write_rows

PLACES = 150_000
FEET = 1 / 0.3048
FAR_FROM_A_HOLE = 150  # metres: the extrapolation distance at Wolf Pass
TABLES = ["--collar", "collar.csv", "--survey", "survey.csv", "--intervals", "lith.csv"]


@dataclass(frozen=True)
class Change:
    scale: float = 1
    degrees: float = 0  # clockwise, about the vertical
    without: str = ""

    def moved(self, places: Array) -> Array:
        sine, cosine = math.sin(math.radians(self.degrees)), math.cos(math.radians(self.degrees))
        return np.asarray(self.scale * places @ [[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])


# With whether the default grid covers the same ground, to within a block.
CHANGES = {
    "In feet": (Change(scale=FEET), True),
    "Turned 90°": (Change(degrees=90), True),
    "Turned 37°": (Change(degrees=37), False),
    "In feet, turned 201.5°": (Change(scale=FEET, degrees=201.5), False),
}


def write_tables(data: Path, folder: Path, change: Change) -> None:
    """Every collar stays, so that the topography is the same without a hole."""
    folder.mkdir(parents=True, exist_ok=True)
    collars = read_rows(data / "Wolfpass_collar.csv")
    places = change.moved(np.array([[float(row[f"{axis}COLLAR"]) for axis in "XYZ"] for row in collars]))
    placed = [[row["BHID"], *place] for row, place in zip(collars, places, strict=True)]
    write_rows(folder / "collar.csv", [["hole", "x", "y", "z"], *placed])
    surveys = [
        [row["BHID"], float(row["AT"]) * change.scale, row["DIP"], (float(row["BRG"]) + change.degrees) % 360]
        for row in read_rows(data / "Wolfpass_survey.csv")
    ]
    write_rows(folder / "survey.csv", [["hole", "depth", "dip", "azimuth"], *surveys])
    logs = [
        [row["BHID"], float(row["FROM"]) * change.scale, float(row["TO"]) * change.scale, row["grouped_lith"]]
        for row in read_rows(data / "Wolfpass_WP_lith.csv")
        if row["BHID"] != change.without
    ]
    write_rows(folder / "lith.csv", [["hole", "from", "to", "rock"], *logs])


def model(isolith: Path, folder: Path, *flags: object) -> None:
    measure([isolith, "model", *TABLES, "--category", "rock", "--collar-topography", *flags], folder)


def volumes_on_default_grid(isolith: Path, folder: Path, change: Change) -> Array:
    model(isolith, folder, "--write", "none", "--out", "grid")
    volumes = json.loads((folder / "grid/summary.json").read_text())["volumes"]
    return np.array([volumes[rock]["estimate"] / change.scale**3 for rock in sorted(volumes)])


def rocks_at(isolith: Path, folder: Path, places: Array) -> NDArray[np.str_]:
    np.savetxt(folder / "places.csv", places, "%.4f", ",", header="x,y,z", comments="")
    model(isolith, folder, "--at", "places.csv", "--write", "blocks", "--out", "at")
    with (folder / "at/blocks.csv").open() as blocks:
        return np.array([line.split(",", 4)[3] for line in blocks][1:])


def samples_of(isolith: Path, folder: Path) -> tuple[NDArray[np.str_], Array]:
    measure([isolith, "desurvey", *TABLES, "--category", "rock", "--out", "samples.csv"], folder)
    rows = read_rows(folder / "samples.csv")
    places = np.array([[float(row[axis]) for axis in "xyz"] for row in rows])
    return np.array([row["hole"] for row in rows]), places


def far_from(places: Array, hole: Array) -> NDArray[np.bool_]:
    gaps = np.min([np.linalg.norm(places - sample, axis=1) for sample in hole], axis=0)
    return np.asarray(gaps > FAR_FROM_A_HOLE)


def percentages(shares: Array) -> list[str]:
    return [f"{share:+.1%}" for share in shares]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--without", default="WP022", help="holes to leave out in turn: A,B,... or all")


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_inputs(options.shared):
        return
    isolith, data = options.isolith, options.shared / "data/wolfpass"
    write_tables(data, folder, Change())
    holes, samples = samples_of(isolith, folder)
    places = np.random.default_rng(0).uniform(samples.min(axis=0), samples.max(axis=0), (PLACES, 3))
    before = rocks_at(isolith, folder, places)
    on_grid = volumes_on_default_grid(isolith, folder, Change())
    names = sorted(set(before) - {"air"})

    def counts(rocks: NDArray[np.str_]) -> Array:
        return np.array([np.sum(rocks == name) for name in names], float)

    rows = []
    for name, (change, same_ground) in CHANGES.items():
        write_tables(data, folder / name, change)
        after = rocks_at(isolith, folder / name, change.moved(places))
        rows.append([name, *percentages(counts(after) / counts(before) - 1)])
        if same_ground:
            volumes = volumes_on_default_grid(isolith, folder / name, change)
            rows.append([f"{name}, on the default grid", *percentages(volumes / on_grid - 1)])

    far_moves = []
    for hole in sorted(set(holes)) if options.without == "all" else options.without.split(","):
        write_tables(data, folder / hole, Change(without=hole))
        after, far = rocks_at(isolith, folder / hole, places), far_from(places, samples[holes == hole])
        far_moves.append((counts(after[far]) - counts(before[far])) / counts(before))
        rows.append([f"Without {hole}, far from it", *percentages(far_moves[-1])])
    if len(far_moves) > 1:
        for share in (50, 90):
            sizes = np.percentile(np.abs(far_moves), share, axis=0)
            rows.append([f"Without a hole, far from it: P{share}", *(f"{size:.1%}" for size in sizes)])
    print_table(["Change", *names], rows)
