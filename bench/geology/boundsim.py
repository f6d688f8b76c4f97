"""BOUNDSIM's volumes of the paper's sphere, over random layouts of 100 holes."""

import argparse
import json
from pathlib import Path

import numpy as np
from measure import measure, print_table

TRUTH = 4 / 3 * np.pi * 20**3
# Blocks of 1.7 m, whose centres sample the bodies, so that none is assigned.
RUN = "boundsim holes.csv --category rock --inside ore --write none --out out --no-assign --bootstraps 200"
GRID = "30,30,30,0.85,0.85,0.85,1.7,1.7,1.7"


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--layouts", type=int, default=16, help="of the holes, for boundsim")


def write_holes(file: Path, layout: int) -> None:
    lines = ["x,y,z,rock"]
    for x, y in np.random.default_rng(100 + layout).uniform(0, 51, (100, 2)):
        for z in np.arange(51) + 0.5:
            ore = np.linalg.norm(np.array([x, y, z]) - 25.5) <= 20
            lines.append(f"{x:.3f},{y:.3f},{z},{'ore' if ore else 'waste'}")
    file.write_text("\n".join(lines))


def run(options: argparse.Namespace, folder: Path) -> None:
    rows = []
    for name, flags in (("Kriged", []), ("Corrected to the mean", ["--correct-mean"])):
        volumes = []
        for layout in range(options.layouts):
            write_holes(folder / "holes.csv", layout)
            settings = ["--grid", GRID, "--variogram", "1 gau(20)", "--seed", layout, *flags]
            measure([options.isolith, *RUN.split(), *settings], folder)
            bodies = json.loads((folder / "out/summary.json").read_text())["bodies"]
            volumes.append([body["volume"] for body in bodies.values()])
        errors = np.array(volumes) / TRUTH - 1
        held = int(np.sum((errors[:, 0] <= 0) & (errors[:, 2] >= 0)))
        means = [f"{error:+.1%}" for error in errors.mean(axis=0)]
        spread = f"{errors[:, 1].min():+.1%} to {errors[:, 1].max():+.1%}"
        rows.append([name, *means, spread, f"{held} of {options.layouts}"])
    heading = ["Volume against 33,510 m³", "Pessimistic", "Base", "Optimistic", "Base, by layout"]
    print_table([*heading, "Truth between the two"], rows)
