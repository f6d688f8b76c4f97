"""Local ordinary kriging beside gstat and boitata, at the size of the 2017 paper's case."""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import numpy as np
from deposits import GRID, PAPER, Array, has_generator, make_deposit, read_numbers
from measure import Cost, measure, print_table

FIELDS = [f"d{unit}" for unit in range(1, 6)]

# The maximum numbers of samples from a hole and from an octant, 0 being no limit, and the radius.
SEARCHES = {
    "No limits": (0, 0, 3000),
    "6 a hole": (6, 0, 3000),
    "5 an octant": (0, 5, 3000),
    "Both": (6, 5, 3000),
    "Both, within 400 m": (6, 5, 400),
}
# boitata's octant search can take minutes, so it gets a share of the blocks, spread through the grid.
OCTANT_STRIDE = 13


def has_gstat() -> bool:
    probe = ["Rscript", "-e", "library(gstat)"]
    return shutil.which("Rscript") is not None and subprocess.run(probe, capture_output=True).returncode == 0


def write_distances(folder: Path) -> None:
    """Measures the signed distances of samples.csv by brute force, into distances.csv."""
    table = np.loadtxt(folder / "samples.csv", delimiter=",", skiprows=1, usecols=(1, 2, 3, 4))
    points, units = table[:, :3], table[:, 3]
    members = [points[units == unit].T.copy() for unit in range(1, 6)]
    distances = np.sqrt([[((each - p[:, None]) ** 2).sum(0).min() for each in members] for p in points])
    own = units[:, None] == np.arange(1, 6)
    distances[own] = -np.where(own, np.inf, distances).min(1)
    header = ",".join(["x", "y", "z", *FIELDS])
    np.savetxt(folder / "distances.csv", np.c_[points, distances], "%.17g", ",", header=header, comments="")


def run_gstat(folder: Path, fields: list[str], stride: int = 1) -> tuple[Cost, Array]:
    """Gives the cost, and an array of fields x (estimate, variance) x blocks."""
    script = Path(__file__).with_name("gstat.R")
    # gstat has one thread; idle BLAS threads would only get in its way.
    env = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    cost = measure(["Rscript", script, "distances.csv", stride, "gstat.bin", *fields], folder, env=env)
    return cost, np.fromfile(folder / "gstat.bin").reshape(len(fields), 2, -1)


def worst_difference(ours: Array, theirs: Array) -> float:
    """As a share of each field's standard deviation. Fields are rows."""
    return float((np.abs(ours - theirs).max(-1) / theirs.std(-1)).max())


def agreement(folder: Path, blocks: Array, columns: slice, theirs: Array) -> list[str]:
    """How many blocks differ for a tie in the search, and the worst difference elsewhere.

    Such a block is one whose 40th and 41st samples are equally far in single precision.
    """
    ours = blocks[:, columns].T
    samples = read_numbers(folder / "distances.csv")[:, :3]
    tied = np.zeros(len(blocks), bool)
    for block in np.flatnonzero((np.abs(ours - theirs) > 1e-6 * theirs.std(1)[:, None]).any(0)):
        last, beyond = np.sort(((samples - blocks[block, :3]) ** 2).sum(1))[39:41]
        tied[block] = beyond - last <= np.finfo(np.float32).eps * last
    return [str(tied.sum()), f"{worst_difference(ours[:, ~tied], theirs[:, ~tied]):.1e}"]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--boitata-python", type=Path, default=Path(sys.executable), help="a Python that has boitata"
    )
    parser.add_argument(
        "--searches-only", action="store_true", help="leave gstat out of the kriging benchmark"
    )


