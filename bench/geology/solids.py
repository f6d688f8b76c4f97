"""What solids and the report cost, how well real solids close, and a shell beside a geologist's wireframe."""

import argparse
import json
from pathlib import Path
from typing import Any

import numpy as np
from deposits import GRID, PAPER, has_inputs, make_deposit, real_tables
from measure import measure, print_table


def summary_of(folder: Path) -> Any:
    return json.loads((folder / "out/summary.json").read_text())


def page_size(folder: Path) -> str:
    return f"{(folder / 'out/report.html').stat().st_size / 1e6:.1f} MB"


def cost(options: argparse.Namespace, folder: Path) -> None:
    make_deposit(options.shared, folder)
    model = [
        options.isolith,
        "model",
        "samples.csv",
        "--category",
        "unit",
        "--grid",
        GRID,
        *PAPER,
        "--out",
        "out",
    ]
    alone, whole = (measure([*model, *flags], folder, 5) for flags in (["--write", "blocks,pictures"], []))
    print_table(
        ["The recipe's model", "With solids and report", "Added, in the model's times", "Page"],
        [
            [
                f"{alone.seconds:.2f} s",
                f"{whole.seconds:.2f} s",
                f"{whole.seconds / alone.seconds - 1:.1f}",
                page_size(folder),
            ]
        ],
    )


def real(options: argparse.Namespace, folder: Path) -> None:
    rows = []
    for name, data_set in {"Wolf Pass": "wolfpass", "Copper Creek": "copper-creek"}.items():
        tables = real_tables(options.shared / "data", data_set)
        for snap in ([], ["--snap"]):
            spent = measure([options.isolith, "model", *tables, *snap, "--out", "out"], folder)
            summary = summary_of(folder)
            grid = np.array(summary["parameters"]["grid"].split(","), float)
            filled = (
                sum(each["volume"] for each in summary["solids"].values()) / (grid[:3] * grid[6:9]).prod()
            )
            checks = [summary["solid_checks"].get(kind) for kind in ("intercepts", "contacts")]
            missed = [f"{each['missed']} of {each['logged']:,}" if each else "" for each in checks]
            rows.append(
                [
                    " ".join([name, *snap]),
                    f"{spent.seconds:.0f} s",
                    f"{abs(filled - 1):.0e}",
                    *missed,
                    page_size(folder),
                ]
            )
    print_table(
        ["Case", "Whole run", "Volumes against the box", "Intercepts missed", "Contacts missed", "Page"], rows
    )


def babbitt(options: argparse.Namespace, folder: Path) -> None:
    data = options.shared / "data/babbitt"
    tables = ["--collar", data / "collar_BABBITT.csv", "--survey", data / "survey_BABBITT.csv"]
    tables += ["--intervals", data / "assay_BABBITT.csv", "--value", "CU", "--collar-topography"]
    rows = []
    for cutoff in (0.1, 0.2, 0.3):
        given = ["--cutoffs", cutoff, "--compare-with", data / "Mpz.stl", "--pair", f"Mpz={cutoff} and above"]
        measure([options.isolith, "model", *tables, *given, "--out", "out"], folder)
        found = summary_of(folder)["comparison"]
        shell = next(rock for rock in found["rocks"] if all(rock["volumes"]))
        rows.append(
            [
                f"{cutoff}% Cu",
                f"{shell['volumes'][0] / shell['volumes'][1]:.2f}",
                f"{shell['overlap']:.0%}",
                f"{found['agreement']:.1%}",
                f"{shell['distance']['mean']:.0f} ft",
                " and ".join(f"{share:.0%}" for share in found["honoured"]),
            ]
        )
    print_table(
        ["Shell", "Volume / Mpz's", "Overlap", "Blocks that agree", "Mean distance", "Assays honoured"], rows
    )


CASES = {case.__name__: case for case in (cost, real, babbitt)}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--solids-part", action="append", choices=CASES, help="of solids; all by default")


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_inputs(options.shared):
        return
    for name in options.solids_part or CASES:
        CASES[name](options, folder)
