"""Whether any of Copper Creek's 33 rock codes balloons: its share of the model against that of the logs."""

import argparse
import itertools
from pathlib import Path

import numpy as np
from deposits import Array, real_tables
from measure import measure, print_table

from geology.accuracy import read_rows

CELL = 400  # of the declustering, in metres: about the model's extrapolation distance
SHOWN = 4


def declustered_weights(samples: list[dict[str, str]]) -> Array:
    """By cells, over eight origins."""
    places = np.array([[float(row[axis]) for axis in "xyz"] for row in samples])
    lengths = np.array([float(row["to"]) - float(row["from"]) for row in samples])
    weights = np.zeros(len(samples))
    for shift in itertools.product((0, 0.5), repeat=3):
        cells = np.unique(np.floor(places / CELL + shift), axis=0, return_inverse=True)[1].ravel()
        weights += lengths / np.bincount(cells, lengths)[cells] / (cells.max() + 1) / 8
    return weights


def add_options(parser: argparse.ArgumentParser) -> None:
    pass


def run(options: argparse.Namespace, folder: Path) -> None:
    if not (options.shared / "data/copper-creek").is_dir():
        print("Skipped: Copper Creek is absent.")
        return
    logs = [*real_tables(options.shared / "data", "copper-creek")[:-1], "rock code"]
    measure([options.isolith, "desurvey", *logs, "--composite", 10, "--out", "samples.csv"], folder)
    measure([options.isolith, "model", *logs, "--write", "blocks", "--out", "out"], folder)
    samples, blocks = read_rows(folder / "samples.csv"), read_rows(folder / "out/blocks.csv")
    weights, logged = declustered_weights(samples), np.array([row["rock code"] for row in samples])
    modelled = np.array([row["category"] for row in blocks])
    drilled = modelled[[row["extrapolated"] == "0" for row in blocks]]
    shares = {
        rock: (weights[logged == rock].sum(), np.mean(drilled == rock), np.mean(modelled == rock))
        for rock in sorted(set(logged))
    }
    ranked = sorted(shares, key=lambda rock: -shares[rock][1] / shares[rock][0])
    rows = [
        [rock, *(f"{share:.2%}" for share in shares[rock]), f"{shares[rock][1] / shares[rock][0]:.1f}"]
        for rock in dict.fromkeys([*ranked[:SHOWN], "Bxi"])
    ]
    print_table(["Rock code", "Declustered logs", "Drilled volume", "Whole grid", "Drilled over logs"], rows)
