"""The share of targets given the wrong rock with no options, beside nearest neighbour and the 2017 recipe."""

import argparse
import csv
import json
import shutil
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from deposits import GRID, PAPER, has_inputs, make_deposit, real_tables
from measure import measure, print_table

# Omega does not change the rock, and a given one spares its fit.
METHODS = [["--interpolator", "nearest", "--omega", "1"], [*PAPER, "--omega", "1"], []]
JURA_ROCKS = ["Argovian", "Kimmeridgian", "Sequanian", "Portlandian", "Quaternary"]
Rows = dict[str, list[float]]


def read_rows(file: Path) -> list[dict[str, str]]:
    with file.open(newline="") as text:
        return list(csv.DictReader(text))


def write_rows(file: Path, rows: Sequence[Sequence[object]]) -> None:
    with file.open("w", newline="") as text:
        csv.writer(text).writerows(rows)


def against_truth(
    isolith: Path, folder: Path, flags: Sequence[object], truth: list[str], methods: list[list[str]] = METHODS
) -> list[float]:
    errors = []
    for method in methods:
        measure([isolith, "model", *flags, *method, "--write", "blocks", "--out", "out"], folder)
        with (folder / "out/blocks.csv").open() as blocks:
            rocks = [line.split(",", 4)[3] for line in blocks][1:]
        errors.append(float(np.mean(np.array(rocks) != np.array(truth))))
    return errors


def left_out(isolith: Path, folder: Path, flags: Sequence[object]) -> list[float]:
    errors = []
    for method in METHODS:
        measure([isolith, "validate", *flags, *method, "--out", "folds"], folder)
        errors.append(json.loads((folder / "folds/summary.json").read_text())["validation"]["wrong"])
    return errors


def synthetic(isolith: Path, shared: Path, folder: Path) -> Rows:
    rows = {}
    for seed in range(10):
        make_deposit(shared, folder, seed, samples=3000, holes=50)
        truth = (folder / "truth.dat").read_text().splitlines()[3:]
        flags = ["samples.csv", "--category", "unit", "--grid", GRID]
        rows[f"Synthetic, seed {seed}"] = against_truth(isolith, folder, flags, truth)
    return rows | {"Synthetic, mean": np.mean(list(rows.values()), axis=0).tolist()}


def place_wolf_pass(isolith: Path, shared: Path, folder: Path) -> None:
    """Writes points.csv, with a point every 5 m."""
    data = shared / "data/wolfpass"
    points = [
        [row["BHID"], depth - 0.01, depth + 0.01, row["grouped_lith"]]
        for row in read_rows(data / "Wolfpass_WP_lith.csv")
        for depth in np.arange(2.5, float(row["TO"]), 5)
        if row["grouped_lith"] and depth >= float(row["FROM"])
    ]
    write_rows(folder / "every5.csv", [["hole", "from", "to", "rock"], *points])
    tables = ["--collar", data / "Wolfpass_collar.csv", "--survey", data / "Wolfpass_survey.csv"]
    measure([isolith, "desurvey", *tables, "--intervals", "every5.csv", "--out", "placed.csv"], folder)
    names = ["hole", "x", "y", "z", "rock"]
    placed = [[row[name] for name in names] for row in read_rows(folder / "placed.csv")]
    write_rows(folder / "points.csv", [names, *placed])


def wolf_pass(isolith: Path, shared: Path, folder: Path) -> Rows:
    place_wolf_pass(isolith, shared, folder)
    return {"Wolf Pass, a point every 5 m": left_out(isolith, folder, ["points.csv", "--category", "rock"])}


def jura(isolith: Path, shared: Path, folder: Path) -> Rows:
    if shutil.which("Rscript") is None:
        print("Skipped Jura: its map is an R file, and Rscript is absent.")
        return {}
    export = 'load(commandArgs(TRUE)[1]); write.csv(juragrid.dat, "map.csv", row.names=FALSE)'
    subprocess.run(["Rscript", "-e", export, shared / "data/jura/jura.rda"], cwd=folder, check=True)
    truth = [str(JURA_ROCKS.index(row["Rock"]) + 1) for row in read_rows(folder / "map.csv")]
    flags = [shared / "data/jura/prediction.dat", "--category", "Rock", "--at", "map.csv"]
    in_km = [[word.replace("1500", "1.5").replace("3000", "3") for word in method] for method in METHODS]
    return {"Jura, against the map": against_truth(isolith, folder, flags, truth, in_km)}


def copper_creek(isolith: Path, shared: Path, folder: Path) -> Rows:
    flags = real_tables(shared / "data", "copper-creek")
    return {"Copper Creek, rock class": left_out(isolith, folder, flags)}


def facies(isolith: Path, shared: Path, folder: Path) -> Rows:
    data = shared / "data/ccg-facies"
    sands = [data / "oilsands.dat", "--category", "Facies Code", "--hole", "Drillhole Number"]
    reservoir = [data / "reservoir_data.dat", "--category", "Lithofacies"]
    return {
        "Oil sands": left_out(isolith, folder, [*sands, "--missing", "-9"]),
        "Reservoir": left_out(isolith, folder, reservoir),
    }


def place_kimberlina(shared: Path, folder: Path) -> None:
    """Writes points.csv, with a point every 5 m. Rows 0.01 thick, or with no formation, are placeholders."""
    points = [
        [row["name"], row["x"], row["y"], float(row["altitude"]) - depth, row["formation"]]
        for row in read_rows(shared / "data/kimberlina/kim_ready.csv")
        if row["formation"] and float(row["base"]) - float(row["top"]) > 0.02
        for depth in np.arange(2.5, float(row["base"]), 5)
        if depth >= float(row["top"])
    ]
    write_rows(folder / "points.csv", [["hole", "x", "y", "z", "rock"], *points])


def kimberlina(isolith: Path, shared: Path, folder: Path) -> Rows:
    place_kimberlina(shared, folder)
    return {"Kimberlina, a point every 5 m": left_out(isolith, folder, ["points.csv", "--category", "rock"])}


CASES: dict[str, Callable[[Path, Path, Path], Rows]] = {
    case.__name__: case for case in (synthetic, wolf_pass, jura, copper_creek, facies, kimberlina)
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--case", action="append", choices=CASES, help="of accuracy; all by default")


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_inputs(options.shared):
        return
    rows: Rows = {}
    for name in options.case or CASES:
        rows |= CASES[name](options.isolith, options.shared, folder)
    print_table(
        ["Case", "Nearest", "Paper's recipe", "Automatic", "Automatic / paper"],
        [[name, *(f"{e:.1%}" for e in each), f"{each[2] / each[1]:.2f}"] for name, each in rows.items()],
    )
