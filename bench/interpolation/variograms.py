"""The automatic variogram beside the true one, and beside least squares, on invented skewed grades."""

import argparse
import json
import re
from pathlib import Path

import numpy as np
from measure import measure, print_table

from interpolation.grade_fields import CASES, Array, GradeCase, axes_of, invent, true_variogram

FIRST_SEED = 100  # the method was developed on other seeds
FITS = {"Automatic": ["--automatic"], "Isotropic": [], "`--anisotropic`": ["--anisotropic"]}
SAMPLES = ["assays.csv", "--value", "grade"]


def kriging_error(isolith: Path, folder: Path, model: str, truth: Array) -> float:
    """The mean squared error of ordinary kriging at the blocks' centres."""
    flags = ["--at", "centres.csv", "--variogram", model, "--write", "blocks", "--out", "kriged"]
    measure([isolith, "krige", *SAMPLES, *flags], folder)
    estimates = np.genfromtxt(folder / "kriged/blocks.csv", delimiter=",", names=True)["estimate"]
    return float(np.mean((estimates - truth) ** 2))


def nugget_share(model: str) -> float:
    sills = [float(term.split()[0]) for term in model.split(" + ")]
    return sills[0] / sum(sills)


def minor_axis_error(model: str, case: GradeCase) -> float:
    """In degrees, and NaN for an isotropic model."""
    if not (found := re.search(r"\(([^(),]+,[^();]+)(?:; ([^()]+))?\)", model)):
        return np.nan
    ranges = [float(each) for each in found[1].split(",")]
    azimuth, dip, rake = (float(each) for each in (found[2] or "0,0,0").split(","))
    minor = axes_of((azimuth, dip, rake))[np.argmin(ranges)]
    return float(np.degrees(np.arccos(min(1, abs(minor @ axes_of(case.angles)[2])))))


def trial(isolith: Path, folder: Path, case: GradeCase, seed: int) -> dict[str, float]:
    composites, blocks = invent(case, seed)
    np.savetxt(folder / "assays.csv", composites, "%.8g", ",", header="hole,x,y,z,grade", comments="")
    np.savetxt(folder / "centres.csv", blocks[:, :3], "%.8g", ",", header="x,y,z", comments="")
    found = {"true": kriging_error(isolith, folder, true_variogram(case), blocks[:, 3])}
    for name, flags in FITS.items():
        cost = measure([isolith, "variogram", *SAMPLES, *flags, "--write", "none", "--out", "fit"], folder)
        summary = json.loads((folder / "fit/summary.json").read_text())
        model = summary["variogram"]
        found[name] = np.sqrt(kriging_error(isolith, folder, model, blocks[:, 3]) / found["true"]) - 1
        if "cautions" in summary:
            found |= {"nugget": nugget_share(model), "axis": minor_axis_error(model, case)}
            found |= {"cautioned": bool(summary["cautions"]), "seconds": cost.cpu_seconds}
    return found


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--grade-fields", type=int, default=6, help="how many fields of each variogram")


def run(options: argparse.Namespace, folder: Path) -> None:
    rows = []
    for case in CASES:
        trials = [trial(options.isolith, folder, case, FIRST_SEED + k) for k in range(options.grade_fields)]
        found = {key: np.array([each[key] for each in trials]) for key in trials[0]}
        axes = found["axis"][np.isfinite(found["axis"])]
        rows.append(
            [
                case.name.capitalize(),
                *(f"{found[name].mean():+.1%}" for name in FITS),
                f"{found['nugget'].mean():.0%} ({nugget_share(true_variogram(case)):.0%})",
                len(axes),
                f"{np.median(axes):.0f}°" if len(axes) and len(set(case.ranges)) > 1 else "",
                found["cautioned"].sum(),
                f"{found['seconds'].mean():.2f} s",
            ]
        )
    print_table(["Case", *FITS, "Nugget (true)", "Not isotropic", "Minor axis", "Cautioned", "CPU"], rows)
