"""Whether each method's P10 to P90 holds the true volume of invented deposits, and what realizations cost."""

import argparse
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from deposits import GRID, has_inputs, make_deposit, real_tables
from measure import measure, print_table

from geology.accuracy import place_kimberlina
from geology.interval_cases import case_of
from geology.intervals import (
    Score,
    brier_of,
    model_of,
    print_bodies,
    print_methods,
    realizations_of,
    score,
)

METHODS = ["calibrated", "boundary", "direct", "snesim", "sis", "plurigaussian"]
PARTS = ["Inside the hull of the samples", "The whole grid"]
FIRST_SEED = 1000  # the method's constants were set on other seeds


def score_deposit(
    options: argparse.Namespace, seed: int, folder: Path
) -> tuple[list[float], dict[str, list[Score]]]:
    """The softmax's Brier score and each method's scores, for each of the parts."""
    case = case_of(seed, options.shared, folder / str(seed))
    parts = [case.hull, np.ones_like(case.hull)]
    model = model_of(options.isolith, case)
    scores = {}
    for method in options.method or METHODS:
        realized = realizations_of(options.isolith, case, ["--uncertainty", method])
        scores[method] = [score(model, realized, blocks) for blocks in parts]
    return [brier_of(model.softmax[blocks], model.truth[blocks]) for blocks in parts], scores


def coverage(options: argparse.Namespace, folder: Path) -> None:
    with ThreadPoolExecutor(2) as pool:
        seeds = range(FIRST_SEED, FIRST_SEED + options.deposits)
        found = list(pool.map(lambda seed: score_deposit(options, seed, folder), seeds))
    for p, part in enumerate(PARTS):
        print(part)
        scores = {method: [each[method][p] for _, each in found] for method in found[0][1]}
        print_methods(scores, [softmax[p] for softmax, _ in found])
        print_bodies(scores)


def real(options: argparse.Namespace, folder: Path) -> None:
    """Lengths in left-out holes, with each fold modelled anew, and the model against its intervals."""
    place_kimberlina(options.shared, folder)
    sets: dict[str, list[object]] = {
        "Wolf Pass": [*real_tables(options.shared / "data", "wolfpass"), "--collar-topography"],
        "Copper Creek": real_tables(options.shared / "data", "copper-creek"),
        "Kimberlina": ["points.csv", "--category", "rock"],
    }
    counts = {}
    for name, flags in sets.items():
        given = [*flags, "--realizations", 100]
        measure([options.isolith, "validate", *given, "--out", "folds"], folder)
        measure([options.isolith, "model", *given, "--write", "realizations", "--out", "whole"], folder)
        folds, whole = (
            json.loads((folder / each / "summary.json").read_text()) for each in ("folds", "whole")
        )
        rocks = whole["inside_drilling"]["volumes"].values()
        central = sum(rock["p10"] <= rock["estimate"] <= rock["p90"] for rock in rocks)
        checks = [summary["reliability"][key] for summary in (folds, whole) for key in ("held", "cases")]
        counts[name] = np.array([*checks, central, len(rocks)])
    counts["Pooled"] = np.sum(list(counts.values()), axis=0)
    print_table(
        ["Deposit", "Left-out lengths in P10 to P90", "The same by a run's own check", "Model in P10 to P90"],
        [
            [name, *(f"{part} of {whole} ({part / whole:.0%})" for part, whole in each.reshape(3, 2))]
            for name, each in counts.items()
        ],
    )


def cost(options: argparse.Namespace, folder: Path) -> None:
    make_deposit(options.shared, folder)
    model = [options.isolith, "model", "samples.csv", "--category", "unit", "--grid", GRID, "--out", "out"]
    rows = []
    for name, written in {
        "Blocks and realizations": ["--write", "blocks,realizations"],
        "Everything": [],
    }.items():
        alone, simulated = (
            measure([*model, *written, *flags], folder, 3) for flags in ([], ["--realizations", 100])
        )
        rows.append(
            [
                name,
                f"{alone.seconds:.1f} s",
                f"{simulated.seconds:.1f} s, {simulated.megabytes:.0f} MB",
                f"{simulated.seconds / alone.seconds:.1f}",
            ]
        )
    print_table(["Written", "The automatic model", "With 100 realizations", "Ratio"], rows)


CASES = {case.__name__: case for case in (coverage, real, cost)}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--deposits", type=int, default=54, help="of uncertainty")
    parser.add_argument("--method", action="append", choices=METHODS, help="of uncertainty; all by default")
    parser.add_argument("--part", action="append", choices=CASES, help="of uncertainty; all by default")


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_inputs(options.shared):
        return
    for name in options.part or CASES:
        CASES[name](options, folder)
