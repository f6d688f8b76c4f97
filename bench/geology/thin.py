"""Veins and seams between the holes, with no options, beside GemPy and LoopStructural."""

import argparse
import importlib
import os
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from deposits import Array
from measure import measure, print_table
from scipy.optimize import linear_sum_assignment

FIRST_SEED = 100  # the method was developed on other seeds
PEER_SEEDS = 2
PEERS = {"GemPy": "gempy", "LoopStructural": "LoopStructural"}
SCORES = ["Found", "Thickness error", "Volume / true", "CPU seconds"]
TABLES = ["--collar", "collar.csv", "--survey", "survey.csv", "--intervals", "lithology.csv"]


@dataclass(frozen=True)
class Case:
    """What the peers are told, and Isolith is not."""

    host: str
    youngest_first: list[str]
    ends_on: dict[str, str]  # each of these lies only on the hanging wall's side of the other


CASES = {
    "veins": Case("schist", ["main vein", "footwall vein", "splay"], {"splay": "main vein"}),
    "seams": Case("mudstone", ["gravel", *(f"seam {letter}" for letter in "ABCDE")], {}),
}


class Drilling:
    """One seed of one case, with its tables in a folder."""

    def __init__(self, generator: Any, kind: str, seed: int, folder: Path) -> None:
        self.generator, self.case, self.folder = generator, CASES[kind], folder
        self.deposit = generator.KINDS[kind](np.random.default_rng(seed))
        generator.write(self.deposit, folder)
        self.infill, self.logs = pd.read_csv(folder / "infill.csv"), pd.read_csv(folder / "lithology.csv")

    def score(self, column: str, modelled: Sequence[str]) -> list[float]:
        thin = self.deposit.rock_of.keys() if column == "unit" else set(self.deposit.rock_of.values())
        truth = self.infill[column].to_numpy(object)
        scores = self.generator.score(self.infill, truth, np.asarray(modelled, object), sorted(thin))
        return [scores[key] for key in ("found", "thickness", "volume")]


def share_in_right_sheet(logged: pd.DataFrame, intercepts: pd.DataFrame) -> float:
    """Of the logged intervals of thin units, with sheets matched one to one to units as well as they can be.

    An interval is in the sheet of the row that holds its middle. With no such row, or no sheet, it is wrong.
    """
    middles = logged.assign(middle=(logged["from"] + logged["to"]) / 2)[["hole", "unit", "middle"]]
    pairs = middles.merge(intercepts.dropna(subset="sheet"), on="hole")
    pairs = pairs[(pairs["from"] <= pairs.middle) & (pairs.middle < pairs["to"])]
    counts = pd.crosstab(pairs.unit, pairs.sheet).to_numpy()
    return float(counts[linear_sum_assignment(counts, maximize=True)].sum() / len(logged))


def run_isolith(isolith: Path, drilling: Drilling, column: str) -> list[float]:
    """The scores, the CPU time, and for uncorrelated logs the share of intercepts in the right sheet."""
    command = [isolith, "model", *TABLES, "--category", column, "--at", "infill.csv", "--out", column]
    # One thread, as the peers have.
    cost, out = measure([*command, "--threads", "1"], drilling.folder), drilling.folder / column
    figures = [*drilling.score(column, pd.read_csv(out / "blocks.csv").category), cost.cpu_seconds]
    if column == "unit":
        return figures
    if not (out / "intercepts.csv").exists():  # the model found no sheets
        return [*figures, 0]
    thin = drilling.logs[drilling.logs.unit.isin(drilling.deposit.rock_of)]
    return [*figures, share_in_right_sheet(thin, pd.read_csv(out / "intercepts.csv"))]


def upward_pole(points: Array) -> Array:
    pole = np.linalg.svd(points - points.mean(0))[2][-1]
    return np.asarray(pole * np.sign(pole[2]))


def wall_contacts(drilling: Drilling) -> pd.DataFrame:
    """A contact is a wall of the younger unit. A wall's middle one has the pole of its best plane.

    Poles of local planes as well make GemPy slower and less accurate, and change LoopStructural little.
    """
    age = {unit: rank for rank, unit in enumerate([*drilling.case.youngest_first, drilling.case.host])}
    rows = []
    for (_, hole), (_, log) in zip(
        drilling.deposit.holes.iterrows(), drilling.logs.groupby("hole"), strict=True
    ):
        down = drilling.generator.plane(hole.azimuth, hole.dip)[1]
        for upper, lower, depth in zip(log.unit, log.unit[1:], log["to"], strict=False):
            wall = f"{upper} base" if age[upper] < age[lower] else f"{lower} top"
            rows.append([wall, *(hole[["x", "y", "z"]].to_numpy(float) + depth * down)])
    contacts = pd.DataFrame(rows, columns=["wall", *"XYZ"])
    for _, wall in contacts.groupby("wall"):
        points = wall[[*"XYZ"]].to_numpy()
        middle = wall.index[np.linalg.norm(points - points.mean(0), axis=1).argmin()]
        contacts.loc[middle, ["nx", "ny", "nz"]] = upward_pole(points)
    return contacts


