"""The mean of SGS beside that of regular drilling, where most grades are at the detection limit."""

import argparse
import subprocess
from pathlib import Path

import numpy as np
from deposits import Array
from measure import print_table
from scipy.spatial.distance import cdist

SHARES = (0.5, 0.8, 0.9)
# The nugget and the spherical range.
FIELDS = ((0.1, 60), (0.0, 100), (0.3, 40))
FIRST_SEED = 100  # the method was developed on other seeds
DETECTION_LIMIT = 0.005
# 36 holes, 30 m apart, each in the middle of its share of the grid.
PLACES = np.mgrid[15:180:30, 15:180:30, 2.5:180:5].reshape(3, -1).T
GRID = "18,18,36,5,5,2.5,10,10,5"


def censored_grades(seed: int, share: float, nugget: float, reach: float) -> Array:
    """Lognormal grades at PLACES, the lowest `share` of them reported as the detection limit."""
    ranges = np.minimum(cdist(PLACES, PLACES) / reach, 1)
    covariances = (1 - nugget) * (1 - 1.5 * ranges + 0.5 * ranges**3) + nugget * np.eye(len(PLACES))
    scores = np.linalg.cholesky(covariances) @ np.random.default_rng(seed).standard_normal(len(PLACES))
    return np.where(scores > np.quantile(scores, share), np.exp(scores), DETECTION_LIMIT)


def bias(isolith: Path, folder: Path, grades: Array, *flags: str) -> float:
    """The relative excess of the realizations' mean over that of the samples."""
    rows = np.column_stack([PLACES, grades])
    np.savetxt(folder / "assays.csv", rows, delimiter=",", header="x,y,z,au", comments="")
    study = ["assays.csv", "--value", "au", "--grid", GRID, "--realizations", "32", "--write", "realizations"]
    subprocess.run(
        [isolith, "sgs", *study, *flags, "--out", "out"], cwd=folder, check=True, capture_output=True
    )
    return float(np.load(folder / "out/realizations.npy").mean(dtype=float) / grades.mean() - 1)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tied-fields", type=int, default=12, help="how many fields for each share of ties")


def run(options: argparse.Namespace, folder: Path) -> None:
    rows = []
    for share in SHARES:
        found = []
        for k in range(options.tied_fields):
            nugget, reach = FIELDS[k % len(FIELDS)]
            grades = censored_grades(FIRST_SEED + k, share, nugget, reach)
            true = ["--variogram", f"{nugget} nug + {1 - nugget} sph({reach})"]
            ways = [[], true, ["--ties", "local"], ["--ties", "local", *true]]
            found.append([bias(options.isolith, folder, grades, *flags) for flags in ways])
        cells = [f"{each.mean():+.1%} ({each.min():+.1%} to {each.max():+.1%})" for each in np.array(found).T]
        rows.append([f"{share:.0%}", *cells])
    print_table(
        ["Ties", "Fitted variogram", "True variogram", "`--ties local`, fitted", "`--ties local`, true"], rows
    )
