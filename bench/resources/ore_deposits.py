"""Invented ore deposits: their drillhole tables, and the true tonnes and grade of each rock in each block."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]
Rng = np.random.Generator

ORIGIN = np.array([512_000.0, 7_310_000.0, 400.0])
DENSITY = 2.7
TABLES = ["--collar=collar.csv", "--survey=survey.csv", "--intervals=lithology.csv", "--assays=assays.csv"]


@dataclass(frozen=True)
class OreDeposit:
    """Places are measured from ORIGIN, which is the blocks' lowest corner. The ground is their top."""

    rocks: list[str]
    rock_at: Callable[[Array], NDArray[np.int_]]
    grades: list[Field]  # of each rock, without the scatter of assays
    scatter: float  # the deviation of the logarithm of an assay
    holes: Array  # x, y, azimuth, dip and length
    counts: tuple[int, int, int]
    cell: tuple[float, float, float]
    value: str
    cutoffs: tuple[float, ...]
    faults: dict[str, Field] = field(default_factory=dict)  # zero on each

    def flags(self) -> list[str]:
        first = ORIGIN + np.array(self.cell) / 2
        grid = ",".join(f"{each:.10g}" for each in (*self.counts, *first, *self.cell))
        cutoffs = ",".join(map(str, (0, *self.cutoffs)))
        return [
            *TABLES,
            f"--value={self.value}",
            f"--grid={grid}",
            f"--density={DENSITY}",
            f"--cutoffs={cutoffs}",
        ]

    def domain_flags(self) -> list[str]:
        return ["--category=rock", *(["--faults=faults.csv"] if self.faults else [])]