def run_in_peer(python: Path, module: str, package: str, folder: Path) -> float:
    """Gives the CPU seconds that the module of this folder prints."""
    # Idle BLAS threads spin, which would add to the peers' CPU time.
    one_thread = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    env = {**one_thread, "PYTHONPATH": str(Path(__file__).resolve().parents[1])}
    output = measure([python, "-B", "-m", f"geology.{module}", package], folder, env=env).output
    return float(output.split("CPU seconds")[1].split()[0])


def run_peer(python: Path, package: str, drilling: Drilling) -> list[float]:
    folder, case = drilling.folder, drilling.case
    wall_contacts(drilling).to_csv(folder / "walls.csv", index=False)
    np.save(folder / "places.npy", drilling.infill[[*"xyz"]].to_numpy() - drilling.generator.ORIGIN)
    seconds = run_in_peer(python, "thin_peers", package, folder)
    above = {wall: values > 0 for wall, values in np.load(folder / "above.npz").items()}
    modelled = np.full(len(drilling.infill), case.host, object)
    for unit in reversed(case.youngest_first):
        inside = above[f"{unit} base"] & ~above.get(f"{unit} top", np.False_)
        modelled[inside & above[f"{case.ends_on.get(unit, unit)} base"]] = unit
    return [*drilling.score("unit", list(modelled)), seconds]


def cells(figures: Sequence[Sequence[float]]) -> list[str]:
    """The means over the seeds."""
    found, thickness, volume, seconds, *right = np.mean(figures, axis=0)
    return [
        f"{found:.1%}",
        f"{thickness:.1%}",
        f"{volume:.3f}",
        f"{seconds:.2f}",
        *map("{:.1%}".format, right),
    ]


def present_peers(python: Path) -> dict[str, str]:
    present = {}
    for name, package in PEERS.items():
        if subprocess.run([python, "-c", f"import {package}"], capture_output=True).returncode == 0:
            present[name] = package
        else:
            print(f"{name} is absent: pip install {package}, and name that Python with --thin-peers-python.")
    return present


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--thin-seeds", type=int, default=10, help="how many deposits of veins and of seams")
    parser.add_argument("--thin-first-seed", type=int, default=FIRST_SEED, help="the first of their seeds")
    parser.add_argument(
        "--thin-peers-python",
        type=Path,
        default=Path(sys.executable),
        help="a Python that has gempy and LoopStructural",
    )
    parser.add_argument("--no-thin-peers", action="store_true", help="leave out GemPy and LoopStructural")


def load_generator(shared: Path) -> Any:
    """None, with a message, if it is absent."""
    if not (source := shared / "cases/make_structures.py").exists():
        print(f"Skipped: {source} is absent.")
        return None
    sys.path.append(str(source.parent))
    return importlib.import_module(source.stem)


def run(options: argparse.Namespace, folder: Path) -> None:
    if (generator := load_generator(options.shared)) is None:
        return
    seeds = range(options.thin_first_seed, options.thin_first_seed + options.thin_seeds)
    peers = {} if options.no_thin_peers else present_peers(options.thin_peers_python)
    alone, beside = [], []
    for kind in CASES:
        drillings = [Drilling(generator, kind, seed, folder / kind / str(seed)) for seed in seeds]
        by_unit, by_rock = (
            [run_isolith(options.isolith, each, column) for each in drillings] for column in ("unit", "rock")
        )
        alone += [[kind, "unit", *cells(by_unit), ""], [kind, "rock", *cells(by_rock)]]
        ours = by_unit[:PEER_SEEDS]
        beside.append([kind, "Isolith", *cells(ours), ""])
        for name, package in peers.items():
            theirs = [run_peer(options.thin_peers_python, package, each) for each in drillings[:PEER_SEEDS]]
            ratio = np.sum(theirs, axis=0)[-1] / np.sum(ours, axis=0)[-1]
            beside.append([kind, name, *cells(theirs), f"{ratio:.1f}"])
    print(f"Means over seeds {seeds[0]} to {seeds[-1]}, at the infill holes.")
    print_table(["Case", "Column", *SCORES, "Intercepts in the right sheet"], alone)
    if peers:
        print(f"Column unit, seeds {list(seeds[:PEER_SEEDS])}. Only Isolith's time has start-up and files.")
        print_table(["Case", "Program", *SCORES, "CPU time / Isolith's"], beside)
