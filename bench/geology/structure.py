"""Locally varying anisotropy beside the best single one on a fold, and the potential field on real data."""

import argparse
import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
from deposits import Array, read_numbers
from measure import measure, print_table

from geology.accuracy import read_rows

BOX = np.array([1000.0, 800, 450])
AXES = (35.0, -10.0, 12.0)  # the azimuth, dip and rake of the fold's axis
PUBLISHED = ["--contact-nugget", "0", "--dip-nugget", "0", "--thickness-nugget", "0"]


def frame() -> Array:
    """Rows along the fold's axis, across it, and up its axial plane."""
    (sa, sd, sr), (ca, cd, cr) = np.sin(np.radians(AXES)), np.cos(np.radians(AXES))
    axis, side = np.array([sa * cd, ca * cd, sd]), np.array([-ca, sa, 0])
    up = np.cross(axis, side)
    return np.array([axis, side * cr + up * sr, up * cr - side * sr])


def height(points: Array) -> Array:
    """In the series of a plunging, inclined, lopsided fold whose hinge bends and which opens upward."""
    u, v, w = frame() @ (points - BOX / 2).T
    phase = (v + 40 * np.sin(u / 300)) / 95
    return np.asarray(w - (80 + 0.04 * u - 0.05 * w) * (np.sin(phase) + 0.15 * np.sin(2 * phase)))


def rock(points: Array) -> Array:
    return np.digitize(height(points), [-90, -30, 0, 40, 100]).astype(float)


def write_fold(folder: Path, seed: int) -> Array:
    """30 holes, 50 dips that err by 5 degrees, and a guide above every contact. Gives the targets' rocks."""
    random = np.random.default_rng(seed)

    def save(name: str, header: str, *columns: Array) -> None:
        np.savetxt(folder / name, np.column_stack(columns), "%.7g", ",", header=header, comments="")

    collars = random.random((30, 1, 3)) * BOX * [1, 1, 0] + BOX * [0, 0, 1]
    runs = random.normal(0, 50, (30, 1, 3)) * [1, 1, 0] - BOX * [0, 0, 1]
    samples = (collars + runs * (np.arange(30)[:, None] + 0.5) / 30).reshape(-1, 3)
    save("samples.csv", "hole,x,y,z,rock", np.repeat(np.arange(30.0), 30), samples, rock(samples))
    places, guide, targets = (random.random((count, 3)) * BOX for count in (50, 300, 4000))
    poles = np.column_stack([height(places + step) - height(places - step) for step in np.eye(3)])
    poles = poles / np.linalg.norm(poles, axis=1)[:, None] + random.normal(0, np.radians(5) / 2**0.5, (50, 3))
    dips = np.degrees([np.arctan2(np.hypot(*poles.T[:2]), poles[:, 2]), np.arctan2(*poles.T[:2])])
    save("dips.csv", "x,y,z,dip,dip_direction", places, dips.T)
    for _ in range(10):
        guide -= np.outer(height(guide) - 130, frame()[2])
    save("guide.csv", "x,y,z", guide)
    save("targets.csv", "x,y,z", targets)
    return rock(targets)


def best_single(wrong: Callable[[list[str]], float], seed: int) -> float:
    """With the truth in view: the fold's own axes and 25 random ellipsoids, then a compass search."""

    def cost(shape: Array) -> float:
        text = "1,{:.5f},{:.5f}; {:.2f},{:.2f},{:.2f}".format(*np.exp(shape[:2]), *shape[2:])
        return wrong(["--anisotropy", text, "--variogram", f"lin({text})"])

    starts = [np.array([*ratios, *AXES]) for ratios in [(0, 0), (-1, -1), (-1, -2), (-2, -2), (0, -1)]]
    starts += list(np.random.default_rng(seed).uniform([-2, -3, 0, -40, -90], [0, 0, 180, 40, 90], (25, 5)))
    least, best = min(((cost(start), start) for start in starts), key=lambda pair: pair[0])
    for size in (1, 1, 0.5, 0.5, 0.25):
        for step in np.diag([0.6, 0.6, 12, 8, 20]) * size:
            for shape in (best + step, best - step):
                if (found := cost(shape)) < least:
                    least, best = found, shape
    return least


def fold_row(isolith: Path, folder: Path, seed: int) -> list[object]:
    truth = write_fold(folder, seed)
    model = [isolith, "model", "samples.csv", "--category", "rock", "--at", "targets.csv", "--omega", 50]

    def wrong(flags: list[str]) -> float:
        measure([*model, *flags, "--write", "blocks", "--out", "fold"], folder)
        return float(np.mean(read_numbers(folder / "fold/blocks.csv")[:, 3] != truth))

    same_kernel = ["--interpolator", "global", "--variogram", "lin(1)"]
    shares = [wrong([]), best_single(lambda flags: wrong([*same_kernel[:2], *flags]), seed)]
    for way in (["--dips", "dips.csv"], ["--guide", "guide.csv"], ["--unfold"]):
        shares.append(wrong([*same_kernel, *way]))
    return [seed, *(f"{share:.1%}" for share in shares)]


def potential_rows(isolith: Path, folder: Path, name: str, tables: list[object]) -> list[list[object]]:
    rows: list[list[object]] = []
    command = [isolith, "potential", *tables, "--validate", "--no-variance", "--block", 1000, "--out", name]
    places = [[float(row[axis]) for axis in "XYZ"] for row in read_rows(Path(str(tables[0])))]
    diagonal = np.linalg.norm(np.ptp(places, axis=0))
    for label, flags in [("No options", []), ("Isotropic, no nugget", ["--range", diagonal, *PUBLISHED])]:
        measure([*command, *flags, "--write", "blocks"], folder)
        scores = json.loads((folder / name / "summary.json").read_text())["validation"]
        rows.append(
            [name, label, *(f"{scores['to_interface'][key]:.1f}" for key in ("median", "mean", "p90"))]
        )
    nearest = (f"{scores['to_nearest_contact'][key]:.1f}" for key in ("median", "mean", "p90"))
    return [*rows, [name, "Nearest kept contact", *nearest]]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--fold-seeds", type=int, default=1, help="how many drillings of the fold to model")


def run(options: argparse.Namespace, folder: Path) -> None:
    print("Share of points given the wrong rock on a fold. All but the first have the same linear kernel.")
    print_table(
        ["Seed", "No options", "Best single anisotropy", "--dips", "--guide", "--unfold"],
        [fold_row(options.isolith, folder, seed) for seed in range(options.fold_seeds)],
    )
    data = options.shared / "data"
    if not (data / "claudius").exists():
        print(f"Skipped the potential field: {data} is absent.")
        return
    mapped = [data / "hamersley/contacts.csv", "--orientations"]
    mapped += [data / "hamersley/stratigraphic_orientations.csv"]
    print("Distance of left-out contacts from their interfaces, in five folds.")
    print_table(
        ["Data", "Potential field", "Median", "Mean", "P90"],
        potential_rows(options.isolith, folder, "claudius", [data / "claudius/claudius.csv"])
        + potential_rows(options.isolith, folder, "hamersley", mapped),
    )
