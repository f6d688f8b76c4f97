"""Moving a section through ten million blocks, with software rendering, beside VTK's cutter; and how
soon the section of Wolf Pass follows an edit, beside the command's run with that edit."""

import argparse
from pathlib import Path

from measure import measure, print_table


def add_options(parser: argparse.ArgumentParser) -> None:
    pass


def timed_rows(options: argparse.Namespace, folder: Path, *arguments: Path) -> list[list[str]]:
    on_display = Path(__file__).resolve().parents[2] / "tests/workbench/on_display"
    output = measure([on_display, options.isolith.with_name("redraw_benchmark"), *arguments], folder).output
    return [line.split(",") for line in output.splitlines() if line.count(",") == 2]


def time_edits(options: argparse.Namespace, folder: Path) -> None:
    start = options.shared.resolve() / "data/wolfpass/Wolfpass_"
    if not start.parent.is_dir():
        print("Wolf Pass is absent, so edits are not timed.")
        return
    tables = {"collar": "collar", "survey": "survey", "intervals": "WP_lith"}
    model = [options.isolith, "model", *(f"--{flag}={start}{name}.csv" for flag, name in tables.items())]
    model += ["--category=grouped_lith", "--collar-topography"]
    measure([*model, "--write=none", "--out=first"], folder)
    again = measure(
        [*model, "--geology=first/geology.toml", "--write=pictures", "--out=second"], folder
    ).seconds
    print(f"The command takes {1000 * again:.0f} ms for the sections of the same geology.toml.")
    print_table(
        ["Edit", "Median, ms", "Worst, ms", "Times as fast as the command"],
        [[*row, f"{1000 * again / float(row[1]):.1f}"] for row in timed_rows(options, folder, start)],
    )


def run(options: argparse.Namespace, folder: Path) -> None:
    time_edits(options, folder)
    (_, blocks, _), *rows = timed_rows(options, folder)
    print(f"{int(blocks):,} blocks")
    peer = next(float(median) for name, median, _ in rows if name == "vtkCutter")
    print_table(
        ["Case", "Median, ms", "Worst, ms", "Times as fast as vtkCutter"],
        [[*row, f"{peer / float(row[1]):.1f}"] for row in rows],
    )
