"""Moving a section through ten million blocks, with software rendering, beside VTK's cutter."""

import argparse
from pathlib import Path

from measure import measure, print_table


def add_options(parser: argparse.ArgumentParser) -> None:
    pass


def run(options: argparse.Namespace, folder: Path) -> None:
    on_display = Path(__file__).resolve().parents[1] / "tests/workbench/on_display"
    output = measure([on_display, options.isolith.with_name("redraw_benchmark")], folder).output
    (_, blocks, _), *rows = (line.split(",") for line in output.splitlines() if line.count(",") == 2)
    print(f"{int(blocks):,} blocks")
    peer = next(float(median) for name, median, _ in rows if name == "vtkCutter")
    print_table(
        ["Case", "Median, ms", "Worst, ms", "Times as fast as vtkCutter"],
        [[*row, f"{peer / float(row[1]):.1f}"] for row in rows],
    )
