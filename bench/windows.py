"""Kriging and SGS by isolith.exe under Wine, beside the same on Linux. `./run windows` makes the zip."""

import argparse
import os
import shutil
import statistics
import subprocess
import zipfile
from pathlib import Path

from deposits import GRID, has_generator, make_deposit
from measure import measure, print_table
from simulation import sgs

DIST = Path(__file__).resolve().parents[1] / "build/dist"
KRIGE = ["krige", "samples.csv", "--value", "unit", "--hole", "hole", "--grid", GRID, "--max-samples", "40"]
KRIGE += ["--variogram", "0.1 nug + 0.9 sph(1500)", "--radius", "3000"]
SGS = ["sgs", "samples.dat", "--value", "v", "--variogram", sgs.MODEL, "--radius", str(sgs.RANGE)]
SGS += ["--grid", f"{sgs.SIDE},{sgs.SIDE},{sgs.SIDE},0.5,0.5,0.5,1,1,1"]
# On one thread, since the CPU time of a second one can go uncounted under Wine.
CASES = {
    "Start-up alone": ["--version"],
    "Kriging": [*KRIGE, "--threads", "1", "--out", "out"],
    "One SGS realization": [*SGS, "--realizations", "1", "--threads", "1", "--out", "out"],
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--windows-zip", type=Path, default=max(DIST.glob("*-windows-x64.zip"), default=None))


def run(options: argparse.Namespace, folder: Path) -> None:
    if not options.windows_zip or not shutil.which("wine"):
        print("Skipped: this needs Wine and the zip, as `./run windows test` leaves them.")
        return
    if not has_generator(options.shared):
        return
    make_deposit(options.shared, folder)
    sgs.write_samples(folder)
    with zipfile.ZipFile(options.windows_zip) as archive:
        archive.extractall(folder / "zip")
    commands = [[options.isolith], ["wine", next(folder.glob("zip/*/isolith.exe"))]]
    wine = {"WINEPREFIX": str(DIST.parents[1] / "build-windows/wine"), **os.environ, "WINEDEBUG": "-all"}
    # While one program waits, Wine's own services keep running, and their start is not timed.
    with subprocess.Popen(["wine", "cmd"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, env=wine):
        rows = []
        for name, flags in CASES.items():
            times: list[list[float]] = [[], []]
            for _ in range(3):
                for command, taken in zip(commands, times, strict=True):
                    shutil.rmtree(folder / "out", ignore_errors=True)
                    taken.append(measure([*command, *flags], folder, env=wine).cpu_seconds)
            linux, windows = map(statistics.median, times)
            rows.append(
                [name, f"{linux:.2f}", f"{windows:.2f}", f"{windows / linux:.2f}" if "--out" in flags else ""]
            )
    print_table(["CPU seconds", "Linux", "Under Wine", "Ratio"], rows)
