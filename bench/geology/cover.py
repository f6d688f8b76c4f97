"""A cover on rough ground, with its base draped on the topography and drawn from the holes alone."""

import argparse
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from deposits import Array
from measure import measure, print_table

from geology.accuracy import read_rows
from geology.geologies import Geology, Rng, Rocks, drill, roughness

SIDE = 1000
HOLES = 50
NEAR_THE_GROUND = 60
GRID = f"40,40,100,12.5,12.5,-148.5,{SIDE / 40},{SIDE / 40},3"
BLOCK_VOLUME = (SIDE / 40) ** 2 * 3
FIRST_SEED = 100  # the method was developed on other seeds
# The share of the ground's relief that the base follows, and its mean depth.
COVERS = {"Soil": (1, 12), "Weathered rock": (0.7, 25), "A level cap": (0, -10)}
WAYS = {
    "`--drape 0`": ["--topography", "ground.asc", "--drape", "0"],
    "`--topography`": ["--topography", "ground.asc"],
}


def write_hills(folder: Path, rng: Rng, share: float, depth: float) -> tuple[Geology, Array]:
    """Writes the samples and the ground. Gives the rocks, of which 1 is the cover, and the raster."""
    relief, wobble, contact = roughness(rng, 900), roughness(rng, 700), roughness(rng, 800)

    def ground(p: Array) -> Array:
        return 35 * relief(p * [1, 1, 0])

    def rock_at(p: Array) -> Rocks:
        base = share * ground(p) - depth + 5 * wobble(p * [1, 1, 0])
        return np.where(p[:, 2] > base, 1, 2 + (p[:, 0] + 80 * contact(p) > SIDE / 2))

    collars = rng.uniform(0.03, 0.97, (HOLES, 3)) * SIDE
    collars[:, 2] = ground(collars)
    azimuths, dips, lengths = rng.uniform([0, 70, 120], [360, 90, 180], (HOLES, 3)).T
    holes, points = drill(collars, azimuths, dips, lengths, 3)
    table = np.column_stack([holes, points, rock_at(points)])
    np.savetxt(folder / "samples.csv", table, "%.7g", ",", header="hole,x,y,z,rock", comments="")
    y, x = np.mgrid[2.5:SIDE:5, 2.5:SIDE:5]
    raster = ground(np.column_stack([x.ravel(), y.ravel(), x.ravel()])).reshape(x.shape)
    header = f"ncols {len(x)}\nnrows {len(x)}\nxllcorner 0\nyllcorner 0\ncellsize 5"
    np.savetxt(folder / "ground.asc", raster[::-1], "%.3f", header=header, comments="")
    return rock_at, raster


def score_hills(isolith: Path, folder: Path, seed: int, cover: tuple[float, float]) -> list[list[float]]:
    """For each way: the share wrongly in or out of the cover, and how well its volume is told."""
    folder.mkdir(parents=True)
    rock_at, raster = write_hills(folder, np.random.default_rng(seed), *cover)
    model = [isolith, "model", "samples.csv", "--category", "rock", "--grid", GRID, "--threads", 1]
    scores = []
    for flags in WAYS.values():
        measure([*model, *flags, "--realizations", 50, "--write", "blocks", "--out", "out"], folder)
        blocks = [row for row in read_rows(folder / "out/blocks.csv") if row["category"] != "air"]
        places = np.array([[float(row[axis]) for axis in "xyz"] for row in blocks])
        covered = rock_at(places) == 1
        column, row = (places[:, :2] // 5).astype(int).T
        near = raster[row, column] - places[:, 2] < NEAR_THE_GROUND
        wrong = np.mean((covered != np.array([row["category"] == "1" for row in blocks]))[near])
        volumes = json.loads((folder / "out/summary.json").read_text())["volumes"]["1"]
        estimate, p10, p50, p90 = (
            volumes[key] / (BLOCK_VOLUME * covered.sum()) for key in ("estimate", "p10", "p50", "p90")
        )
        scores.append([float(wrong), abs(estimate - 1), abs(p50 - 1), p90 - p10, p10 <= 1 <= p90])
    return scores


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--hills", type=int, default=10, help="how many landscapes to model for each cover")


def run(options: argparse.Namespace, folder: Path) -> None:
    def score(case: tuple[str, int]) -> list[list[float]]:
        name, seed = case
        return score_hills(options.isolith, folder / name / str(seed), FIRST_SEED + seed, COVERS[name])

    rows = []
    for name in COVERS:
        with ThreadPoolExecutor(2) as pool:
            means = np.mean(list(pool.map(score, [(name, seed) for seed in range(options.hills)])), axis=0)
        rows += [
            [name, way, *(f"{share:.1%}" for share in each)] for way, each in zip(WAYS, means, strict=True)
        ]
    print_table(
        ["Cover", "With", "Wrong", "Volume's error", "P50's error", "Width", "Truth in P10 to P90"], rows
    )