def waves(rng: Rng, ranges: tuple[float, float, float], rough: bool = True) -> Field:
    """A normal field with an exponential covariance, or else a smooth one."""
    count = 160 if rough else 40
    tails = np.abs(rng.normal(size=(count, 1))) if rough else 1
    vectors = (3 * rng.normal(size=(count, 3)) / tails / ranges).astype(np.float32)
    phases = rng.uniform(0, 2 * np.pi, count).astype(np.float32)

    def at(places: Array) -> Array:
        pieces = np.array_split(places.astype(np.float32), len(places) // 4000 + 1)
        sums = [np.cos(np.einsum("pa,wa->pw", piece, vectors) + phases).sum(axis=1) for piece in pieces]
        return np.asarray(np.concatenate(sums) * np.sqrt(2 / count), float)

    return at


def lognormal(rng: Rng, mean: float, sigma: float, ranges: tuple[float, float, float]) -> Field:
    scores = waves(rng, ranges)
    return lambda places: mean * np.exp(sigma * scores(places) - sigma**2 / 2)


def pattern(rng: Rng, xs: Array, ys: Array, azimuth: float, dip: float, length: float) -> Array:
    collars = np.stack(np.meshgrid(xs, ys), -1).reshape(-1, 2)
    collars = collars + rng.normal(0, 0.1 * (ys[1] - ys[0]), collars.shape)
    return np.hstack([collars, np.tile([azimuth, dip, length], (len(collars), 1))])


def porphyry(rng: Rng) -> OreDeposit:
    """A stock in a halo that fades outward, under barren gravel. Its middle is drilled more closely."""
    edge, cover = waves(rng, (300, 300, 500), False), waves(rng, (500, 500, 1e6), False)
    halo, middle = lognormal(rng, 1, 0.6, (120, 120, 180)), rng.uniform(260, 340, 2)

    def radius(p: Array) -> Array:
        return np.asarray(np.hypot(*(p[:, :2] - middle).T / [[150], [110]]) + 0.2 * edge(p))

    holes = [
        pattern(rng, np.arange(10.0, 600, 100), np.arange(50.0, 600, 100), 90, 75, 310),
        pattern(rng, np.arange(160.0, 400, 100), np.arange(200.0, 420, 100), 90, 75, 310),
    ]
    return OreDeposit(
        ["andesite", "porphyry", "gravel"],
        lambda p: np.where(p[:, 2] > 275 + 8 * cover(p), 2, radius(p) < 1),
        [
            lambda p: halo(p) * (0.05 + 0.25 * np.exp(-np.maximum(radius(p) - 1, 0) / 0.4)),
            lognormal(rng, 0.8, 0.55, (160, 120, 260)),
            lognormal(rng, 0.02, 0.5, (150, 150, 30)),
        ],
        0.3,
        np.concatenate(holes),
        (30, 30, 20),
        (20, 20, 15),
        "Cu_pct",
        (0.3, 0.6, 1.0),
    )


def lens(rng: Rng) -> OreDeposit:
    """A dipping body of massive sulphide."""
    edge, dip = waves(rng, (200, 200, 200), False), np.radians(rng.uniform(25, 50))
    axes = np.array([[0, 1, 0], [np.cos(dip), 0, -np.sin(dip)], [np.sin(dip), 0, np.cos(dip)]])
    ore = lognormal(rng, 6, 0.6, (150, 90, 35))

    def local(p: Array) -> Array:
        return np.asarray((p - [160, 200, 100]) @ axes.T)

    return OreDeposit(
        ["rhyolite", "sulphide"],
        lambda p: (np.linalg.norm(local(p) / [160, 110, 26], axis=1) + 0.15 * edge(p) < 1).astype(int),
        [lognormal(rng, 0.1, 0.8, (80, 80, 80)), lambda p: ore(local(p))],
        0.3,
        pattern(rng, np.arange(60.0, 380, 42), np.arange(25.0, 400, 50), 270, 70, 215),
        (32, 40, 20),
        (10, 10, 10),
        "Zn_pct",
        (2, 5, 8),
    )


def vein(rng: Rng) -> OreDeposit:
    """A steep vein of 1 to 5 m with erratic gold, which is richer where it is thicker."""
    bend, swell = waves(rng, (1e6, 500, 500), False), waves(rng, (1e6, 200, 200), False)
    gold, lean = lognormal(rng, 7, 0.8, (1e3, 90, 150)), rng.uniform(0.15, 0.35)

    def rock_at(p: Array) -> NDArray[np.int_]:
        across = p[:, 0] - 60 + lean * (p[:, 2] - 120) + 4 * bend(p)
        return (np.abs(across) < 1.3 * np.exp(0.35 * swell(p))).astype(int)

    return OreDeposit(
        ["schist", "vein"],
        rock_at,
        [lognormal(rng, 0.02, 0.6, (60, 60, 60)), lambda p: gold(p) * np.exp(0.2 * swell(p))],
        0.5,
        pattern(rng, np.arange(55.0, 300, 45), np.arange(20.0, 400, 40), 270, 50, 330),
        (12, 40, 24),
        (10, 10, 10),
        "Au_gpt",
        (2, 5, 10),
    )


def stratabound(rng: Rng) -> OreDeposit:
    """A folded bed that is richest at its base, and is cut by a normal fault."""
    fold, swell = waves(rng, (700, 700, 1e6), False), waves(rng, (400, 400, 1e6), False)
    copper, throw = lognormal(rng, 1.6, 0.5, (250, 250, 1.5)), rng.uniform(20, 35)

    def fault(p: Array) -> Array:
        return p[:, 0] - 330 + 0.8 * (p[:, 2] - 80) + 0.1 * p[:, 1]

    def restored(p: Array) -> Array:
        """The height is 0 at the bed's base, and 1 at its top."""
        q = p + (fault(p) > 0)[:, None] * [-0.8 * throw, 0, throw]
        return np.column_stack([q[:, :2], (q[:, 2] - 80 - 10 * fold(q)) / (16 * np.exp(0.2 * swell(q)))])

    def in_bed(p: Array) -> Array:
        q = restored(p)
        return copper(q) * (1.5 - q[:, 2])

    return OreDeposit(
        ["sandstone", "shale", "dolomite"],
        lambda p: np.digitize(restored(p)[:, 2], [0, 1]),
        [lognormal(rng, 0.08, 0.6, (150, 150, 30)), in_bed, lognormal(rng, 0.03, 0.6, (150, 150, 30))],
        0.25,
        pattern(rng, np.arange(35.0, 600, 75), np.arange(35.0, 600, 75), 0, 90, 150),
        (30, 30, 30),
        (20, 20, 5),
        "Cu_pct",
        (0.8, 1.5, 2.2),
        {"F1": fault},
    )


KINDS = [porphyry, lens, vein, stratabound]


def grades_at(deposit: OreDeposit, places: Array, rocks: NDArray[np.int_]) -> Array:
    grades = np.zeros(len(places))
    for rock in np.unique(rocks):
        grades[rocks == rock] = deposit.grades[rock](places[rocks == rock])
    return grades


def write_tables(deposit: OreDeposit, rng: Rng, folder: Path) -> None:
    """Contacts are logged to 0.1 m, and assays of up to 2 m end at them."""
    collars, surveys, logs, assays, picks = [], [], [], [], []
    for number, (x, y, azimuth, dip, length) in enumerate(deposit.holes):
        name, collar = f"DH{number + 1:03}", np.array([x, y, deposit.counts[2] * deposit.cell[2]])
        a, d = np.radians([azimuth, dip])
        down = np.array([np.sin(a) * np.cos(d), np.cos(a) * np.cos(d), -np.sin(d)])
        core = collar + np.arange(0.05, length, 0.1)[:, None] * down
        rocks = deposit.rock_at(core)
        contacts = np.r_[0, np.flatnonzero(np.diff(rocks)) + 1, len(core)]
        runs = list(zip(contacts[:-1], contacts[1:], strict=True))
        cuts = np.r_[
            np.concatenate([np.linspace(i, j, -((i - j) // 20) + 1)[:-1] for i, j in runs]), len(core)
        ]
        cuts = cuts.astype(int)
        middles = (cuts[:-1] + cuts[1:]) // 2
        noise = np.exp(deposit.scatter * rng.normal(size=len(middles)) - deposit.scatter**2 / 2)
        grades = grades_at(deposit, core[middles], rocks[middles]) * noise
        collars.append((name, *(ORIGIN + collar)))
        surveys.append((name, 0, azimuth, -dip))
        logs += [(name, i / 10, j / 10, deposit.rocks[rocks[i]]) for i, j in runs]
        assays += [(name, *each) for each in zip(cuts[:-1] / 10, cuts[1:] / 10, grades, strict=True)]
        for fault, side in deposit.faults.items():
            picks += [(fault, *(ORIGIN + core[i])) for i in np.flatnonzero(np.diff(side(core) > 0))]
    for file, rows, columns in [
        ("collar", collars, ["hole", "x", "y", "z"]),
        ("survey", surveys, ["hole", "depth", "azimuth", "dip"]),
        ("lithology", logs, ["hole", "from", "to", "rock"]),
        ("assays", assays, ["hole", "from", "to", deposit.value]),
        ("faults", picks, ["fault", "x", "y", "z"]),
    ]:
        if rows:
            pd.DataFrame(rows, columns=columns).round(4).to_csv(folder / f"{file}.csv", index=False)


def true_parts(deposit: OreDeposit, rng: Rng) -> pd.DataFrame:
    """A row for each rock in each block, which are numbered with x fastest: block, rock, tonnes and grade."""
    cell, side = np.array(deposit.cell), 4
    corners = np.indices(deposit.counts[::-1]).reshape(3, -1).T[:, ::-1] * cell
    steps = np.indices((side,) * 3).reshape(3, -1).T
    places = (corners[:, None] + (steps + rng.random((len(corners), len(steps), 3))) * cell / side).reshape(
        -1, 3
    )
    rocks = deposit.rock_at(places)
    points = pd.DataFrame({"block": np.repeat(np.arange(len(corners)), len(steps)), "rock": rocks})
    # The commonest rock is waste, whose grade a few points give well enough.
    wanted = (rocks != np.bincount(rocks).argmax()) | (rng.random(len(rocks)) < 0.2) | ~points.duplicated()
    points.loc[wanted, "grade"] = grades_at(deposit, places[wanted], rocks[wanted])
    parts = points.groupby(["block", "rock"]).grade.agg(tonnes="size", grade="mean").reset_index()
    return parts.assign(tonnes=parts.tonnes * cell.prod() * DENSITY / len(steps))


def block_numbers(deposit: OreDeposit, blocks: pd.DataFrame) -> Array:
    steps = ((blocks[["x", "y", "z"]].to_numpy() - ORIGIN) // deposit.cell).astype(int)
    return np.asarray(np.ravel_multi_index(tuple(steps.T[::-1]), deposit.counts[::-1]), float)