def compare_searches(options: argparse.Namespace, folder: Path) -> None:
    """CPU time with limits for holes and octants. Only ours includes start-up and files."""
    probe = subprocess.run([options.boitata_python, "-c", "import boitata"], capture_output=True)
    if probe.returncode != 0:
        print("boitata is absent; --boitata-python names a Python that has it.")
    krige = [options.isolith, "krige", "samples.csv", "--value", "unit", "--hole", "hole", "--grid", GRID]
    krige += ["--variogram", "0.1 nug + 0.9 sph(1500)", "--threads", 1, "--out", "limited"]
    peer = [options.boitata_python, Path(__file__).with_name("kriging_peer.py")]
    rows = []
    for name, (hole, octant, radius) in SEARCHES.items():
        limits = ["--max-per-hole", hole, "--max-per-octant", octant, "--radius", radius]
        ours = statistics.median(measure([*krige, *limits], folder).cpu_seconds for _ in range(5))
        rows.append([name, f"{ours:.2f}"])
        if probe.returncode != 0:
            continue
        blocks = np.genfromtxt(folder / "limited/blocks.csv", delimiter=",", skip_header=1)
        some = blocks[:: OCTANT_STRIDE if octant else 1]
        np.save(folder / "centres.npy", some[:, :3])
        done = measure([*peer, hole, octant, radius], folder, env={**os.environ, "RAYON_NUM_THREADS": "1"})
        theirs = float(done.output.split()[0]) * len(blocks) / len(some)
        found = np.load(folder / "peer.npy")
        # A block that only one program estimates makes the difference NaN.
        estimated = np.isfinite(some[:, 3]) | np.isfinite(found[0])
        gap = worst_difference(some[estimated, 3:5].T, found[:, estimated])
        rows[-1] += [f"{theirs:.1f}", f"{theirs / ours:.1f}", f"{gap:.1e}"]
    heading = ["Search", "Isolith (CPU s)", "boitata (CPU s)", "Times as fast", "Worst difference / SD"]
    print_table(heading[: len(rows[0])], rows)


def compare_with_gstat(options: argparse.Namespace, folder: Path) -> None:
    write_distances(folder)
    recipe = ["--grid", GRID, *PAPER]
    model = [options.isolith, "model", "samples.csv", "--category", "unit", *recipe]
    five = measure([*model, "--threads", 2, "--write", "blocks,pictures", "--out", "five"], folder, repeats=5)
    krige = [options.isolith, "krige", "distances.csv", "--value", FIELDS[0], *recipe]
    one = measure([*krige, "--threads", 1, "--out", "one"], folder, repeats=5)
    measure([*model, "--threads", 1, "--out", "again"], folder)
    same = (folder / "five/blocks.csv").read_bytes() == (folder / "again/blocks.csv").read_bytes()
    print(f"blocks.csv on one thread and on two: {'identical' if same else 'DIFFERENT'}")
    if not has_gstat():
        print(
            f"gstat is absent. Ours took {five.seconds:.2f} s for five fields, {one.seconds:.2f} s for one."
        )
        return

    peer_five, fields = run_gstat(folder, FIELDS)
    peer_one, field = run_gstat(folder, FIELDS[:1])
    five_gap = agreement(folder, read_numbers(folder / "five/blocks.csv"), slice(9, 14), fields[:, 0])
    one_gap = agreement(folder, read_numbers(folder / "one/blocks.csv"), slice(3, 5), field[0])
    cases = [("Five categories, two threads", five, peer_five, five_gap)]
    cases += [("One field and its variance, one thread", one, peer_one, one_gap)]
    print_table(
        ["Case", "Isolith", "gstat", "Times as fast", "Tied blocks", "Worst difference elsewhere / SD"],
        [
            [name, *(f"{c.seconds:.2f} s, {c.megabytes:.0f} MB" for c in (ours, peer))]
            + [f"{peer.seconds / ours.seconds:.0f}", *gap]
            for name, ours, peer, gap in cases
        ],
    )


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_generator(options.shared):
        return
    make_deposit(options.shared, folder)
    compare_searches(options, folder)
    if not options.searches_only:
        compare_with_gstat(options, folder)
