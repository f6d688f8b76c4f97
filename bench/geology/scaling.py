"""The standard case beside one of ten times its samples and blocks, and the rates of a run in tiles."""

import argparse
import resource
import subprocess
import sys
import time
from pathlib import Path

from deposits import GRID, PAPER, has_inputs, make_deposit
from measure import measure, print_table

TEN_TIMES = "150,130,123,11.5,11.5,5.8,23.3,23.1,11.6"
MILLION = "100,100,100,17.5,15,7,35,30,14.25"
CASES = {
    "The recipe's blocks": [*PAPER, "--write", "blocks"],
    "The automatic model's blocks": ["--write", "blocks"],
    "With 20 realizations": ["--realizations", "20", "--write", "blocks,realizations"],
    "With solids and the report": [],
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--repeats", type=int, default=1, help="runs of each case of scaling, for their median"
    )


def refusal_seconds(command: list[object], folder: Path) -> float:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))

    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), cwd=folder, preexec_fn=cap, capture_output=True)
    if done.returncode != 2:
        raise RuntimeError(f"it was not refused: {done.stderr!r}")
    return time.perf_counter() - start


def run(options: argparse.Namespace, folder: Path) -> None:
    if not has_inputs(options.shared):
        return
    make_deposit(options.shared, folder / "1")
    make_deposit(options.shared, folder / "10", samples=91_400, holes=1200)
    model = [options.isolith, "model", "samples.csv", "--category", "unit", "--out", "out"]
    tile = [*model, "--grid", MILLION, "--tile", 10**6]
    few, many = (measure([*tile, "--realizations", count], folder / "1") for count in (10, 110))
    each = (many.cpu_seconds - few.cpu_seconds) / 100
    print(
        f"A tile of a million blocks: {few.cpu_seconds - 10 * each:.1f} CPU s, and {each:.3f} a realization."
    )
    table = (folder / "1/out/blocks.csv").stat().st_size / 1e6
    print(f"It takes {many.megabytes:.0f} MB with 110, and its blocks.csv {table:.0f} MB.")
    for blocks in ("1000,1000,1000", "2000,2000,2000"):
        seconds = refusal_seconds([*model, "--grid", f"{blocks},0,0,0,1,1,1"], folder / "1")
        print(f"Under a cap of 1 GB, a grid of {blocks} is refused in {seconds:.2f} s.")

    rows = []
    for name, flags in CASES.items():
        small = measure([*model, "--grid", GRID, *flags], folder / "1", options.repeats)
        large = measure([*model, "--grid", TEN_TIMES, *flags], folder / "10", options.repeats)
        costs = [f"{cost.cpu_seconds:.1f} CPU s, {cost.megabytes:.0f} MB" for cost in (small, large)]
        rows.append(
            [
                name,
                *costs,
                f"{large.cpu_seconds / small.cpu_seconds:.1f}",
                f"{large.megabytes / small.megabytes:.1f}",
            ]
        )
        print(f"Measured: {rows[-1]}", file=sys.stderr, flush=True)
    print_table(["Case", "Standard case", "Ten times", "Time grows", "Memory grows"], rows)
