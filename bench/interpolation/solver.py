"""Global kriging beside ferreus_rbf on the albatite data, and alone on ever larger synthetic deposits."""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from deposits import Array, generator, make_deposit, read_numbers
from measure import Cost, measure, print_table

TOLERANCE = 1e-5
THREADS = 2
GLOBAL = ["--interpolator", "global", "--variogram", "lin", "--tolerance", TOLERANCE, "--threads", THREADS]
# Blocks of 7.5 m over the albatite samples: a million.
ALBATITE_GRID = "92,114,95,329133,7744400,-294,7.5,7.5,7.5"
# Samples, holes, and blocks along each side of the deposit.
SIZES = [(10_000, 120, (56, 48, 38)), (100_000, 500, (140, 120, 60)), (1_000_000, 2000, (305, 262, 126))]
EXTENT = (3500, 3000, 1425)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--ferreus-python", type=Path, default=Path(sys.executable), help="a Python that has ferreus_rbf"
    )
    parser.add_argument("--million", action="store_true", help="add a million samples to the solver's sizes")


def write_five_shells(albatite: Array, folder: Path) -> None:
    """The data hold one field. Five equal classes of it are rocks, whose signed distances are five fields."""
    shells = np.digitize(albatite[:, 3], np.quantile(albatite[:, 3], [0.2, 0.4, 0.6, 0.8]))
    np.savetxt(
        folder / "shells.csv", np.c_[albatite[:, :3], shells], "%.17g", ",", header="x,y,z,shell", comments=""
    )


def run_peer(python: Path, fields: Array, folder: Path) -> tuple[Cost, Array]:
    """Times the fit and the evaluation alone. The peer's one tolerance is ours for the widest field."""
    np.save(folder / "fields.npy", fields)
    command = [
        python,
        Path(__file__).with_name("ferreus.py"),
        TOLERANCE * fields[:, 3:].std(0).max(),
        ALBATITE_GRID,
    ]
    whole = measure(command, folder, env={**os.environ, "RAYON_NUM_THREADS": str(THREADS)})
    seconds, cpu_seconds = map(float, whole.output.split("seconds")[1].split()[:2])
    return Cost(seconds, cpu_seconds, whole.megabytes, ""), np.load(folder / "peer.npy")


def describe(cost: Cost) -> str:
    return f"{cost.seconds:.1f} s ({cost.cpu_seconds:.1f} s CPU), {cost.megabytes:.0f} MB"


def beside_peer(options: argparse.Namespace, file: Path, folder: Path) -> None:
    albatite = read_numbers(file)
    write_five_shells(albatite, folder)
    krige = [options.isolith, "krige", file, "--value", "SignedDistance", "--no-variance"]
    model = [options.isolith, "model", "shells.csv", "--category", "shell", "--omega", 1]
    measure(
        [*model, "--at", "shells.csv", "--interpolator", "nearest", "--write", "blocks", "--out", "at"],
        folder,
    )
    distances = np.c_[albatite[:, :3], read_numbers(folder / "at/blocks.csv")[:, -5:]]
    probe = subprocess.run([options.ferreus_python, "-c", "import ferreus_rbf"], capture_output=True)
    if probe.returncode != 0:
        print("ferreus_rbf is absent: pip install ferreus_rbf, and name that Python with --ferreus-python.")

    rows = []
    for name, command, fields, columns in [
        ("One field", krige, albatite, [3]),
        ("Five fields", model, distances, range(9, 14)),
    ]:
        command = [*command, *GLOBAL, "--grid", ALBATITE_GRID, "--out", "ours", "--write"]
        ours = measure([*command, "none"], folder)
        rows.append([name, describe(ours), "absent", "", ""])
        if probe.returncode == 0:
            peer, theirs = run_peer(options.ferreus_python, fields, folder)
            measure([*command, "blocks"], folder)
            blocks = np.loadtxt(
                folder / "ours/blocks.csv", delimiter=",", skiprows=1, usecols=list(columns), ndmin=2
            )
            gap = (np.abs(blocks - theirs).max(0) / fields[:, 3:].std(0)).max()
            ratios = f"{peer.seconds / ours.seconds:.1f} ({peer.cpu_seconds / ours.cpu_seconds:.1f} by CPU)"
            rows[-1][2:] = [describe(peer), ratios, f"{gap:.1e}"]
    print_table(
        [
            "Albatite",
            "Isolith, the whole command",
            "ferreus_rbf",
            "Times as fast",
            "Worst difference / standard deviation",
        ],
        rows,
    )


def at_size(options: argparse.Namespace, folder: Path) -> None:
    rows = []
    for samples, holes, counts in SIZES if options.million else SIZES[:-1]:
        make_deposit(options.shared, folder, samples=samples, holes=holes)
        cell = np.divide(EXTENT, counts)
        grid = ",".join(map(str, [*counts, *(cell / 2), *cell]))
        model = [options.isolith, "model", "samples.csv", "--category", "unit", "--grid", grid, *GLOBAL]
        cost = measure([*model, "--write", "none", "--out", "large"], folder)
        summary = json.loads((folder / "large/summary.json").read_text())
        rows.append([f"{samples:,}", f"{summary['targets']:,}", describe(cost), f"{summary['residual']:.1e}"])
    print_table(["Samples", "Blocks", "Five categories", "Residual"], rows)


def run(options: argparse.Namespace, folder: Path) -> None:
    albatite = options.shared / "data/albatite/albatite_SD_points.csv"
    if absent := [file for file in (albatite, generator(options.shared)) if not file.exists()]:
        print(f"Skipped: {absent[0]} is absent.")
        return
    beside_peer(options, albatite, folder)
    at_size(options, folder)
