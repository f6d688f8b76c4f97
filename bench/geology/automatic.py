"""The whole automatic model beside one field of gstat, at the size of the 2017 paper's case."""

import argparse
from pathlib import Path

from deposits import GRID, has_generator, make_deposit
from interpolation.kriging import FIELDS, has_gstat, run_gstat, write_distances
from measure import measure, print_table


def add_options(parser: argparse.ArgumentParser) -> None:
    """This benchmark has none."""


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_generator(options.shared):
        return
    make_deposit(options.shared, folder)
    model = [options.isolith, "model", "samples.csv", "--category", "unit", "--grid", GRID, "--out", "out"]
    costs = {
        "Isolith, five categories, choice included": measure([*model, "--write", "blocks,pictures"], folder)
    }
    if has_gstat():
        write_distances(folder)
        costs["gstat, one field"] = run_gstat(folder, FIELDS[:1])[0]
    else:
        print("gstat is absent.")
    rows = [[n, f"{c.seconds:.1f}", f"{c.cpu_seconds:.1f}", f"{c.megabytes:.0f}"] for n, c in costs.items()]
    print_table(["Program", "Wall seconds", "CPU seconds", "MB"], rows)
