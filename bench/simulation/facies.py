"""Plurigaussian simulation beside boitata and gstlearn, and both facies methods on left-out holes."""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from measure import measure, print_table

from simulation.plurigaussian_peers import PROPORTIONS, RANGE

SIDE = 100
COUNT = 10
FOLDS = 5
DRAWS = 40
# The columns of the hole, x, y, z and the facies.
SETS = {"oilsands": [0, 1, 2, 3, 7], "reservoir_data": [0, 1, 2, 5, 6]}
METHODS = {
    "The automatic model": ["model"],
    "`sis`": ["sis"],
    "`plurigaussian`": ["plurigaussian"],
    "`plurigaussian --proportion-trend 3d`": ["plurigaussian", "--proportion-trend", "3d"],
}


def write_speed_samples(folder: Path) -> None:
    """500 samples of two Gaussian fields, drawn by Cholesky's method and truncated."""
    random = np.random.default_rng(1)
    places = np.column_stack(np.unravel_index(random.choice(SIDE**3, 500, replace=False), [SIDE] * 3)) + 0.5
    lags = np.minimum(np.linalg.norm(places[:, None] - places, axis=2) / RANGE, 1)
    first, second = (np.linalg.cholesky(1 - 1.5 * lags + 0.5 * lags**3) @ random.normal(size=(500, 2))).T
    inner = second > np.quantile(second, PROPORTIONS[1] / (1 - PROPORTIONS[0]))
    rocks = np.where(first > np.quantile(first, PROPORTIONS[0]), 1 + inner, 0)
    np.savetxt(folder / "samples.csv", np.c_[places, rocks], "%g", ",", header="x,y,z,rock", comments="")


def peer_seconds(options: argparse.Namespace, folder: Path, peer: str) -> float:
    """gstlearn is the slower, so its time is extended from two small grids."""
    threads = {**os.environ, "RAYON_NUM_THREADS": "2", "OMP_NUM_THREADS": "2"}

    def seconds(side: int) -> float:
        script = Path(__file__).with_name("plurigaussian_peers.py")
        done = measure([options.facies_python, script, peer, side, COUNT], folder, env=threads)
        return float(done.output.split()[-1])

    if peer == "boitata":
        return seconds(SIDE)
    small, large = seconds(10), seconds(25)
    return small + (large - small) * (SIDE**3 - 10**3) / (25**3 - 10**3)


def speed(options: argparse.Namespace, folder: Path) -> None:
    write_speed_samples(folder)
    flags = [
        "--rule",
        "0, (1, 2)",
        "--variogram",
        f"1 sph({RANGE})",
        "--proportions",
        ",".join(map(str, PROPORTIONS)),
    ]
    flags += [
        "--grid",
        f"{SIDE},{SIDE},{SIDE},0.5,0.5,0.5,1,1,1",
        "--realizations",
        str(COUNT),
        "--threads",
        "2",
    ]
    ours = measure(
        [options.isolith, "plurigaussian", "samples.csv", "--category", "rock", *flags, "--out", "ours"],
        folder,
        3,
    )
    print(f"Isolith takes {ours.seconds:.1f} s of wall time, and {ours.megabytes:.0f} MB.")
    rows = [["Isolith", f"{ours.cpu_seconds:.1f}", ""]]
    for peer in ("boitata", "gstlearn"):
        if subprocess.run([options.facies_python, "-c", f"import {peer}"], capture_output=True).returncode:
            print(f"{peer} is absent; --facies-python names a Python that has it.")
            continue
        seconds = peer_seconds(options, folder, peer)
        rows.append([peer, f"{seconds:.0f}", f"{seconds / ours.cpu_seconds:.0f}"])
    print_table(["Program", "CPU seconds", "Times Isolith's"], rows)


def read_set(shared: Path, name: str) -> pd.DataFrame:
    file = shared / f"data/ccg-facies/{name}.dat"
    columns = int(file.read_text().splitlines()[1].split()[0])
    table = pd.DataFrame(
        np.loadtxt(file, skiprows=2 + columns)[:, SETS[name]], columns=["hole", *"xyz", "rock"]
    )
    return table[table.rock >= 0].astype({"hole": int, "rock": int})


def summed_brier(options: argparse.Namespace, folder: Path, method: list[str], logged: pd.Series) -> float:
    """Frequencies in few realizations are noisy, so their score is corrected to that of very many."""
    simulates = method != ["model"]
    flags = ["--category", "rock", "--at", "left.csv", "--write", "blocks", "--out", "out"]
    measure(
        [
            options.isolith,
            method[0],
            "kept.csv",
            *method[1:],
            *flags,
            *(["--realizations", DRAWS] if simulates else []),
        ],
        folder,
    )
    names = json.loads((folder / "out/summary.json").read_text())["categories"]
    stated = pd.read_csv(folder / "out/blocks.csv")[[f"p_{name}" for name in names]].to_numpy()
    truth = logged.to_numpy()[:, None] == np.array(names, dtype=float)
    noise = np.sum(stated * (1 - stated)) / (DRAWS - 1) if simulates else 0
    return float(np.sum((stated - truth) ** 2) + np.sum(~truth.any(axis=1)) - noise)


def left_out(options: argparse.Namespace, folder: Path) -> None:
    if not (options.shared / "data/ccg-facies").exists():
        print("The data sets of ccg-facies are absent; --shared names their folder.")
        return
    scores = pd.DataFrame(0.0, index=["Global proportions", *METHODS], columns=list(SETS))
    for name in SETS:
        table = read_set(options.shared, name)
        holes = np.random.default_rng(1).permutation(table.hole.unique())
        for fold in range(FOLDS):
            left = table.hole.isin(holes[fold::FOLDS])
            table[~left].to_csv(folder / "kept.csv", index=False)
            table[left][[*"xyz"]].to_csv(folder / "left.csv", index=False)
            logged, shares = table.rock[left], table.rock[~left].value_counts(normalize=True)
            plain = np.sum(1 - 2 * logged.map(shares).fillna(0) + np.sum(shares**2))
            found = [summed_brier(options, folder, method, logged) for method in METHODS.values()]
            scores[name] += np.array([plain, *found]) / len(table)
    print_table(
        ["Brier score", *SETS],
        [[method, *(f"{each:.3f}" for each in row)] for method, row in scores.iterrows()],
    )


PARTS = {part.__name__: part for part in (speed, left_out)}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--facies-part", action="append", choices=PARTS, help="of facies; all by default")
    parser.add_argument(
        "--facies-python",
        type=Path,
        default=Path(sys.executable),
        help="a Python that has boitata and gstlearn",
    )


def run(options: argparse.Namespace, folder: Path) -> None:
    for name in options.facies_part or PARTS:
        PARTS[name](options, folder)
