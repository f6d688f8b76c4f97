"""Scores realizations of an invented deposit against its truth."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from deposits import Array
from measure import measure, print_table
from numpy.typing import NDArray

from geology.interval_cases import Case, Flags

Codes = NDArray[np.int8]


@dataclass(frozen=True)
class Modelled:
    """A case's automatic model. Rocks are numbered in the order of `bodies`."""

    bodies: list[str]
    truth: Flags  # blocks by rocks
    rocks: Codes
    softmax: Array


@dataclass(frozen=True)
class Score:
    bodies: list[str]
    percentiles: Array  # P10, P50 and P90 of each rock, over its true volume
    central: Flags  # whether the model's volume is between P10 and P90
    brier: float
    tenths: Array  # for each tenth of probability: its count, and its sums of probability and of truth


def model_of(isolith: Path, case: Case) -> Modelled:
    measure([isolith, "model", *case.flags, "--write", "blocks", "--out", "model"], case.folder)
    names = json.loads((case.folder / "model/summary.json").read_text())["categories"]
    blocks = pd.read_csv(case.folder / "model/blocks.csv", dtype={"category": str})
    return Modelled(
        [case.bodies[name] for name in names],
        case.truth[:, None] == np.array(names),
        pd.Categorical(blocks.category, names).codes,
        blocks[[f"p_{name}" for name in names]].to_numpy(),
    )


def realizations_of(isolith: Path, case: Case, flags: Sequence[object], count: int = 100) -> Codes:
    """Realizations by blocks, of the model that model_of chose."""
    given = [*case.flags, "--geology", "model/geology.toml", *flags, "--realizations", count]
    measure([isolith, "model", *given, "--write", "realizations", "--out", "out"], case.folder)
    return np.asarray(np.load(case.folder / "out/realizations.npy"))


def tenths_of(probabilities: Array, truth: Flags) -> Array:
    tenth = np.minimum(probabilities * 10 + 1e-9, 9).astype(int).ravel()
    return np.array([np.bincount(tenth, each, 10) for each in (None, probabilities.ravel(), truth.ravel())])


def brier_of(probabilities: Array, truth: Flags) -> float:
    return float(np.mean(np.sum((probabilities - truth) ** 2, axis=1)))


def score(model: Modelled, realized: Codes, blocks: Flags) -> Score:
    truth, realized, rocks = model.truth[blocks], realized[:, blocks], range(len(model.bodies))
    probabilities = np.transpose([np.count_nonzero(realized == rock, axis=0) for rock in rocks]) / len(
        realized
    )
    volumes = [np.count_nonzero(realized == rock, axis=1) for rock in rocks]
    there = truth.sum(axis=0) > 0
    percentiles = np.percentile(volumes, [10, 50, 90], axis=1).T[there]
    modelled = np.bincount(model.rocks[blocks], minlength=len(rocks))[there]
    return Score(
        [body for body, found in zip(model.bodies, there, strict=True) if found],
        percentiles / truth.sum(axis=0)[there, None],
        (percentiles[:, 0] <= modelled) & (modelled <= percentiles[:, 2]),
        brier_of(probabilities, truth),
        tenths_of(probabilities, truth),
    )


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
                f"{np.mean(np.concatenate([one.central for one in each])):.0%}",
                f"{worst_tenth(np.sum([one.tenths for one in each], axis=0)):.3f}",
                f"{brier:.4f}",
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
            "Model in P10 to P90",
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
