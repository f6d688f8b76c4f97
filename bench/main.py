"""Measures Isolith beside its peers, in one run. `./run bench [NAME...]` builds first and calls this."""

import argparse
import tempfile
from pathlib import Path

import windows
from geology import (
    accuracy,
    automatic,
    boundsim,
    cover,
    extents,
    faults,
    scaling,
    solids,
    steadiness,
    structure,
    thin,
    trends,
    uncertainty,
)
from interpolation import kriging, solver, variograms
from simulation import facies, parameter_files, sgs, sis, snesim, ties
from workbench import redraw

from resources import estimation, planning

ROOT = Path(__file__).resolve().parents[1]

# Each module has add_options(parser) and run(options, folder).
BENCHMARKS = {
    "accuracy": accuracy,
    "automatic": automatic,
    "boundsim": boundsim,
    "cover": cover,
    "estimation": estimation,
    "extents": extents,
    "facies": facies,
    "faults": faults,
    "kriging": kriging,
    "parameter_files": parameter_files,
    "planning": planning,
    "redraw": redraw,
    "scaling": scaling,
    "solids": solids,
    "solver": solver,
    "sgs": sgs,
    "sis": sis,
    "snesim": snesim,
    "steadiness": steadiness,
    "structure": structure,
    "thin": thin,
    "ties": ties,
    "trends": trends,
    "uncertainty": uncertainty,
    "variograms": variograms,
    "windows": windows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}; all by default"
    )
    parser.add_argument("--isolith", type=Path, default=ROOT / "build/bin/isolith", help="the command")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="holds cases/ and data/")
    for benchmark in BENCHMARKS.values():
        benchmark.add_options(parser)
    options = parser.parse_args()
    for name, value in vars(options).items():
        if isinstance(value, Path):
            setattr(options, name, value.absolute())
    if unknown := [name for name in options.names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]}")
    for name in options.names or BENCHMARKS:
        print(f"## {name}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            BENCHMARKS[name].run(options, Path(folder))


if __name__ == "__main__":
    main()
