"""Synthetic deposits with a known truth, from the generator that lies beside the repository."""

import subprocess
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

GRID = "70,60,57,25,25,12.5,50,50,25"
PAPER = ["--interpolator", "local", "--variogram", "0.1 nug + 0.9 gau(1500)", "--radius", "3000"]
PAPER += ["--min-samples", "4", "--max-samples", "40"]


def generator(shared: Path) -> Path:
    return shared / "cases/make_deposit.py"


def has_generator(shared: Path) -> bool:
    """Whether the generator of deposits is there. If not, it says so."""
    found = generator(shared).exists()
    if not found:
        print(f"Skipped: {generator(shared)} is absent.")
    return found


def has_inputs(shared: Path) -> bool:
    """Whether the generator and the real data are there. If not, it says so."""
    found = generator(shared).exists() and (shared / "data").is_dir()
    if not found:
        print(f"Skipped: {shared} lacks cases/ or data/.")
    return found


def real_tables(data: Path, name: str) -> list[object]:
    """The flags that read a real data set's rocks."""
    pattern, intervals, category = {
        "wolfpass": ("Wolfpass_{}.csv", "WP_lith", "grouped_lith"),
        "copper-creek": ("{}.csv", "lithology", "rock class"),
    }[name]
    collar, survey, log = (data / name / pattern.format(each) for each in ("collar", "survey", intervals))
    return ["--collar", collar, "--survey", survey, "--intervals", log, "--category", category]


def make_deposit(shared: Path, folder: Path, seed: int = 0, samples: int = 9140, holes: int = 120) -> None:
    """Writes samples.csv and truth.dat."""
    sizes = ["--seed", str(seed), "--samples", str(samples), "--holes", str(holes)]
    subprocess.run([sys.executable, str(generator(shared)), str(folder), *sizes], check=True)


def read_numbers(file: Path) -> Array:
    return np.loadtxt(file, delimiter=",", skiprows=1, ndmin=2)
