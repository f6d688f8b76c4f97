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


def make_deposit(shared: Path, folder: Path, seed: int = 0, samples: int = 9140, holes: int = 120) -> None:
    """Writes samples.csv and truth.dat."""
    sizes = ["--seed", str(seed), "--samples", str(samples), "--holes", str(holes)]
    subprocess.run([sys.executable, str(generator(shared)), str(folder), *sizes], check=True)


def read_numbers(file: Path) -> Array:
    return np.loadtxt(file, delimiter=",", skiprows=1, ndmin=2)
