"""Scores realizations of an invented deposit against its truth."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from deposits import Array
from geologies import Deposit
from measure import measure, print_table
from numpy.typing import NDArray
from scipy.spatial import ConvexHull

COUNTS = np.array([56, 50, 44])
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Case:
    """A deposit's blocks. Its samples are in the folder."""

    folder: Path
    grid: str
    bodies: list[str]  # of the rocks that were drilled
    truth: Flags  # blocks by those rocks
    hull: Flags  # the blocks among the samples


@dataclass(frozen=True)
class Score:
    bodies: list[str]
    percentiles: Array  # P10, P50 and P90 of each rock, over its true volume
    brier: float
    tenths: Array  # for each tenth of probability: its count, and its sums of probability and of truth


def lay_out(deposit: Deposit, folder: Path) -> Case:
    folder.mkdir(exist_ok=True)
    rocks = deposit.rock_at(deposit.points)
    table = np.c_[deposit.holes, deposit.points, rocks]
    np.savetxt(
        folder / "samples.csv", table, fmt="H%03d,%.3f,%.3f,%.3f,%d", header="hole,x,y,z,rock", comments=""
    )
    cell = deposit.extent / COUNTS
    centres = (np.indices(COUNTS[::-1].tolist()).reshape(3, -1).T[:, ::-1] + 0.5) * cell
    faces = ConvexHull(deposit.points).equations
    return Case(
        folder,
        ",".join(map(str, [*COUNTS, *(cell / 2), *cell])),
        [deposit.bodies[rock - 1] for rock in np.unique(rocks)],
        deposit.rock_at(centres)[:, None] == np.unique(rocks),
        np.all(centres @ faces[:, :3].T + faces[:, 3] <= 0, axis=1),
    )


def run_model(isolith: Path, case: Case, flags: Sequence[object]) -> None:
    given = ["samples.csv", "--category", "rock", "--grid", case.grid, "--out", "out"]
    measure([isolith, "model", *given, *flags], case.folder)


def softmax_of(isolith: Path, case: Case) -> tuple[Array, list[str]]:
    """The automatic model's probabilities, and the flags that make it again without the search."""
    run_model(isolith, case, ["--write", "blocks"])
    chosen = json.loads((case.folder / "out/summary.json").read_text())["parameters"]
    flags = [f"--{name}={chosen[name]}" for name in ("age-order", "cover", "omega")]
    flags += [f"--{name}={each}" for name in ("blend-for", "drift-for", "reach-for") for each in chosen[name]]
    columns = range(4, 4 + len(case.bodies))
    return np.loadtxt(case.folder / "out/blocks.csv", delimiter=",", skiprows=1, usecols=columns), flags


def realizations_of(isolith: Path, case: Case, flags: Sequence[object], count: int = 100) -> Flags:
    """Realizations by blocks by rocks."""
    run_model(isolith, case, [*flags, "--realizations", count, "--write", "realizations"])
    return np.asarray(np.load(case.folder / "out/realizations.npy")[..., None] == np.arange(len(case.bodies)))


def tenths_of(probabilities: Array, truth: Flags) -> Array:
    tenth = np.minimum(probabilities * 10 + 1e-9, 9).astype(int).ravel()
    return np.array([np.bincount(tenth, each, 10) for each in (None, probabilities.ravel(), truth.ravel())])


def brier_of(probabilities: Array, truth: Flags) -> float:
    return float(np.mean(np.sum((probabilities - truth) ** 2, axis=1)))


def score(case: Case, realized: Flags, blocks: Flags) -> Score:
    truth, realized = case.truth[blocks], realized[:, blocks]
    probabilities = realized.mean(axis=0)
    there = truth.sum(axis=0) > 0
    percentiles = (
        np.percentile(realized.sum(axis=1), [10, 50, 90], axis=0).T[there] / truth.sum(axis=0)[there, None]
    )
    bodies = [body for body, found in zip(case.bodies, there, strict=True) if found]
    return Score(bodies, percentiles, brier_of(probabilities, truth), tenths_of(probabilities, truth))


def worst_tenth(tenths: Array) -> float:
    count, stated, found = tenths
    return float(np.max(np.abs(stated - found) / np.maximum(count, 1)))


def interval_figures(percentiles: Array) -> list[str]:
    """The share that hold the truth, the mean error of P50, and the median width."""
    low, middle, high = percentiles.T
    return [
        f"{np.mean((low <= 1) & (high >= 1)):.0%}",
        f"{np.mean(middle - 1):+.1%}",
        f"{np.median(high - low):.1%}",
    ]


def print_methods(scores: dict[str, list[Score]], softmax: list[float]) -> None:
    """`softmax` is the Brier score of each deposit's softmax, in the order of the scores."""
    rows = []
    for method, each in scores.items():
        brier = np.mean([one.brier for one in each])
        rows.append(
            [
                method,
                len(each),
                *interval_figures(np.concatenate([one.percentiles for one in each])),
                f"{worst_tenth(np.sum([one.tenths for one in each], axis=0)):.3f}",
                f"{brier:.3f}",
                f"{brier / np.mean(softmax[: len(each)]) - 1:+.1%}",
            ]
        )
    print_table(
        [
            "Method",
            "Deposits",
            "Truth in P10 to P90",
            "Bias of P50",
            "Median width",
            "Worst tenth",
            "Brier",
            "Against the softmax",
        ],
        rows,
    )


def print_bodies(scores: dict[str, list[Score]]) -> None:
    bodies = np.concatenate([one.bodies for one in next(iter(scores.values()))])
    rows = [[body, np.sum(bodies == body)] for body in np.unique(bodies)]
    for each in scores.values():
        percentiles = np.concatenate([one.percentiles for one in each])
        for row in rows:
            row.append(" / ".join(interval_figures(percentiles[bodies == row[0]])))
    print_table(["Body", "Count", *(f"{method}: held / bias / width" for method in scores)], rows)
