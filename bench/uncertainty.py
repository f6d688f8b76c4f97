"""Whether each method's P10 to P90 holds the true volume of invented deposits, and what realizations cost."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from accuracy import place_wolf_pass, read_rows, write_rows
from deposits import GRID, has_inputs, make_deposit
from interval_cases import case_of
from intervals import (
    Score,
    brier_of,
    model_of,
    print_bodies,
    print_methods,
    realizations_of,
    score,
    tenths_of,
    worst_tenth,
)
from measure import measure, print_table

METHODS = ["calibrated", "boundary", "direct", "snesim"]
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


def wolf_pass(options: argparse.Namespace, folder: Path) -> None:
    place_wolf_pass(options.isolith, options.shared, folder)
    rows = read_rows(folder / "points.csv")
    holes, rocks = (sorted({row[name] for row in rows}) for name in ("hole", "rock"))
    table = []
    for method, flags in {"softmax": [], "calibrated": ["--realizations", "100"]}.items():
        stated, logged = [], []
        for fold in range(5):
            for name, left in (("kept.csv", False), ("left.csv", True)):
                some = [row for row in rows if (holes.index(row["hole"]) % 5 == fold) == left]
                write_rows(folder / name, [list(rows[0]), *(list(row.values()) for row in some)])
            given = [
                "kept.csv",
                "--category",
                "rock",
                "--at",
                "left.csv",
                "--write",
                "blocks",
                "--out",
                "out",
            ]
            measure([options.isolith, "model", *given, *flags], folder)
            stated += [
                [float(row[f"p_{rock}"]) for rock in rocks] for row in read_rows(folder / "out/blocks.csv")
            ]
            logged += [[row["rock"] == rock for rock in rocks] for row in some]
        tenths = tenths_of(np.array(stated), np.array(logged))
        table.append(
            [
                method,
                f"{brier_of(np.array(stated), np.array(logged)):.3f}",
                f"{worst_tenth(tenths):.3f}",
                " ".join(f"{share:.2f}" for share in tenths[2] / tenths[0]),
            ]
        )
    print_table(
        ["Wolf Pass, left-out holes", "Brier", "Worst tenth", "Share that is the rock, by tenth"], table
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


CASES = {case.__name__: case for case in (coverage, wolf_pass, cost)}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--deposits", type=int, default=60, help="of uncertainty")
    parser.add_argument("--method", action="append", choices=METHODS, help="of uncertainty; all by default")
    parser.add_argument("--part", action="append", choices=CASES, help="of uncertainty; all by default")


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_inputs(options.shared):
        return
    for name in options.part or CASES:
        CASES[name](options, folder)
